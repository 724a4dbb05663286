/** The top of a table of readings: its delimiter, header and time columns. */
import { MEGABYTE } from '../limits';
import type { Role } from '../positions/mapping';
import { nameOf, type Name } from '../positions/table/names';
import { decimalMarkOf, isMissing } from '../positions/table/numbers';
import { BLANKS, Rows } from '../positions/table/rows';
import { columnOf, isValue, type Column, type Line, type Sample } from '../positions/table/sample';
import { timeColumnsByContent, timeColumnsByName } from '../positions/table/timeColumns';

const DELIMITERS = [...new TextEncoder().encode('\t;|,'), BLANKS];
const TOP_LINES = 200;
/** A spreadsheet's day numbers run from 1980 to 2036 in this range, and modified Julian dates from 1995 to 2077. */
const [FIRST_SERIAL, FIRST_MJD, LAST_MJD] = [29_221, 50_000, 80_000];
const TIME_MEANINGS = ['time', 'week', 'year', 'mjd', 'unix'];

export interface Table {
  sample: Sample;
  /** One per column; none where there is no header. */
  names: Name[];
  /** Those of the time columns. The others are `ignore`. */
  roles: Role[];
}

/** A cell such as “8.4 °C”, without its unit. */
export const withoutUnit = (cell: string): string => cell.replace(/(?<=\d)\s?(°\s?[CF]?|%|[a-zA-Z/]{1,4})$/, '');

/** A time and at least one reading, or blanks where readings would be. */
function isData({ cells, isComment }: Line): boolean {
  const values = cells.filter((cell) => isValue(cell) || isValue(withoutUnit(cell))).length;
  return !isComment && (values >= 2 || (values === 1 && cells.length > 1 && cells.slice(1).every(isMissing)));
}

function topOf(name: string, bytes: Uint8Array, delimiter: number): Line[] {
  const rows = new Rows(name, bytes, delimiter);
  const lines: Line[] = [];
  while (lines.length < TOP_LINES && rows.lineEnd < MEGABYTE && rows.next()) {
    const cells = [...rows.cells(), ...new Array<string>(rows.fullCount - rows.count).fill('')];
    lines.push({ number: rows.line, text: rows.lineText(), cells, isComment: rows.isComment() });
  }
  return lines;
}

/** A unit in brackets belongs to the word before it, where blanks part the columns. */
function namesIn({ cells }: Line, delimiter: number): Name[] {
  const texts: string[] = [];
  for (const [i, cell] of cells.entries()) {
    const text = i === 0 ? cell.replace(/^(?:[%#]+|\/\/)\s*/, '') : cell;
    if (delimiter !== BLANKS) texts.push(text);
    else if (/^[([]/.test(text) && texts.length > 0) texts.push(`${texts.pop()} ${text}`);
    else if (text !== '') texts.push(text);
  }
  while (texts.at(-1) === '') texts.pop();
  return texts.map(nameOf);
}

/** A bare T beside a date is a temperature, not a time. */
const isTwoFaced = ({ text }: Name, column: Column | undefined): boolean =>
  /^t(\W|_|$)/i.test(text) && column?.content === 'number';

function rolesOf(names: Name[], columns: Column[]): Role[] {
  const dated = columns.some(({ content }) => content === 'stamp' || content === 'date');
  const plain = names.map((name, c) => ((dated || c > 0) && isTwoFaced(name, columns[c]) ? { text: name.text } : name));
  // After our own header for the time, every column is an influence, even one called “hr”.
  const own = names[0]?.text === 'time_gpst' && columns[1]?.content !== 'clock';
  const byName = timeColumnsByName(own ? plain.slice(0, 1) : plain, own ? columns.slice(0, 1) : columns).places;
  const places = Object.keys(byName).length > 0 ? byName : timeColumnsByContent(columns).places;
  const roles = columns.map((): Role => 'ignore');
  for (const [role, c] of Object.entries(places)) roles[c] = role as Role;
  // Seconds with no date are of no use, so a lone number of this size counts days.
  const { typical } = columns[places.second ?? 0];
  if (Object.keys(places).join() === 'second' && typical >= FIRST_SERIAL && typical < LAST_MJD)
    roles[places.second as number] = typical < FIRST_MJD ? 'serial' : 'mjd';
  return roles;
}

/** Undefined where the text has no rows of a time and a number. */
export function tableOf(name: string, bytes: Uint8Array): Table | undefined {
  const trials = DELIMITERS.map((delimiter) => {
    const top = topOf(name, bytes, delimiter);
    return { delimiter, top, found: top.filter(isData).length };
  });
  const most = Math.max(...trials.map(({ found }) => found));
  if (most === 0) return undefined;
  const { delimiter, top } = trials.find(({ found }) => 2 * found > most) as (typeof trials)[number];
  // Loggers put a title above the names, which may hold numbers, and units below them.
  const titles = top.filter((line) => !isData(line)).map((line) => ({ line, names: namesIn(line, delimiter) }));
  const timed = titles.find(
    ({ line, names }) =>
      names.length > 1 &&
      !line.cells.some(isValue) &&
      names.some(({ meaning = '' }) => TIME_MEANINGS.includes(meaning)),
  );
  const named = timed && (titles.find(({ line }) => !line.isComment && line.number === timed.line.number + 1) ?? timed);
  const header =
    (timed?.line.isComment && named?.names.length !== 1 ? named : timed) ??
    titles.findLast(({ line }) => line.number < (top.find(isData) as Line).number);
  const below = top.filter(({ number }) => number > (header?.line.number ?? 0));
  const rows = below.filter(isData).map(({ cells }) => cells);
  if (rows.length === 0) return undefined;

  const names = header?.names ?? [];
  const mark = decimalMarkOf(rows.flat().map(withoutUnit));
  const width = Math.max(names.length, rows[0].length);
  const columns = Array.from({ length: width }, (_, c) =>
    columnOf(
      rows.map((cells) => cells[c] ?? ''),
      mark,
    ),
  );
  // One name may head both the date and the time of day.
  if (names.length === width - 1 && columns[0].content === 'date' && columns[1].content === 'clock')
    names.unshift(names[0]);
  // A damaged first row must be refused, not taken for one more title.
  const firstLine = (below.find((line) => isData(line) || (!line.isComment && /^\d/.test(line.text))) as Line).number;
  const preamble = top.filter(({ number }) => number < firstLine);
  const bytesPerRow = rows[0].join().length;
  const sample = { name, bytes, delimiter, mark, preamble, firstLine, rows, columns, bytesPerRow };
  return { sample, names, roles: rolesOf(names, columns) };
}
