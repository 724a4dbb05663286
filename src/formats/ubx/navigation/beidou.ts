/** BeiDou's messages D1 and, from its geostationary satellites, D2. */
import { gpsFromWeek } from '../../../core/basics/time';
import { BEIDOU_BEHIND_MS, BEIDOU_FIRST_WEEK, isBeidouGeostationary } from '../../../core/gnss/signals';
import { readBits } from '../../rtcm/bits';
import { SEMICIRCLE, accuracyOf, joinBits, keplerOf, packWords, readFields, type Decoder, type Fields } from './fields';

const PREAMBLE = 0b111_0001_0010;

/** The interface control document for B1I, tables 5-7 and 5-10: width, scale and sign. */
const SIZES = {
  health: [1],
  age: [5],
  accuracyIndex: [4],
  week: [13],
  toc: [17, 8],
  tgd: [10, 1e-10, 'signed'],
  tgd2: [10, 1e-10, 'signed'],
  af0: [24, 2 ** -33, 'signed'],
  af1: [22, 2 ** -50, 'signed'],
  af2: [11, 2 ** -66, 'signed'],
  issue: [5],
  deltaN: [16, 2 ** -43 * SEMICIRCLE, 'signed'],
  cuc: [18, 2 ** -31, 'signed'],
  m0: [32, 2 ** -31 * SEMICIRCLE, 'signed'],
  e: [32, 2 ** -33],
  cus: [18, 2 ** -31, 'signed'],
  crc: [18, 2 ** -6, 'signed'],
  crs: [18, 2 ** -6, 'signed'],
  sqrtA: [32, 2 ** -19],
  toe: [17, 8],
  i0: [32, 2 ** -31 * SEMICIRCLE, 'signed'],
  cic: [18, 2 ** -31, 'signed'],
  omegaDot: [24, 2 ** -43 * SEMICIRCLE, 'signed'],
  cis: [18, 2 ** -31, 'signed'],
  iDot: [14, 2 ** -43 * SEMICIRCLE, 'signed'],
  omega0: [32, 2 ** -31 * SEMICIRCLE, 'signed'],
  omega: [32, 2 ** -31 * SEMICIRCLE, 'signed'],
} as const;
type Name = keyof typeof SIZES;

function inOrder(names: Name[]): Record<Name, Fields[string]> {
  let at = 0;
  const fields = names.map((name) => {
    at += SIZES[name][0];
    return [name, [0, at - SIZES[name][0], ...SIZES[name]]];
  });
  return Object.fromEntries(fields);
}

/**
 * Without parity, and with these stretches of its parts joined, a message has its fields one after another.
 * A stretch is a subframe of D1 or a page of D2's first subframe, and the bits from and to.
 */
// prettier-ignore
const D1 = {
  words: 10, parts: 3, secondsApart: 6,
  stretches: [[1, 38, 98], [1, 162, 224], [2, 38, 224], [3, 38, 223]],
  fields: inOrder([
    'health', 'age', 'accuracyIndex', 'week', 'toc', 'tgd', 'tgd2', 'af2', 'af0', 'af1', 'issue',
    'deltaN', 'cuc', 'm0', 'e', 'cus', 'crc', 'crs', 'sqrtA', 'toe', 'i0', 'cic', 'omegaDot', 'cis', 'iDot', 'omega0', 'omega',
  ]),
};
// prettier-ignore
const D2 = {
  words: 5, parts: 10, secondsApart: 3,
  stretches: [
    [1, 42, 102], [3, 80, 108], [4, 42, 106], [5, 42, 106], [6, 42, 106], [7, 42, 106], [8, 42, 108], [9, 42, 106], [10, 42, 61],
  ],
  fields: inOrder([
    'health', 'age', 'accuracyIndex', 'week', 'toc', 'tgd', 'tgd2', 'af0', 'af1', 'af2', 'issue',
    'deltaN', 'cuc', 'm0', 'cus', 'e', 'sqrtA', 'cic', 'cis', 'toe', 'i0', 'crc', 'crs', 'omegaDot', 'omega0', 'omega', 'iDot',
  ]),
};

/** Whether eleven bits and their four check bits are a word of the BCH(15, 11) code. */
function isCodeWord(data: number, check: number): boolean {
  let rest = ((data & 0x7ff) << 4) | (check & 15);
  for (let bit = 14; bit >= 4; bit--) if (rest >> bit) rest ^= 0b10011 << (bit - 4);
  return rest === 0;
}

/** The first word has one block of the code, and the others two. */
const isSound = (word: number, index: number): boolean =>
  index === 0 ? isCodeWord(word >>> 4, word) : isCodeWord(word >>> 19, word >>> 4) && isCodeWord(word >>> 8, word);

const sentSecondsOf = (bits: Uint8Array): number => readBits(bits, 18, 20);

export function beidouDecoder(satellite: string): Decoder {
  const message = isBeidouGeostationary(satellite) ? D2 : D1;
  const held: (Uint8Array | undefined)[] = [];
  return ({ words }) => {
    if (words.length !== 10 || !words.slice(0, message.words).every(isSound)) return undefined;
    const data = words.map((word, index) => (word & 0x3fffffff) >>> (index === 0 ? 4 : 8));
    const bits = packWords(data, (index) => (index === 0 ? 26 : 22));
    const subframe = readBits(bits, 15, 3);
    if (readBits(bits, 0, 11) !== PREAMBLE || (message === D2 && subframe !== 1)) return undefined;
    const part = message === D2 ? readBits(bits, 38, 4) : subframe;
    held[part] = bits;
    if (part !== message.parts) return undefined;
    // The parts share no issue number, so they must come from one round.
    const sentSeconds = sentSecondsOf(bits) - (part - 1) * message.secondsApart;
    const stretches = message.stretches.flatMap(([number, from, to]) => {
      const each = held[number];
      return each && sentSecondsOf(each) === sentSeconds + (number - 1) * message.secondsApart
        ? [[each, from, to] as const]
        : [];
    });
    if (stretches.length < message.stretches.length) return undefined;
    const orbit = readFields(message.fields, [joinBits(stretches)]);
    if (orbit.toe !== orbit.toc) return undefined;
    return () =>
      keplerOf(satellite, orbit, gpsFromWeek(BEIDOU_FIRST_WEEK + orbit.week, sentSeconds) + BEIDOU_BEHIND_MS, {
        issue: orbit.issue,
        clockIssueOrDelay: orbit.tgd2,
        sources: 0,
        l2pFlag: 0,
        accuracyM: accuracyOf(orbit.accuracyIndex),
        health: orbit.health,
        fitOrAge: orbit.age,
      });
  };
}
