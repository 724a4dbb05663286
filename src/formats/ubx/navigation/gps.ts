/** The legacy navigation message of GPS and QZSS. */
import { SECOND_MS, WEEK_MS, gpsFromWeek } from '../../../core/basics/time';
import type { KeplerEphemeris } from '../../../core/gnss/ephemeris';
import { readBits, writeBits } from '../../rtcm/bits';
import { SEMICIRCLE, accuracyOf, isOdd, keplerOf, packWords, readFields, type Decoder, type Fields } from './fields';

const WORDS = 10;
const WORD_BITS = 24;
const PARITY_BITS = 6;
const PREAMBLE = 0x8b;
/** An issue number comes round again after six hours, so older subframes could belong to another orbit. */
const FRESH_SECONDS = 2 * 3600;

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
} satisfies Fields;

export type Orbit = Record<keyof typeof FIELDS, number>;

/** IS-GPS-200, table 20-XIV: the bits that each parity bit covers, of the last word's two last and this word's 24. */
const PARITY_MASKS = [0x2ec7cd2, 0x1763e69, 0x2bb1f34, 0x15d8f9a, 0x1aec7cd, 0x22dea27];

const parityOf = (data: number, lastTwo: number): number =>
  PARITY_MASKS.reduce((bits, mask) => 2 * bits + isOdd(((lastTwo << WORD_BITS) | data) & mask), 0);

/** u-blox turns a word that was sent inverted upright as a whole, parity included. */
const upright = (parity: number, lastTwo: number): number => (lastTwo & 1 ? parity ^ 0b111111 : parity);

/** Ten words of 24 bits as the 30 bits of RXM-SFRBX. */
export function withParity(words: readonly number[]): number[] {
  let lastTwo = 0;
  return words.map((data) => {
    const parity = parityOf(data, lastTwo);
    const word = (data << PARITY_BITS) | upright(parity, lastTwo);
    lastTwo = parity & 3;
    return word;
  });
}

/** The word before leaves two possible parities. Both pass, since an X20P's first word does not always fit its second. */
const isSound = (data: number, parity: number): boolean => parity === parityOf(data, 0) || parity === parityOf(data, 2);

/** The data bits of a subframe. RXM-SFRB's words come without their parity, and some sources leave it zero. */
export function subframeBits(words: readonly number[], hasParity: boolean): Uint8Array | undefined {
  // Early firmware gives no signal number. The civil message of L2C and L5 has its preamble in the top byte.
  if (words.length !== WORDS || (hasParity && words[0] >>> 24 === PREAMBLE)) return undefined;
  const data = words.map((word) => (hasParity ? word >>> PARITY_BITS : word) & 0xffffff);
  if (data[0] >> 16 !== PREAMBLE) return undefined;
  const isChecked = hasParity && words.some((word) => word & 0b111111);
  if (isChecked && !words.every((word, index) => isSound(data[index], word & 0b111111))) return undefined;
  return packWords(data, () => WORD_BITS);
}

const sentSecondsOf = (subframe: Uint8Array): number => readBits(subframe, 24, 17) * 6;

/** The ten 24-bit words of one of the subframes 1 to 3. What `orbit` leaves out is zero. */
export function encodeSubframe(id: number, sentSeconds: number, orbit: Partial<Orbit>): number[] {
  const bits = new Uint8Array((WORDS * WORD_BITS) / 8);
  bits[0] = PREAMBLE;
  writeBits(bits, 24, 17, Math.floor(sentSeconds / 6));
  writeBits(bits, 43, 3, id);
  for (const [name, [subframe, start, width, scale = 1]] of Object.entries(FIELDS as Fields)) {
    if (subframe === id) writeBits(bits, start, width, Math.round((orbit[name as keyof Orbit] ?? 0) / scale));
  }
  return Array.from({ length: WORDS }, (_, index) => readBits(bits, index * WORD_BITS, WORD_BITS));
}

/** The same from a GPS ephemeris, as sent at a time. */
export function subframeOf(id: number, sentMs: number, ephemeris: KeplerEphemeris): number[] {
  const { issue, clockIssueOrDelay, sources, l2pFlag, health, accuracyM, fitOrAge } = ephemeris.notes;
  const secondOfWeek = (timeMs: number): number => (timeMs % WEEK_MS) / SECOND_MS;
  let accuracyIndex = 0;
  while (accuracyIndex < 15 && accuracyOf(accuracyIndex) < accuracyM) accuracyIndex++;
  // prettier-ignore
  return encodeSubframe(id, secondOfWeek(sentMs), {
    ...ephemeris, toe: secondOfWeek(ephemeris.referenceMs), toc: secondOfWeek(ephemeris.clockMs),
    weekModulo1024: Math.floor(sentMs / WEEK_MS) % 1024, tgd: ephemeris.groupDelayS,
    iode: issue, iodeAgain: issue, iodcLow: issue, iodcHigh: clockIssueOrDelay >> 8,
    codesOnL2: sources, l2pFlag, health, accuracyIndex, fitFlag: Number(fitOrAge !== 4),
  });
}

export function gpsDecoder(satellite: string): Decoder {
  let held: Uint8Array[] = [];
  return ({ words, hasParity }) => {
    const bits = subframeBits(words, hasParity);
    const id = bits ? readBits(bits, 43, 3) : 0;
    if (!bits || id < 1 || id > 3) return undefined;
    held[id] = bits;
    const isFresh = (each: Uint8Array): boolean => Math.abs(sentSecondsOf(each) - sentSecondsOf(bits)) < FRESH_SECONDS;
    if (held.filter(isFresh).length < 3) return undefined;
    const orbit = readFields(FIELDS, held);
    // While a satellite changes to a new ephemeris, its subframes disagree.
    if (orbit.iode !== orbit.iodeAgain || orbit.iode !== orbit.iodcLow) return undefined;
    const sentSeconds = sentSecondsOf(held[1]);
    held = [];
    return (nearMs) => {
      const week = orbit.weekModulo1024 + 1024 * Math.round((nearMs / WEEK_MS - orbit.weekModulo1024) / 1024);
      return keplerOf(satellite, orbit, gpsFromWeek(week, sentSeconds), {
        issue: orbit.iode,
        clockIssueOrDelay: orbit.iodcHigh * 256 + orbit.iodcLow,
        sources: orbit.codesOnL2,
        l2pFlag: orbit.l2pFlag,
        accuracyM: accuracyOf(orbit.accuracyIndex),
        health: orbit.health,
        // For GPS, 0 stands for "not known": the flag says only that the fit is longer than four hours.
        fitOrAge: satellite[0] === 'J' ? orbit.fitFlag : orbit.fitFlag ? 0 : 4,
      });
    };
  };
}
