export const RTCM_PREAMBLE = 0xd3;
export const RTCM_HEADER_BYTES = 3;
export const RTCM_CHECK_BYTES = 3;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 16;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x800000 ? 0x1864cfb : 0);
  return crc;
});

/** CRC-24Q. It is 0 over a whole frame, check bytes included. */
export function crc24q(bytes: Uint8Array): number {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & 0xffffff) ^ CRC_TABLE[(crc >> 16) ^ bytes[i]];
  return crc;
}

export function rtcmFrame(payload: Uint8Array): Uint8Array {
  const frame = new Uint8Array(RTCM_HEADER_BYTES + payload.length + RTCM_CHECK_BYTES);
  frame.set([RTCM_PREAMBLE, payload.length >> 8, payload.length]);
  frame.set(payload, RTCM_HEADER_BYTES);
  const crc = crc24q(frame.subarray(0, -RTCM_CHECK_BYTES));
  frame.set([crc >> 16, crc >> 8, crc], frame.length - RTCM_CHECK_BYTES);
  return frame;
}
