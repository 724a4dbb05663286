/** Galileo's I/NAV message, on E1-B and E5b. */
import { gpsFromWeek } from '../../../core/basics/time';
import { readBits } from '../../rtcm/bits';
import { crc24q } from '../../rtcm/frame';
import { SEMICIRCLE, joinBits, keplerOf, packWords, readFields, type Decoder, type Fields } from './fields';

const FIRST_WEEK = 1024;
/** The odd half of a page begins here. */
const ODD_AT = 128;
/** An issue number comes round again after a week at the soonest. This is far less, and spans many repeats. */
const FRESH_MS = 600_000;
/** I/NAV on E1-B and E5b, with the clock of E5b and E1. */
const SOURCES = 0b10_0000_0101;

/** Galileo's signal-in-space interface control document, word types 1 to 5. */
const FIELDS = {
  issue: [1, 6, 10],
  toe: [1, 16, 14, 60],
  m0: [1, 30, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  e: [1, 62, 32, 2 ** -33],
  sqrtA: [1, 94, 32, 2 ** -19],
  omega0: [2, 16, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  i0: [2, 48, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  omega: [2, 80, 32, 2 ** -31 * SEMICIRCLE, 'signed'],
  iDot: [2, 112, 14, 2 ** -43 * SEMICIRCLE, 'signed'],
  omegaDot: [3, 16, 24, 2 ** -43 * SEMICIRCLE, 'signed'],
  deltaN: [3, 40, 16, 2 ** -43 * SEMICIRCLE, 'signed'],
  cuc: [3, 56, 16, 2 ** -29, 'signed'],
  cus: [3, 72, 16, 2 ** -29, 'signed'],
  crc: [3, 88, 16, 2 ** -5, 'signed'],
  crs: [3, 104, 16, 2 ** -5, 'signed'],
  accuracyIndex: [3, 120, 8],
  number: [4, 16, 6],
  cic: [4, 22, 16, 2 ** -29, 'signed'],
  cis: [4, 38, 16, 2 ** -29, 'signed'],
  toc: [4, 54, 14, 60],
  af0: [4, 68, 31, 2 ** -34, 'signed'],
  af1: [4, 99, 21, 2 ** -46, 'signed'],
  af2: [4, 120, 6, 2 ** -59, 'signed'],
  tgd: [5, 47, 10, 2 ** -32, 'signed'],
  e5bDelay: [5, 57, 10, 2 ** -32, 'signed'],
  e5bHealth: [5, 67, 2],
  e1Health: [5, 69, 2],
  e5bInvalid: [5, 71, 1],
  e1Invalid: [5, 72, 1],
  week: [5, 73, 12],
  sentSeconds: [5, 85, 20],
} satisfies Fields;

/** The steps double from 1 cm, at the indices 50, 75 and 100 twice. -1 stands for no prediction. */
function accuracyOf(index: number): number {
  if (index < 50) return index / 100;
  if (index < 75) return 0.5 + (index - 50) * 0.02;
  if (index < 100) return 1 + (index - 75) * 0.04;
  return index < 126 ? 2 + (index - 100) * 0.16 : -1;
}

/** The 128 bits of a nominal page whose CRC holds. */
function wordOf(words: number[]): Uint8Array | undefined {
  if (words.length < 8) return undefined;
  const page = packWords(words, () => 32);
  if (readBits(page, 0, 2) !== 0b00 || readBits(page, ODD_AT, 2) !== 0b10) return undefined;
  // prettier-ignore
  const checked = joinBits([[new Uint8Array(1), 0, 4], [page, 0, 114], [page, ODD_AT, ODD_AT + 106]]);
  // prettier-ignore
  return crc24q(checked) === 0 ? joinBits([[page, 2, 114], [page, ODD_AT + 2, ODD_AT + 18]]) : undefined;
}

export function galileoDecoder(satellite: string): Decoder {
  let held: Uint8Array[] = [];
  const heard: number[] = [];
  return ({ words, heardMs = NaN }) => {
    const word = wordOf(words);
    const type = word ? readBits(word, 0, 6) : 0;
    if (!word || type < 1 || type > 5) return undefined;
    held[type] = word;
    heard[type] = heardMs;
    if (held.filter((_, each) => !(Math.abs(heard[each] - heardMs) > FRESH_MS)).length < 5) return undefined;
    const orbit = readFields(FIELDS, held);
    if ([2, 3, 4].some((each) => readBits(held[each], 6, 10) !== orbit.issue)) return undefined;
    held = [];
    if (orbit.number !== Number(satellite.slice(1))) return undefined;
    return () =>
      keplerOf(satellite, orbit, gpsFromWeek(FIRST_WEEK + orbit.week, orbit.sentSeconds), {
        issue: orbit.issue,
        clockIssueOrDelay: orbit.e5bDelay,
        sources: SOURCES,
        l2pFlag: 0,
        accuracyM: accuracyOf(orbit.accuracyIndex),
        health: (orbit.e5bHealth << 7) | (orbit.e5bInvalid << 6) | (orbit.e1Health << 1) | orbit.e1Invalid,
        fitOrAge: 0,
      });
  };
}
