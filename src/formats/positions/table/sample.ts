import { median } from '../../../core/statistics/median';
import { MEGABYTE } from '../../limits';
import { nameOf, namesCoordinates } from './names';
import { angleOf, decimalMarkOf, decimalsOf, isMissing, isNumber, metresOf, numberOf } from './numbers';
import { BLANKS, Rows, type DecimalMark } from './rows';
import { stampOf } from './stamp';

const DELIMITERS = [...new TextEncoder().encode('\t;|,'), BLANKS];
const ROWS_TO_FIND_DELIMITER = 10;
const SAMPLE_ROWS = 60;
const MOST_PREAMBLE_LINES = 500;
const MOST_SEARCHED_BYTES = 2 * MEGABYTE;

export interface Line {
  number: number;
  text: string;
  /** How many blanks stand before `text`. */
  indent?: number;
  cells: string[];
  isComment: boolean;
}

/** What the sampled cells of one column are like. */
export interface Column {
  content: 'number' | 'stamp' | 'date' | 'clock' | 'text';
  /** Those that hold something. */
  cells: string[];
  /** The cells that are numbers, and their median. */
  values: number[];
  typical: number;
  /** One for each sampled row, NaN where that holds no number. */
  byRow: number[];
  /** The most that a cell has. */
  decimals: number;
}

/** The top of a table. */
export interface Sample {
  name: string;
  bytes: Uint8Array;
  delimiter: number;
  mark: DecimalMark;
  /** The lines above the first data row. */
  preamble: Line[];
  firstLine: number;
  /** The first of `rows` as it is written. */
  firstRow?: Line;
  /** Data rows, without those that have no coordinates. */
  rows: string[][];
  /** One for each cell of a usual row. */
  columns: Column[];
  bytesPerRow: number;
}

const isQuantity = (cell: string): boolean =>
  isNumber(cell) || Number.isFinite(metresOf(cell)) || (/°|[NSEW]$/.test(cell) && Number.isFinite(angleOf(cell)));
export const isValue = (cell: string): boolean => /\d/.test(cell) && (isQuantity(cell) || stampOf(cell) !== undefined);

/** A time and three coordinates, one of which may be damaged: such a row is to be refused by its line. */
function isData(cells: string[]): boolean {
  let quantities = 0;
  for (let c = 0; c < cells.length && quantities < 3; c++) if (isQuantity(cells[c])) quantities++;
  return quantities >= 3 || (quantities === 2 && cells.length >= 4 && /^\d+[-./]\d+[-./]\d/.test(cells[0]));
}

function mostCommon<T>(items: T[]): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.reduce((best, item) => (counts.get(item)! > counts.get(best)! ? item : best));
}

function delimiterOf(name: string, bytes: Uint8Array, afterLine: number): number | undefined {
  let trials = DELIMITERS.map((delimiter) => ({ rows: new Rows(name, bytes, delimiter), found: 0, unsplit: 0 }));
  const most = (): number => Math.max(...trials.map(({ found }) => found));
  for (let more = true; more && most() < ROWS_TO_FIND_DELIMITER;) {
    more = false;
    for (const trial of trials) {
      if (trial.rows.lineEnd > MOST_SEARCHED_BYTES || !trial.rows.next()) continue;
      more = true;
      const cells =
        trial.rows.count < 3 || trial.rows.line <= afterLine || trial.rows.isComment() ? [] : trial.rows.cells();
      if (!isData(cells)) continue;
      trial.found++;
      if (cells.some((cell) => /\s/.test(cell) && !isNumber(cell) && cell.split(/\s+/).every(isNumber)))
        trial.unsplit++;
    }
  }
  trials = trials.filter(({ found }) => found > 0 && 2 * found >= most());
  return (trials.find(({ found, unsplit }) => 2 * unsplit < found) ?? trials[0])?.rows.delimiter;
}

function contentOf(cell: string): Column['content'] {
  if (isNumber(cell) && !/^(19|20)\d\d[01]\d[0-3]\d([0-2]\d{5})?$|^\d\d?\.\d\d?\.\d+$/.test(cell)) return 'number';
  const stamp = stampOf(cell);
  if (!stamp) return isQuantity(cell) ? 'number' : 'text';
  return Number.isNaN(stamp.dateMs) ? 'clock' : Number.isNaN(stamp.clockMs) ? 'date' : 'stamp';
}

export function columnOf(allCells: string[], mark: DecimalMark): Column {
  const cells = allCells.filter((cell) => !isMissing(cell));
  const byRow = allCells.map((cell) => numberOf(cell, mark, true));
  const values = byRow.filter(Number.isFinite);
  const contents = cells.slice(0, 9).map(contentOf);
  // Spreadsheets write midnight as the bare date.
  const content = contents.includes('stamp') ? 'stamp' : cells.length > 0 ? mostCommon(contents) : 'text';
  return { content, cells, values, byRow, typical: median(values), decimals: Math.max(0, ...cells.map(decimalsOf)) };
}

const isHeader = ({ cells }: Pick<Line, 'cells'>): boolean =>
  !cells.some(isNumber) && namesCoordinates(cells.map(nameOf));

/** What a known layout says about the lines that are no rows. */
interface NoRows {
  afterLine?: number;
  unsolved?: RegExp;
}

/** The first line that names coordinates and holds no number, however its words are parted. */
function headerLineIn(name: string, bytes: Uint8Array): number | undefined {
  const cursor = new Rows(name, bytes, BLANKS);
  while (cursor.line < 2 * MOST_PREAMBLE_LINES && cursor.next()) {
    const text = Number.isNaN(cursor.numbers[0]) ? cursor.lineText() : '0';
    if (!/(^|[\s,;|])-?\d/.test(text) && isHeader({ cells: text.split(/[\s,;|]+/) })) return cursor.line;
  }
  return undefined;
}

/** Undefined where the text holds no rows of at least three numbers. */
export function sampleOf(name: string, bytes: Uint8Array, noRows?: NoRows): Sample | undefined {
  const first = firstTableIn(name, bytes, noRows ?? {});
  if (!first || noRows || first.preamble.some(isHeader)) return first;
  // A preamble may hold a table of its own, such as one of satellites.
  const afterLine = headerLineIn(name, bytes) ?? 0;
  const later = afterLine > first.firstLine ? firstTableIn(name, bytes, { afterLine }) : undefined;
  return later && later.columns.length !== first.columns.length ? later : first;
}

function firstTableIn(name: string, bytes: Uint8Array, { afterLine = 0, unsolved }: NoRows): Sample | undefined {
  const delimiter = delimiterOf(name, bytes, afterLine);
  if (delimiter === undefined) return undefined;
  const cursor = new Rows(name, bytes, delimiter);
  let top: Line[] = [];
  let data: Line[] = [];
  while (data.length < SAMPLE_ROWS && cursor.lineEnd <= 2 * MOST_SEARCHED_BYTES && cursor.next()) {
    let indent = 0;
    while (bytes[cursor.lineStart + indent] <= BLANKS) indent++;
    const line = {
      number: cursor.line,
      text: cursor.lineText(),
      indent,
      cells: cursor.cells(),
      isComment: cursor.isComment(),
    };
    // Of a very long preamble, the title and the lines just above the rows count.
    if (data.length === 0 && top.length >= MOST_PREAMBLE_LINES)
      top = top.toSpliced(MOST_PREAMBLE_LINES / 4, MOST_PREAMBLE_LINES / 2);
    if (top.length < 2 * MOST_PREAMBLE_LINES) top.push(line);
    if (!line.isComment && line.number > afterLine && isData(line.cells) && !unsolved?.test(line.text)) data.push(line);
  }
  if (data.length === 0) return undefined;
  const headerLine = afterLine || (top.find(isHeader)?.number ?? 0);
  // Numbers in a preamble may outnumber the rows of a short table.
  const below = data.filter(({ number }) => number > headerLine);
  if (below.length > 0) data = below;
  const width = mostCommon(data.map(({ cells }) => cells.length).sort((a, b) => b - a));
  const usual = data.filter(({ cells }) => cells.length === width);
  const rows = usual.map(({ cells }) => cells);
  const mark = decimalMarkOf(rows.slice(0, 20).flat());
  const columns = rows[0].map((_, c) =>
    columnOf(
      rows.map((cells) => cells[c]),
      mark,
    ),
  );
  const valued = columns.flatMap(({ content }, c) => (content === 'text' ? [] : [c]));
  const fits = ({ cells, isComment, number }: Line): boolean => {
    const values = valued.filter((c) => isValue(cells[c] ?? '')).length;
    // A title may hold numbers too, such as the base's coordinates.
    if (number <= afterLine || (number < headerLine && (values < valued.length || cells.length !== width)))
      return false;
    const blanks = valued.filter((c) => isMissing(cells[c] ?? '')).length;
    return (
      !isComment &&
      (2 * values > valued.length || (values > 0 && cells.length > 1 && values + blanks === valued.length))
    );
  };
  const firstLine = Math.min(top.find(fits)?.number ?? Infinity, usual.at(-1)!.number);
  const preamble = top.filter(({ number }) => number < firstLine);
  return {
    name,
    bytes,
    delimiter,
    mark,
    preamble,
    firstLine,
    firstRow: usual[0],
    rows,
    columns,
    bytesPerRow: usual.at(-1)!.text.length,
  };
}

/** A cursor whose next line is the given one, or the first that follows it. */
export function rowsFrom({ name, bytes, delimiter, mark }: Sample, firstLine: number): Rows {
  const scout = new Rows(name, bytes, delimiter);
  const rows = new Rows(name, bytes, delimiter, mark);
  while (scout.next() && scout.line < firstLine) rows.next();
  return rows;
}
