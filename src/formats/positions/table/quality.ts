import type { Name } from './names';
import { numberOf } from './numbers';
import { cachedCell } from './cachedCell';
import { rowsFrom, type Column, type Sample } from './sample';
import type { Places } from './timeColumns';

const WA1_TYPE = /^(fixed_?l[012wn5]|float_?dgnss|dgnss)$/i;
const FIXED_WORD = /^((rtk|ppk)[\s_-]?)?(fix|fest)|^(narrow|wide|l1)_int$|^(true|yes|ja|wahr)$/i;
const UNFIXED_WORD = /float|single|dgps|dgnss|sbas|autonom|standalone|no.?fix|[23]d|^(ppp|false|no|nein|falsch)$/i;

export const isQualityWord = (text: string): boolean => FIXED_WORD.test(text) || UNFIXED_WORD.test(text);

export const holdsWa1Types = ({ cells }: Column): boolean =>
  2 * cells.filter((cell) => WA1_TYPE.test(cell) || /^(fixed|float)$/i.test(cell)).length > cells.length;

export function isFixed(text: string, fixedCode: number): boolean {
  return numberOf(text) === fixedCode || (FIXED_WORD.test(text) && !UNFIXED_WORD.test(text));
}

/** The different cells of a column in the whole file, because a run often begins with one quality alone. */
function cellsIn(sample: Sample, column: number): string[] {
  const rows = rowsFrom(sample, sample.firstLine);
  const cells = new Set<string>();
  const note = cachedCell(rows, column, (text) => cells.add(text));
  while (cells.size < 100 && rows.next()) if (!rows.isComment()) note();
  return [...cells];
}

/** RTKLIB's 4 is a code solution and NMEA's 1 a single point, so the codes of the whole file have to tell which. */
export function qualityColumnOf(names: Name[], sample: Sample): { places: Places; isSure: boolean } {
  const { columns } = sample;
  const named = (meaning: Name['meaning']): number =>
    columns.findIndex(({ content }, c) => content === 'number' && names[c]?.meaning === meaning);
  const worded = columns.findIndex(
    ({ content, cells }, c) =>
      content === 'text' &&
      (['q', 'quality', 'nmeaQuality'].includes(names[c]?.meaning ?? '')
        ? cellsIn(sample, c).some((cell) => cell !== names[c].text && isQualityWord(cell))
        : names[c]?.meaning === undefined &&
          cells.some((cell) => /fix|float|dgnss/i.test(cell)) &&
          cells.every(isQualityWord)),
  );
  if (worded >= 0) return { places: { quality: worded }, isSure: true };
  if (named('nmeaQuality') >= 0) return { places: { nmeaQuality: named('nmeaQuality') }, isSure: true };
  const column = named('q') >= 0 ? named('q') : named('quality');
  if (column < 0) return { places: {}, isSure: true };
  const codes = cellsIn(sample, column)
    .map((cell) => numberOf(cell))
    .filter(Number.isFinite);
  if (codes.includes(4) && codes.every((code) => [0, 4, 5].includes(code)))
    return { places: { nmeaQuality: column }, isSure: true };
  const isRtklib = names[column].meaning === 'q';
  if (codes.includes(4) && !isRtklib) return { places: { nmeaQuality: column }, isSure: false };
  return {
    places: { quality: column },
    isSure: isRtklib || (codes.includes(1) && codes.every((code) => [0, 1, 2, 5].includes(code))),
  };
}
