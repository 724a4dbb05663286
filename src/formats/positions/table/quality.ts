import { cachedCell } from './cachedCell';
import { isQualityWord } from './fixedCodes';
import type { Name } from './names';
import { numberOf } from './numbers';
import { rowsFrom, type Column, type Sample } from './sample';
import type { Places } from './timeColumns';

const WA1_TYPE = /^(fixed_?l[012wn5]|float_?dgnss|dgnss)$/i;
/** More different cells than this are no codes. */
const MOST_CODES = 16;

export const holdsWa1Types = ({ cells }: Column): boolean =>
  2 * cells.filter((cell) => WA1_TYPE.test(cell) || /^(fixed|float)$/i.test(cell)).length > cells.length;

/** The different cells of columns in the whole file, because a run often begins with one quality alone. */
function cellsIn(sample: Sample, columns: number[], most: number): string[][] {
  const rows = rowsFrom(sample, sample.firstLine);
  const sets = columns.map(() => new Set<string>());
  const notes = columns.map((column, i) => cachedCell(rows, column, (text) => sets[i].add(text)));
  for (let isOpen = true; isOpen && rows.next();) {
    if (rows.isComment()) continue;
    isOpen = false;
    for (let i = 0; i < notes.length; i++) {
      if (sets[i].size > most) continue;
      isOpen = true;
      notes[i]();
    }
  }
  return sets.map((cells) => [...cells]);
}

/** For each column the cells that could be quality codes; none where they are many. */
export const codesIn = (sample: Sample, columnCount: number): string[][] =>
  cellsIn(
    sample,
    Array.from({ length: columnCount }, (_, c) => c),
    MOST_CODES,
  ).map((cells) => (cells.length > MOST_CODES ? [] : cells.filter(Boolean).sort()));

export interface QualityColumn {
  places: Places;
  isSure: boolean;
  fixedCodes?: string[];
}

/** RTKLIB's 4 is a code solution and NMEA's 1 a single point, so the codes of the whole file have to tell which. */
function byCodes(column: number, name: Name, cells: string[]): QualityColumn {
  const codes = cells.map((cell) => numberOf(cell)).filter(Number.isFinite);
  if (codes.includes(4) && codes.every((code) => [0, 4, 5].includes(code)))
    return { places: { nmeaQuality: column }, isSure: true };
  const isRtklib = name.meaning === 'q';
  if (codes.includes(4) && !isRtklib) return { places: { nmeaQuality: column }, isSure: false };
  return {
    places: { quality: column },
    isSure: isRtklib || (codes.includes(1) && codes.every((code) => [0, 1, 2, 5].includes(code))),
  };
}

export function qualityColumnOf(names: Name[], sample: Sample): QualityColumn {
  const { columns } = sample;
  const named = (meaning: Name['meaning']): number[] =>
    columns.flatMap(({ content }, c) => (content === 'number' && names[c]?.meaning === meaning ? [c] : []));
  const [carrier] = named('carrier');
  if (carrier !== undefined) return { places: { quality: carrier }, isSure: true, fixedCodes: ['2'] };
  const worded = columns.findIndex(
    ({ content, cells }, c) =>
      content === 'text' &&
      (['q', 'quality', 'nmeaQuality', 'carrier'].includes(names[c]?.meaning ?? '')
        ? cellsIn(sample, [c], 100)[0].some(
            (cell) => (cell !== names[c].text || cell === cells[0]) && isQualityWord(cell),
          )
        : names[c]?.meaning === undefined &&
          cells.some((cell) => /fix|float|dgnss/i.test(cell)) &&
          cells.every(isQualityWord)),
  );
  if (worded >= 0) return { places: { quality: worded }, isSure: true };
  if (named('nmeaQuality').length > 0) return { places: { nmeaQuality: named('nmeaQuality')[0] }, isSure: true };
  const candidates = [...named('q'), ...named('quality')];
  if (candidates.length === 0) return { places: {}, isSure: true };
  // Of several such columns, one that never changes says least.
  const [best] = cellsIn(sample, candidates, 100)
    .map((cells, i) => ({ ...byCodes(candidates[i], names[candidates[i]], cells), varies: cells.length > 1 }))
    .sort((a, b) => Number(b.varies) - Number(a.varies) || Number(b.isSure) - Number(a.isSure));
  return best;
}
