/** What surrounds the payload of a UBX message. */

export const UBX_SYNC = [0xb5, 0x62] as const;
export const UBX_HEADER_BYTES = 6;
export const UBX_CHECK_BYTES = 2;

/** The two check bytes of a frame, first one low, over everything between its sync and them. */
export function ubxChecksum(frame: Uint8Array): number {
  let first = 0;
  let second = 0;
  for (let i = UBX_SYNC.length; i < frame.length - UBX_CHECK_BYTES; i++) {
    first = (first + frame[i]) & 0xff;
    second = (second + first) & 0xff;
  }
  return first | (second << 8);
}
