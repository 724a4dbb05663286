import { RTCM_CHECK_BYTES, RTCM_HEADER_BYTES, RTCM_PREAMBLE, crc24q } from '../rtcm/frame';
import { UBX_CHECK_BYTES, UBX_HEADER_BYTES, UBX_SYNC, ubxChecksum } from './frame';

/** A piece of a receiver's output. Every byte is in exactly one; `other` is what no protocol claims. */
export interface Frame {
  protocol: 'ubx' | 'rtcm' | 'nmea' | 'other';
  /** UBX class and id, or the RTCM message number. */
  type: number;
  bytes: Uint8Array;
}

/** RXM-RAWX with 255 measurements, the longest message that a count of one byte allows. */
const LONGEST_UBX_PAYLOAD = 8176;
/** u-blox's own sentences are far longer than the standard's 82 characters. */
const LONGEST_SENTENCE = 1024;
const [DOLLAR, STAR, RETURN, NEWLINE] = [...'$*\r\n'].map((letter) => letter.charCodeAt(0));

const INVALID = 0;
const INCOMPLETE = -1;

/** The length of the valid frame that starts at `at`, or INVALID, or INCOMPLETE. */
type Measure = (bytes: Uint8Array, at: number) => number;

const measureUbx: Measure = (bytes, at) => {
  if (at + 1 < bytes.length && bytes[at + 1] !== UBX_SYNC[1]) return INVALID;
  if (at + UBX_HEADER_BYTES > bytes.length) return INCOMPLETE;
  const size = bytes[at + 4] | (bytes[at + 5] << 8);
  // Class 0 does not exist, and a run of zeros would pass its own checksum.
  if (size > LONGEST_UBX_PAYLOAD || bytes[at + 2] === 0) return INVALID;
  const end = at + UBX_HEADER_BYTES + size + UBX_CHECK_BYTES;
  if (end > bytes.length) return INCOMPLETE;
  return ubxChecksum(bytes.subarray(at, end)) === (bytes[end - 2] | (bytes[end - 1] << 8)) ? end - at : INVALID;
};

const measureRtcm: Measure = (bytes, at) => {
  if (at + RTCM_HEADER_BYTES > bytes.length) return INCOMPLETE;
  if (bytes[at + 1] > 3) return INVALID;
  const end = at + RTCM_HEADER_BYTES + ((bytes[at + 1] << 8) | bytes[at + 2]) + RTCM_CHECK_BYTES;
  if (end > bytes.length) return INCOMPLETE;
  return crc24q(bytes.subarray(at, end)) === 0 ? end - at : INVALID;
};

const measureNmea: Measure = (bytes, at) => {
  let checksum = 0;
  let star = at + 1;
  for (; star < bytes.length && bytes[star] !== STAR; star++) {
    const byte = bytes[star];
    if (byte < 0x20 || byte > 0x7e || byte === DOLLAR || star - at > LONGEST_SENTENCE) return INVALID;
    checksum ^= byte;
  }
  const newline = bytes[star + 3] === RETURN ? star + 4 : star + 3;
  if (newline >= bytes.length) return INCOMPLETE;
  const stated = Number(`0x${String.fromCharCode(bytes[star + 1], bytes[star + 2])}`);
  return stated === checksum && bytes[newline] === NEWLINE ? newline + 1 - at : INVALID;
};

interface Protocol {
  name: Frame['protocol'];
  measure: Measure;
  typeOf: (frame: Uint8Array) => number;
}

const BY_FIRST_BYTE: Partial<Record<number, Protocol>> = {
  [UBX_SYNC[0]]: { name: 'ubx', measure: measureUbx, typeOf: (frame) => (frame[2] << 8) | frame[3] },
  [RTCM_PREAMBLE]: { name: 'rtcm', measure: measureRtcm, typeOf: (frame) => (frame[3] << 4) | (frame[4] >> 4) },
  [DOLLAR]: { name: 'nmea', measure: measureNmea, typeOf: () => 0 },
};

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/**
 * Splits interleaved UBX, RTCM 3 and NMEA into frames, wherever the chunks end. After a failed check the search goes
 * on one byte past the false start, so a false length delays the frames behind it and loses none.
 */
export class Framer {
  /** Stretches of unusable bytes between two good frames. */
  damaged = 0;
  private rest: Uint8Array = new Uint8Array();
  private last: 'nothing' | 'frame' | 'damage' = 'nothing';

  constructor(private readonly onFrame: (frame: Frame) => void) {}

  /** Frames are views of `chunk`, which must not be changed afterwards. */
  push(chunk: Uint8Array): void {
    this.scan(this.rest.length > 0 ? joinBytes([this.rest, chunk]) : chunk, false);
  }

  /** Stops waiting for the rest of a frame. More may be pushed afterwards. */
  flush(): void {
    this.scan(this.rest, true);
  }

  private scan(bytes: Uint8Array, ended: boolean): void {
    let done = 0;
    let at = 0;
    while (at < bytes.length) {
      const protocol = BY_FIRST_BYTE[bytes[at]];
      const length = protocol?.measure(bytes, at) ?? INVALID;
      if (length === INCOMPLETE && !ended) break;
      if (!protocol || length <= 0) {
        at++;
        continue;
      }
      this.skip(bytes, done, at);
      if (this.last === 'damage') this.damaged++;
      this.last = 'frame';
      const frame = bytes.subarray(at, at + length);
      this.onFrame({ protocol: protocol.name, type: protocol.typeOf(frame), bytes: frame });
      done = at += length;
    }
    this.skip(bytes, done, at);
    this.rest = bytes.subarray(at);
  }

  private skip(bytes: Uint8Array, from: number, to: number): void {
    if (to === from) return;
    if (this.last === 'frame') this.last = 'damage';
    this.onFrame({ protocol: 'other', type: 0, bytes: bytes.subarray(from, to) });
  }
}
