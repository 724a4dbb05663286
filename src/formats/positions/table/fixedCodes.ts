/** Which cells of a quality column mean fixed. */
import { numberOf } from './numbers';

const FIXED_WORD = /^((rtk|ppk)[\s_-]?)?(fix|fest)|^(narrow|wide|l1)_int$|^(true|yes|ja|wahr)$/i;
const UNFIXED_WORD = /float|single|dgps|dgnss|sbas|autonom|standalone|no.?fix|[23]d|^(ppp|false|no|nein|falsch)$/i;

export const isQualityWord = (text: string): boolean => FIXED_WORD.test(text) || UNFIXED_WORD.test(text);

/** By the given codes, or else by the role's own code and the words for it. */
export function fixedTest(role: 'quality' | 'nmeaQuality', codes?: string[]): (cell: string) => boolean {
  if (codes)
    return (cell) =>
      codes.some((code) => code.toLowerCase() === cell.toLowerCase() || numberOf(code) === numberOf(cell));
  const code = role === 'quality' ? 1 : 4;
  return (cell) => numberOf(cell) === code || (FIXED_WORD.test(cell) && !UNFIXED_WORD.test(cell));
}
