import { SECOND_MS } from '../../../core/basics/time';
import { isHealthy, type Ephemeris, type KeplerEphemeris } from '../../../core/gnss/ephemeris';
import { BEIDOU_BEHIND_MS } from '../../../core/gnss/signals';
import { readBits, writeBits } from '../../rtcm/bits';
import { inWeekNear } from '../clock';

/** One message of one satellite, as the receiver passes it on. */
export interface Broadcast {
  words: number[];
  hasParity: boolean;
  channel: number;
  /** Undefined until the stream has given a date. */
  heardMs: number | undefined;
}

/** A whole ephemeris. Satellites send the date in part only, so it needs a time within hours of its own. */
export type Undated = (nearMs: number) => Ephemeris;

/** Takes one satellite's messages in turn, and answers the one that completes an ephemeris. */
export type Decoder = (broadcast: Broadcast) => Undated | undefined;

/** The value of π that the systems prescribe for turning semicircles into radians. */
export const SEMICIRCLE = 3.1415926535898;

/** `signed` is two's complement. With `magnitude`, the first bit is the sign. */
type Field = readonly [part: number, start: number, width: number, scale?: number, sign?: 'signed' | 'magnitude'];
export type Fields = Record<string, Field>;

export function readFields<Name extends string>(
  fields: Record<Name, Field>,
  parts: Uint8Array[],
): Record<Name, number> {
  const values = {} as Record<Name, number>;
  for (const name in fields) {
    const [part, start, width, scale = 1, sign] = fields[name];
    const value = readBits(parts[part], start, width, sign === 'signed');
    values[name] = (sign === 'magnitude' && value >= 2 ** (width - 1) ? 2 ** (width - 1) - value : value) * scale;
  }
  return values;
}

/** Joins numbers of the given widths into one string of bits. */
export function packWords(words: readonly number[], widthOf: (index: number) => number): Uint8Array {
  const bits = new Uint8Array(4 * words.length);
  let at = 0;
  words.forEach((word, index) => {
    writeBits(bits, at, widthOf(index), word);
    at += widthOf(index);
  });
  return bits;
}

export type Stretch = readonly [bits: Uint8Array, from: number, to: number];

export function joinBits(stretches: readonly Stretch[]): Uint8Array {
  const joined = new Uint8Array(Math.ceil(stretches.reduce((sum, [, from, to]) => sum + to - from, 0) / 8));
  let at = 0;
  for (const [bits, from, to] of stretches) {
    for (let bit = from; bit < to; bit++, at++)
      joined[at >> 3] |= ((bits[bit >> 3] >> (7 - (bit & 7))) & 1) << (7 - (at & 7));
  }
  return joined;
}

/** 1 if an odd number of bits is set. */
export function isOdd(word: number): number {
  for (let shift = 16; shift > 0; shift >>= 1) word ^= word >>> shift;
  return word & 1;
}

/** The nominal accuracy for each index of GPS, QZSS and BeiDou (IS-GPS-200, 20.3.3.3.1.3). */
export const accuracyOf = (index: number): number => [2, 2.8, 4, 5.7, 8, 11.3][index] ?? 2 ** (index - 2);

// prettier-ignore
const ELEMENTS = [
  'af0', 'af1', 'af2', 'sqrtA', 'e', 'm0', 'deltaN', 'omega0', 'omegaDot', 'omega', 'i0', 'iDot',
  'cuc', 'cus', 'crc', 'crs', 'cic', 'cis',
] as const;
type Element = (typeof ELEMENTS)[number];

/** `toe` and `toc` are seconds of the system's own week, and `sentMs` is GPS time. */
export function keplerOf(
  satellite: string,
  values: Record<Element | 'toe' | 'toc' | 'tgd', number>,
  sentMs: number,
  notes: KeplerEphemeris['notes'],
): KeplerEphemeris {
  // An ephemeris that is sent late on a Saturday belongs to the next week.
  const dated = (seconds: number): number =>
    inWeekNear(seconds * SECOND_MS + (satellite[0] === 'C' ? BEIDOU_BEHIND_MS : 0), sentMs);
  return {
    kind: 'kepler',
    satellite,
    referenceMs: dated(values.toe),
    healthy: isHealthy(satellite, notes.health),
    sentMs,
    clockMs: dated(values.toc),
    ...(Object.fromEntries(ELEMENTS.map((name) => [name, values[name]])) as Record<Element, number>),
    groupDelayS: values.tgd,
    notes,
  };
}
