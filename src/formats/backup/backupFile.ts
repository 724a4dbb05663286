/**
 * The backup, `*.stillpoint`: a signature and a version, one frame per record, and a closing mark with a seal.
 * A frame is its length, its CRC-32 and a value. The seal chains the CRCs, so that a lost or moved frame shows too.
 */
import * as v from 'valibot';
import { InputError, messageOf } from '../../core/basics/errors';
import { crc32 } from '../intake/crc32';
import { MEGABYTE, MOST_FILE_BYTES } from '../limits';
import { entrySchema, type BackupEntry } from './entries';
import { decodeValue, encodeValue } from './values';

const VERSION = 2;
const SIGNATURE = new TextEncoder().encode('Stillpoint backup\n');
const CLOSING = new TextEncoder().encode('End of backup\n');
const READ_BYTES = 4 * MEGABYTE;

export type Sink = (bytes: Uint8Array<ArrayBuffer>) => void;

const words = (...values: number[]): Uint8Array<ArrayBuffer> => new Uint8Array(Uint32Array.from(values).buffer);
const wordAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer).getUint32(bytes.byteOffset + at, true);
const begins = (bytes: Uint8Array, mark: Uint8Array): boolean => mark.every((byte, i) => bytes[i] === byte);

/** It never waits, so it can be fed from within a transaction. */
export class BackupWriter {
  #seal = 0;

  constructor(private readonly sink: Sink) {
    sink(SIGNATURE);
    sink(words(VERSION));
  }

  add(store: BackupEntry['store'], record: object): void {
    const bytes = encodeValue({ store, record: { ...record, siteId: undefined } });
    const crc = crc32(bytes);
    this.#seal = crc32(words(this.#seal, crc));
    this.sink(words(bytes.length, crc));
    this.sink(bytes);
  }

  close(): void {
    this.sink(CLOSING);
    this.sink(words(this.#seal));
  }
}

/** Reads ahead, because most frames are small. */
function readerOf(file: Blob): (from: number, length: number) => Promise<Uint8Array> {
  let [start, held] = [0, new Uint8Array()];
  return async (from, length) => {
    if (from < start || from + length > start + held.length) {
      start = from;
      held = new Uint8Array(await file.slice(from, from + Math.max(length, READ_BYTES)).arrayBuffer());
    }
    return held.subarray(from - start, from - start + length);
  };
}

function entryOf(bytes: Uint8Array): BackupEntry {
  const result = v.safeParse(entrySchema, decodeValue(bytes), { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(`${v.getDotPath(result.issues[0])}: ${result.issues[0].message}`);
}

export const backupRefusal = (name: string, cause: string, place?: string): InputError =>
  new InputError(name, `${cause} Nothing was restored.`, place);

/** Each entry comes with the number of bytes read so far. The backup is known to be whole only once this has ended. */
export async function* readBackup(name: string, file: Blob): AsyncGenerator<[entry: BackupEntry, readBytes: number]> {
  const read = readerOf(file);
  let at = SIGNATURE.length + 4;
  const head = await read(0, at);
  if (!begins(head, SIGNATURE))
    throw backupRefusal(name, file.size ? 'it is not a Stillpoint backup.' : 'it is empty.');
  const version = head.length === at ? wordAt(head, SIGNATURE.length) : VERSION;
  if (version > VERSION)
    throw backupRefusal(name, `it has version ${version}, which is newer than this Stillpoint reads (${VERSION}).`);
  const damaged = (cause: string): InputError => backupRefusal(name, `the backup is damaged (${cause}).`, `byte ${at}`);
  if (version < 1) throw damaged('it has no version');
  const end = file.size - CLOSING.length - 4;
  const tail = await read(Math.max(at, end), CLOSING.length + 4);
  if (end < at || !begins(tail, CLOSING))
    throw backupRefusal(name, 'the backup is cut short. Copy or download it again.', `byte ${file.size}`);

  let seal = 0;
  while (at < end) {
    const frame = await read(at, 8);
    const [length, crc] = [wordAt(frame, 0), wordAt(frame, 4)];
    if (length > Math.min(end - at - 8, MOST_FILE_BYTES)) throw damaged('a record’s length is wrong');
    const bytes = await read(at + 8, length);
    if (crc32(bytes) !== crc) throw damaged('a record’s checksum is wrong');
    let entry: BackupEntry;
    try {
      entry = entryOf(bytes);
    } catch (error) {
      throw damaged(messageOf(error));
    }
    seal = crc32(words(seal, crc));
    at += 8 + length;
    yield [entry, at];
  }
  if (seal !== wordAt(tail, CLOSING.length)) throw damaged('records are missing or out of order');
}
