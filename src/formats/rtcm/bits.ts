/** Bit fields with the highest bit first, as RTCM and the GPS navigation message have them. Up to 52 bits wide. */

export function readBits(bytes: Uint8Array, start: number, width: number, signed = false): number {
  let value = 0;
  for (let bit = start; bit < start + width; bit++) value = 2 * value + ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
  return signed && value >= 2 ** (width - 1) ? value - 2 ** width : value;
}

/** The field must still be zero. A negative value is written as its two's complement. */
export function writeBits(bytes: Uint8Array, start: number, width: number, value: number): void {
  let rest = value < 0 ? value + 2 ** width : value;
  for (let bit = start + width - 1; bit >= start; bit--) {
    bytes[bit >> 3] |= (rest % 2) << (7 - (bit & 7));
    rest = Math.floor(rest / 2);
  }
}
