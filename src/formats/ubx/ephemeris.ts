import { readBits, writeBits } from '../rtcm/bits';
import { decode, decodeBlocks } from './codec';
import type { Frame } from './framer';
import { RXM_SFRB, RXM_SFRBX } from './messages';

const WORDS = 10;
const WORD_BITS = 24;
const SUBFRAME_BYTES = (WORDS * WORD_BITS) / 8;
const PREAMBLE = 0x8b;
const GPS_SATELLITES = 32;
/** An issue number comes round again after six hours, so older subframes could belong to another orbit. */
const FRESH_SECONDS = 2 * 3600;

/** The value of π that IS-GPS-200 prescribes for turning semicircles into radians. */
const SEMICIRCLE = 3.1415926535898;

type Field = readonly [subframe: number, start: number, width: number, scale?: number, sign?: 'signed'];

/** IS-GPS-200, figure 20-1 and tables 20-I and 20-III. Bits count without parity. Units are m, s and rad. */
const FIELDS = {
  weekModulo1024: [1, 48, 10],
  codesOnL2: [1, 58, 2],
  accuracyIndex: [1, 60, 4],
  health: [1, 64, 6],
  iodcHigh: [1, 70, 2],
  l2pFlag: [1, 72, 1],
  tgd: [1, 160, 8, 2 ** -31, 'signed'],
  iodcLow: [1, 168, 8],
  toc: [1, 176, 16, 16],
  af2: [1, 192, 8, 2 ** -55, 'signed'],
  af1: [1, 200, 16, 2 ** -43, 'signed'],
  af0: [1, 216, 22, 2 ** -31, 'signed'],
  iode: [2, 48, 8],
  crs: [2, 56, 16, 2 ** -5, 'signed'],
  deltaN: [2, 72, 16, 2 ** -43 * SEMICIRCLE, 'signed'],
  m0: [2, 88, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  cuc: [2, 120, 16, 2 ** -29, 'signed'],
  e: [2, 136, 32, 2 ** -33],
  cus: [2, 168, 16, 2 ** -29, 'signed'],
  sqrtA: [2, 184, 32, 2 ** -19],
  toe: [2, 216, 16, 16],
  fitFlag: [2, 232, 1],
  cic: [3, 48, 16, 2 ** -29, 'signed'],
  omega0: [3, 64, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  cis: [3, 96, 16, 2 ** -29, 'signed'],
  i0: [3, 112, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  crc: [3, 144, 16, 2 ** -5, 'signed'],
  omega: [3, 160, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  omegaDot: [3, 192, 24, 2 ** -43 * SEMICIRCLE, 'signed'],
  iodeAgain: [3, 216, 8],
  iDot: [3, 224, 14, 2 ** -43 * SEMICIRCLE, 'signed'],
} satisfies Record<string, Field>;

export type Orbit = Record<keyof typeof FIELDS, number>;

export interface Ephemeris extends Orbit {
  prn: number;
  /** The time of week in the handover word of subframe 1. */
  sentSeconds: number;
}

const FIELD_LIST = Object.entries(FIELDS) as [keyof Orbit, Field][];

const sentSecondsOf = (subframe: Uint8Array): number => readBits(subframe, 24, 17) * 6;

/** The data bits of a GPS L1 C/A subframe, from RXM-SFRB or RXM-SFRBX. */
export function gpsSubframeOf(frame: Frame): { prn: number; bits: Uint8Array } | undefined {
  const modern = decode(RXM_SFRBX, frame);
  const prn = (modern ?? decode(RXM_SFRB, frame))?.number;
  if (!prn || prn > GPS_SATELLITES || (modern && (modern.system !== 0 || modern.signal !== 0))) return undefined;
  const words = modern ? decodeBlocks(RXM_SFRBX, frame) : decodeBlocks(RXM_SFRB, frame);
  // Early firmware gives no signal number. The civil message of L2C and L5 has its preamble in the top byte.
  if (words.length !== WORDS || (modern && words[0].word >>> 24 === PREAMBLE)) return undefined;
  const bits = new Uint8Array(SUBFRAME_BYTES);
  words.forEach(({ word }, index) => {
    const data = modern ? word >>> 6 : word;
    bits.set([data >> 16, data >> 8, data], 3 * index);
  });
  return bits[0] === PREAMBLE ? { prn, bits } : undefined;
}

/** The ten 24-bit words of one of the subframes 1 to 3. What `orbit` leaves out is zero. */
export function encodeSubframe(id: number, sentSeconds: number, orbit: Partial<Orbit>): number[] {
  const bits = new Uint8Array(SUBFRAME_BYTES);
  bits[0] = PREAMBLE;
  writeBits(bits, 24, 17, Math.floor(sentSeconds / 6));
  writeBits(bits, 43, 3, id);
  for (const [name, [subframe, start, width, scale = 1]] of FIELD_LIST) {
    if (subframe === id) writeBits(bits, start, width, Math.round((orbit[name] ?? 0) / scale));
  }
  return Array.from({ length: WORDS }, (_, index) => readBits(bits, index * WORD_BITS, WORD_BITS));
}

/** Gathers each distinct GPS ephemeris of a stream once. */
export class EphemerisCollector {
  private readonly subframes = new Map<number, Uint8Array[]>();
  private readonly found = new Map<string, Ephemeris>();

  get ephemerides(): Ephemeris[] {
    return [...this.found.values()];
  }

  read(frame: Frame): void {
    const subframe = gpsSubframeOf(frame);
    const id = subframe ? readBits(subframe.bits, 43, 3) : 0;
    if (!subframe || id < 1 || id > 3) return;
    const { prn, bits } = subframe;
    const held = this.subframes.get(prn) ?? [];
    this.subframes.set(prn, held);
    held[id - 1] = bits;
    const isFresh = (each: Uint8Array): boolean => Math.abs(sentSecondsOf(each) - sentSecondsOf(bits)) < FRESH_SECONDS;
    if (held.filter(isFresh).length < 3) return;
    const orbit = {} as Orbit;
    for (const [name, [number, start, width, scale = 1, sign]] of FIELD_LIST) {
      orbit[name] = readBits(held[number - 1], start, width, sign === 'signed') * scale;
    }
    // While a satellite changes to a new ephemeris, its subframes disagree.
    if (orbit.iode !== orbit.iodeAgain || orbit.iode !== orbit.iodcLow) return;
    const key = [prn, orbit.weekModulo1024, orbit.toe, orbit.iode, orbit.health].join();
    if (!this.found.has(key)) this.found.set(key, { ...orbit, prn, sentSeconds: sentSecondsOf(held[0]) });
    held.length = 0;
  }
}
