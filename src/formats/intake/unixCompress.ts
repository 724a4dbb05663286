/** The `.Z` files of Unix's `compress`, in which GNSS archives kept their data until 2020. */
import { InputError } from '../../core/basics/errors';
import type { Allowance } from './allowance';

const HEADER_BYTES = 3;
const FIRST_WIDTH = 9;
const LAST_WIDTH = 16;
const CLEAR = 256;
const BOOKED_AT_ONCE = 1 << 20;

export const isUnixCompressed = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x9d;

/** The format has no length and no checksum, so a cut file gives its beginning, and its reader finds the cut. */
export function uncompress(name: string, packed: Uint8Array, allowance: Allowance): Uint8Array<ArrayBuffer> {
  const damaged = (at: number): InputError =>
    new InputError(name, 'this .Z file is damaged. Fetch it again.', `byte ${at}`);
  const widest = packed[2] & 0x1f;
  const mayClear = (packed[2] & 0x80) !== 0;
  if (widest < FIRST_WIDTH || widest > LAST_WIDTH) throw damaged(2);

  // Each code stands for bytes that are in the output already.
  const [starts, lengths] = [new Uint32Array(1 << widest), new Uint32Array(1 << widest)];
  const firstFree = mayClear ? CLEAR + 1 : CLEAR;
  let out = new Uint8Array(4 * packed.length);
  let [size, booked, lastLength] = [0, 0, 0];
  let [width, free] = [FIRST_WIDTH, firstFree];
  let [bit, groupsFrom] = [8 * HEADER_BYTES, 8 * HEADER_BYTES];

  /** Codes are written eight at a time, and a change of width drops the rest of the eight. */
  const changeWidth = (next: number): void => {
    bit = groupsFrom += Math.ceil((bit - groupsFrom) / (8 * width)) * 8 * width;
    width = next;
  };

  while (bit + width <= 8 * packed.length) {
    const at = Math.floor(bit / 8);
    const code = ((packed[at] | (packed[at + 1] << 8) | (packed[at + 2] << 16)) >> (bit & 7)) & ((1 << width) - 1);
    bit += width;
    if (mayClear && code === CLEAR) {
      changeWidth(FIRST_WIDTH);
      [free, lastLength] = [firstFree, 0];
      continue;
    }
    if (lastLength > 0 && free < starts.length) {
      starts[free] = size - lastLength;
      lengths[free++] = lastLength + 1;
    }
    if (code >= free) throw damaged(at);
    lastLength = code < CLEAR ? 1 : lengths[code];
    if (size + lastLength > out.length) {
      const larger = new Uint8Array(2 * (size + lastLength));
      larger.set(out);
      out = larger;
    }
    if (code < CLEAR) out[size++] = code;
    else for (let from = starts[code], end = from + lastLength; from < end; from++) out[size++] = out[from];
    if (size - booked > BOOKED_AT_ONCE) {
      allowance.take(name, packed.length, size, size - booked);
      booked = size;
    }
    if (free >= 1 << width && width < widest) changeWidth(width + 1);
  }
  allowance.take(name, packed.length, size, size - booked);
  return out.slice(0, size);
}
