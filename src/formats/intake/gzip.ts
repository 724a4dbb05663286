import { Gunzip } from 'fflate';
import { InputError } from '../../core/basics/errors';
import { joinBytes } from '../ubx/framer';
import type { Allowance } from './allowance';

/** An inflater unpacks all that it is handed at once, up to 1,032-fold, so it gets small pieces. */
const PIECE_BYTES = 32_768;

export type Bytes = Uint8Array<ArrayBuffer>;

/** Told of each unpacked piece, and of how many packed bytes have gone in so far. It may throw to stop the work. */
type Watch = (moreBytes: number, fedBytes: number) => void;

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** Unpacks the gzip member that `parts` make up, and checks its checksum. */
export async function inflateMember(parts: Bytes[], watch: Watch): Promise<Bytes> {
  const { readable, writable } = new DecompressionStream('gzip');
  let fedBytes = 0;
  const feed = async (): Promise<void> => {
    const writer = writable.getWriter();
    for (const part of parts) {
      for (let at = 0; at < part.length; at += PIECE_BYTES) {
        const piece = part.subarray(at, at + PIECE_BYTES);
        fedBytes += piece.length;
        await writer.write(piece);
      }
    }
    await writer.close();
  };
  // The reading side reports the same failure.
  feed().catch(() => undefined);
  const reader = readable.getReader();
  const chunks: Uint8Array[] = [];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      watch(next.value.length, fedBytes);
      chunks.push(next.value);
    }
  } catch (error) {
    reader.cancel().catch(() => undefined);
    throw error;
  }
  return joinBytes(chunks);
}

/** Browsers unpack only one member at a time, and fflate checks no checksum, so it only finds where they begin. */
function splitMembers(packed: Bytes, watch: Watch): Bytes[] {
  const starts = [0];
  let at = 0;
  const scout = new Gunzip((chunk) => watch(chunk.length, at + PIECE_BYTES));
  scout.onmember = (offset) => starts.push(offset);
  for (; at < packed.length; at += PIECE_BYTES) {
    scout.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
  }
  return starts.map((start, index) => packed.subarray(start, starts[index + 1]));
}

export async function gunzip(name: string, packed: Bytes, allowance: Allowance): Promise<Bytes> {
  const watcher = (): Watch => {
    let totalBytes = 0;
    return (moreBytes, fedBytes) => allowance.take(name, fedBytes, (totalBytes += moreBytes), moreBytes);
  };
  try {
    return await inflateMember([packed], watcher());
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  try {
    const members: Uint8Array[] = [];
    for (const member of splitMembers(packed, watcher())) members.push(await inflateMember([member], watcher()));
    return joinBytes(members);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(name, 'this gzip file is cut short or damaged.');
  }
}
