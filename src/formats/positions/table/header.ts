import { SCALE_WORDS } from '../calendar';
import type { TimeScale, Unit } from '../mapping';
import { isCoordinate, nameOf, namesCoordinates, offsetIn, unitOf, OFFSET_FROM_UTC, type Name } from './names';
import { BLANKS, Rows } from './rows';
import { isValue, type Column, type Line, type Sample } from './sample';
import { isClockTail } from './stamp';

export interface Header {
  /** One for each column; none where the table has no header. */
  names: Name[];
  /** Whether there are as many names as columns. If not, they may stand over the wrong ones. */
  isAligned: boolean;
  /** Whether the units stand in a line below the names. */
  hasUnitLine: boolean;
  /** Where the names stand. */
  line?: number;
  /** Where the data begins. */
  firstLine: number;
  /** What the lines around the header say. */
  scale?: TimeScale;
  unit?: Unit;
}

export const isWeek = ({ values }: Column): boolean =>
  values.every((week) => Number.isInteger(week) && week < 6000) && values.some((week) => week > 500);

/** What programs put before a header so that their own readers pass over it. */
const MARK = /^(?:[%#*!;>@$]+|\/\/)\s*/;

const cellsOf = (text: string, delimiter: number): string[] => {
  const rows = new Rows('', new TextEncoder().encode(text), delimiter);
  return rows.next() ? rows.cells() : [];
};

/** A header's names may hold blanks, and need not be parted as the data is. */
function splittings({ text, cells }: Pick<Line, 'text' | 'cells'>, delimiter: number): string[][] {
  const bare = text.replace(MARK, '').replaceAll('\0', ' ');
  const words = cellsOf(bare, BLANKS);
  const phrases: string[] = [];
  for (const word of words) {
    const continues = /^[([]/.test(word) || (/^gps$/i.test(phrases.at(-1) ?? '') && !isCoordinate(nameOf(word)));
    phrases.push(continues && phrases.length > 0 ? `${phrases.pop()} ${word}` : word);
  }
  const own = delimiter === BLANKS ? [] : [cells, cellsOf(bare, delimiter), cells.slice(1)];
  return [...own, phrases, words, bare.split(/\s{2,}|\t/), bare.split(/\s*[,;]\s*/)];
}

const isSexagesimal = ([degrees, minutes, seconds]: Column[]): boolean =>
  degrees.decimals === 0 &&
  minutes.decimals === 0 &&
  minutes.typical < 60 &&
  seconds?.decimals > 0 &&
  seconds.typical < 60;

/** Where columns of fixed width are left blank, the names that stand right above the cells. */
function namesAbove({ text, indent = 0 }: Line, { firstRow, columns }: Sample): Name[] | undefined {
  if (!firstRow) return undefined;
  const spansIn = (line: string, pattern: RegExp, shift: number): { text: string; start: number; end: number }[] =>
    [...line.matchAll(pattern)].map(({ 0: text, index }) => ({
      text,
      start: index + shift,
      end: index + shift + text.length,
    }));
  const spans = spansIn(
    text.replace(MARK, (mark) => ' '.repeat(mark.length)),
    /\S+(?: [([]\S*)?/g,
    indent,
  );
  const above = spansIn(firstRow.text, /\S+/g, firstRow.indent ?? 0).map((cell) =>
    spans.filter(({ start, end }) => start < cell.end && cell.start < end),
  );
  const isClear = above.every(({ length }) => length === 1) && new Set(above.flat()).size === columns.length;
  return isClear ? above.map(([span]) => nameOf(span.text)) : undefined;
}

/** Repeats a name over the cells that it heads: RTKLIB's `GPST` has two, and its `latitude(d'")` has three. */
function spread(names: Name[], columns: Column[]): Name[] {
  const spreadNames: Name[] = [];
  names.forEach((name, index) => {
    const [column, next] = columns.slice(spreadNames.length);
    const isShort = (): boolean => spreadNames.length + names.length - index - 1 < columns.length;
    spreadNames.push(name);
    if (!next || !isShort()) return;
    const nextIsTime = ['time', 'second', 'secondOfWeek'].includes(names[index + 1]?.meaning ?? '');
    if (column.content === 'date' && next.content === 'clock' && !nextIsTime) spreadNames.push(name);
    else if (name.meaning === 'time' && isWeek(column) && !nextIsTime) {
      spreadNames.splice(-1, 1, { ...name, meaning: 'week' }, { ...name, meaning: 'secondOfWeek' });
    } else if (
      (name.meaning === 'latitude' || name.meaning === 'longitude') &&
      (/d'"/.test(name.text) || isSexagesimal(columns.slice(spreadNames.length - 1)))
    ) {
      spreadNames.push(
        { text: '′', meaning: `${name.meaning}Minutes` },
        { text: '″', meaning: `${name.meaning}Seconds` },
      );
    }
    const [last, after] = columns.slice(spreadNames.length - 1);
    if (isShort() && last?.content === 'clock' && isClockTail(after?.cells[0] ?? '')) spreadNames.push({ text: '' });
  });
  return spreadNames;
}

/** The names in a line, as they best fit the sample's columns. */
export function namesIn(line: Pick<Line, 'text' | 'cells'>, { delimiter, columns }: Sample): Name[] {
  const merit = (names: Name[]): number =>
    2 * Math.min(3, names.filter(isCoordinate).length) + (names.length === columns.length ? 1 : 0);
  const [own, ...others] = splittings(line, delimiter).map((texts) => spread(texts.map(nameOf), columns));
  // Names over columns that are mostly empty make a header longer than its rows, which is no reason to shift it.
  if (delimiter !== BLANKS && own.length >= columns.length && !/^[%#*!]$/.test(own[0].text)) return own;
  return others.reduce((best, names) => (merit(names) > merit(best) ? names : best), own);
}

/** Whether a line is worth the search for names. */
export const mayBeHeader = (text: string): boolean => !/^%[\w\s]+: |^% \(/.test(text);

/** A line of units below the names, as data loggers write it. */
function withUnits(names: Name[], line: Line): Name[] | undefined {
  const cells = line.cells.length > names.length && MARK.test(line.cells[0]) ? line.cells.slice(1) : line.cells;
  const isUnit = (cell: string): boolean => unitOf(cell.toLowerCase().replace(/[^a-z]/g, '')) !== undefined;
  if (cells.length > names.length || !cells.some(isUnit)) return undefined;
  return names.map((name, c) => {
    const { unit, scale, text } = nameOf(`${name.text} ${cells[c] ?? ''}`.trim());
    return { ...name, text, unit, scale };
  });
}

/** Only a line about the table's times counts: one with a time of its own, such as “Exported 12:00 UTC”, does not. */
function scaleIn(notes: string[]): TimeScale | undefined {
  const scales = new Set(
    notes
      .filter((note) => /time|zeit|epoch|scale/i.test(note) && !/\d:\d\d/.test(note.replace(OFFSET_FROM_UTC, '')))
      .flatMap((note) => {
        const words = note
          .toLowerCase()
          .match(/\b(gpst|gps(?=[ -]?(time|zeit))|(?<=[:=]\s?)gps|utc|gmt|mes?z|ces?t|jst)/g);
        return offsetIn(note) ?? (words ?? []).map((word) => SCALE_WORDS.get(word));
      }),
  );
  return scales.size === 1 ? [...scales][0] : undefined;
}

function unitIn(notes: string[]): Unit | undefined {
  const statement =
    /(?:units?|einheit(?:en)?|coordinates|koordinaten|values|werte|displacements?|verschiebung(?:en)?)\W+(?:are )?(?:in\s+)?([a-z]+)/;
  return notes.map((note) => unitOf(statement.exec(note.toLowerCase())?.[1] ?? '')).find(Boolean);
}

/** Whether names such as `K1_east_mm` hold the coordinates of two stations or more. */
const namesStations = (names: Name[]): boolean =>
  names.filter(({ text }) => text.split(/[^\p{L}]+/u).some((word) => isCoordinate(nameOf(word)))).length >= 6;

export function headerOf(sample: Sample): Header {
  const { preamble, columns, delimiter } = sample;
  let found: { line: Line; names: Name[] } | undefined;
  for (const line of preamble.slice(-100).reverse()) {
    if (!mayBeHeader(line.text)) continue;
    const listed = namesIn(line, sample);
    const names = (delimiter === BLANKS && listed.length > columns.length && namesAbove(line, sample)) || listed;
    const isWideEnough =
      names.length === columns.length || (delimiter !== BLANKS && !line.isComment && names.length > columns.length);
    const fits = isWideEnough && !line.cells.some(isValue) && /\p{L}/u.test(line.text);
    if (fits || namesCoordinates(names)) {
      if (!found || namesCoordinates(names) || !line.isComment) found = { line, names };
      if (namesCoordinates(names) || (found?.line === line && namesStations(names))) break;
    }
  }
  const below = preamble.filter(({ number }) => number > (found?.line.number ?? Infinity));
  const unitNames = found && below.length > 0 ? withUnits(found.names, below[0]) : undefined;
  const names = unitNames ?? found?.names ?? [];
  // A damaged first row must be refused, not taken for one more title.
  const damaged = below.slice(unitNames ? 1 : 0).find(({ isComment, text }) => !isComment && /\d/.test(text));
  const notes = preamble.filter((line) => line !== found?.line).map(({ text }) => text);
  return {
    names,
    isAligned: names.length === columns.length || (delimiter !== BLANKS && names.length > columns.length),
    line: found?.line.number,
    hasUnitLine: unitNames !== undefined,
    firstLine: damaged?.number ?? sample.firstLine,
    scale: scaleIn(notes),
    unit: unitIn(notes),
  };
}
