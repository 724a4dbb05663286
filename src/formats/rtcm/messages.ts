import { COMPONENTS, triple, type Triple } from '../../core/basics/triple';
import type { Frame } from '../ubx/framer';
import { readBits, writeBits } from './bits';
import { RTCM_CHECK_BYTES, RTCM_HEADER_BYTES, rtcmFrame } from './frame';

const POSITION_TYPES = [1005, 1006];
const POSITION_BYTES = 19;
const COORDINATE_STARTS = [34, 74, 114];
const COORDINATE_BITS = 38;
const UNITS_PER_METRE = 10_000;

/** The legacy observation messages and the multiple signal messages of every system. */
export const isObservationType = (type: number): boolean =>
  (type >= 1001 && type <= 1004) || (type >= 1009 && type <= 1012) || (type >= 1071 && type <= 1137);

/** Of a multiple signal message: its satellite system, and its kind from MSM1 to MSM7. */
export const msmOf = (type: number): { system: number; kind: number } | undefined =>
  type >= 1071 && type <= 1137 ? { system: Math.floor(type / 10), kind: type % 10 } : undefined;

/** The ECEF position that a base announces in message 1005 or 1006. */
export function basePositionOf({ protocol, type, bytes }: Frame): Triple | undefined {
  if (protocol !== 'rtcm' || !POSITION_TYPES.includes(type)) return undefined;
  const payload = bytes.subarray(RTCM_HEADER_BYTES, -RTCM_CHECK_BYTES);
  if (payload.length < POSITION_BYTES) return undefined;
  return triple((c) => readBits(payload, COORDINATE_STARTS[c], COORDINATE_BITS, true) / UNITS_PER_METRE);
}

export function encodeBasePosition(ecefM: Triple): Uint8Array {
  const payload = new Uint8Array(POSITION_BYTES);
  writeBits(payload, 0, 12, POSITION_TYPES[0]);
  for (const c of COMPONENTS) {
    writeBits(payload, COORDINATE_STARTS[c], COORDINATE_BITS, Math.round(ecefM[c] * UNITS_PER_METRE));
  }
  return rtcmFrame(payload);
}
