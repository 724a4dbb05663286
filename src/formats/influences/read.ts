/** Reads a table with a time and one column per influence. */
import { InputError } from '../../core/basics/errors';
import { gpsFromCalendar } from '../../core/basics/time';
import { counted, quoted } from '../../core/basics/words';
import type { Influences, Readings } from '../../core/model/influence';
import { DATE_ORDER_LABELS, timeScaleLabel, type Mapping } from '../positions/mapping';
import { dateOrdersOf } from '../positions/table/dateOrder';
import { isMissing, numberAt, numberOf } from '../positions/table/numbers';
import { BLANKS } from '../positions/table/rows';
import { rowsFrom } from '../positions/table/sample';
import { stampOf } from '../positions/table/stamp';
import { lacksDate, timeFormOf } from '../positions/table/timeForms';
import { timeReader } from '../positions/table/timeReader';
import { readingColumns } from './recognise';
import { tableOf, withoutUnit, type Table } from './table';

export { isInfluenceFile, looksLikeInfluences } from './recognise';

const [EARLIEST_MS, LATEST_MS] = [1900, 2100].map((year) => gpsFromCalendar(Date.UTC(year, 0, 1)));
/** What loggers and weather services write for "no reading". */
const NO_READING = [-999, -999.9, -999.99, -9999, -9999.9, -99999, -6999, -7999];
/** Beyond this a number is a fault, and its square would swamp a fit. */
const LARGEST_READING = 1e12;
/** Such a header says nothing, and two files that use it hold different things. */
const NAMELESS = /^(value|values|reading|wert|messwert|valeur)$/i;

export interface InfluenceTable {
  influences: Influences;
  assumptions: string[];
  warnings: string[];
}

/** What the user has said about the times. */
type Answer = Pick<Mapping, 'timeScale' | 'dateOrder'>;

interface Gathered {
  name: string;
  column: number;
  timeMs: number[];
  values: number[];
  unreadable: number;
  firstUnreadable: string;
}

function mappingOf(
  { sample, names, roles }: Table,
  { assumptions, warnings }: InfluenceTable,
  answer?: Answer,
): Mapping {
  const scale = names.find((name, c) => roles[c] !== 'ignore' && name.scale)?.scale;
  const absolute = roles.includes('unix') ? 'utc' : roles.includes('week') ? 'gps' : undefined;
  const timeScale = scale ?? absolute ?? answer?.timeScale ?? 'gps';
  const mapping: Mapping = { columns: roles, kind: 'local', unit: 'm', timeScale, dateOrder: 'dmy' };
  const zoned = sample.rows[0].some((cell) => Number.isFinite(stampOf(cell)?.zoneMs));
  if (zoned) assumptions.push('Times were converted to GPS time by the zone in each stamp.');
  else if (timeScale !== 'gps') assumptions.push(`Times were converted from ${timeScaleLabel(timeScale)} to GPS time.`);
  else if (!answer && !scale && !absolute)
    assumptions.push('Times are taken to be GPS time. For local time, head the column such as “time (UTC+1)”.');
  const possible = dateOrdersOf(sample, mapping);
  const orders = answer && possible.includes(answer.dateOrder) ? [answer.dateOrder] : possible;
  if (orders.length === 0) return mapping;
  const order = `Dates are read as ${DATE_ORDER_LABELS[orders[0]].toLowerCase()}`;
  if (orders.length > 1) warnings.push(`${order}, though they would also fit another order.`);
  else assumptions.push(`${order}.`);
  return { ...mapping, dateOrder: orders[0] };
}

function gather(table: Table, mapping: Mapping, all: Gathered[]): void {
  const { sample, names } = table;
  const rows = rowsFrom(sample, sample.firstLine);
  const time = timeReader(rows, sample, mapping);
  const titles = new Set(sample.preamble.map(({ text }) => text));
  const width = Math.max(names.length, table.roles.findLastIndex((role) => role !== 'ignore') + 1);
  while (rows.next()) {
    const timeMs = rows.isComment() ? NaN : Math.round(time());
    if (!(timeMs >= EARLIEST_MS && timeMs < LATEST_MS)) {
      // Joined files repeat their header.
      if (rows.isComment() || titles.has(rows.lineText())) continue;
      throw rows.error(`${quoted(rows.lineText())} has no time that can be read.`);
    }
    // With a cell too many, or one too few between blanks, readings would land in the wrong column.
    if (rows.count > width || (sample.delimiter === BLANKS && rows.count < width))
      throw rows.error(`the row has ${counted(rows.count, 'cell')}, and the header names ${width}.`);
    for (const own of all) {
      const plain = numberAt(rows, own.column, true);
      const value = Number.isNaN(plain) ? numberOf(withoutUnit(rows.text(own.column)), rows.mark, true) : plain;
      if (Math.abs(value) < LARGEST_READING) {
        if (NO_READING.includes(value)) continue;
        own.timeMs.push(timeMs);
        own.values.push(value);
      } else if (!isMissing(rows.text(own.column)) && own.unreadable++ === 0)
        own.firstUnreadable = `${quoted(rows.text(own.column))} in line ${rows.line}`;
    }
  }
}

/** In ascending time. Of several readings at one time the last holds. */
function ordered({ name, timeMs, values }: Gathered, warnings: string[]): Readings {
  const order = timeMs.map((_, i) => i).sort((a, b) => timeMs[a] - timeMs[b] || a - b);
  const repeats = (i: number, k: number): boolean => timeMs[i] === timeMs[order[k + 1]];
  const differing = order.filter((i, k) => repeats(i, k) && values[i] !== values[order[k + 1]]).length;
  if (differing > 0)
    warnings.push(`${quoted(name)} repeats a time with another value in ${counted(differing, 'row')}. The last holds.`);
  const kept = order.filter((i, k) => !repeats(i, k));
  return { timeMs: new Float64Array(kept.map((i) => timeMs[i])), values: new Float64Array(kept.map((i) => values[i])) };
}

/** The file's name without folder, ending, date or number. */
const stemOf = (file: string): string =>
  (file.split('/').at(-1) ?? '').replace(/(\.influences)?\.\w+(\.gz)?$/i, '').replace(/[\s_-]*\d{4}[\d\s_-]*$/, '');

/** `text` is as `narrowText` gives it. */
export function readInfluenceTable(file: string, text: Uint8Array, answer?: Answer): InfluenceTable {
  const table = tableOf(file, text);
  if (!table) throw new InputError(file, 'it has no rows with a time and a reading, such as 2014-04-01T00:00:00,8.4.');
  if (table.names.length === 0)
    throw new InputError(file, 'it has no header that names its columns, such as time_gpst,air_c.', 'line 1');
  const form = timeFormOf(table.roles);
  const top = `line ${table.sample.firstLine}`;
  if (!form || lacksDate(form))
    throw new InputError(file, 'no column holds a date and time, such as 2014-04-01T00:00:00.', top);
  const all = readingColumns(table).map((column): Gathered => {
    const header = table.names[column].text;
    const name = (NAMELESS.test(header) && !/influences\./i.test(file) && stemOf(file)) || header;
    return { name, column, timeMs: [], values: [], unreadable: 0, firstUnreadable: '' };
  });
  const twice = all.find(({ name }, i) => all.findIndex((other) => other.name === name) < i);
  if (twice) throw new InputError(file, `two columns are named ${quoted(twice.name)}.`, 'its header');

  const influences = new Map<string, Readings>();
  const result: InfluenceTable = { influences, assumptions: [], warnings: [] };
  gather(table, mappingOf(table, result, answer), all);
  for (const own of all) {
    const { name, unreadable, firstUnreadable } = own;
    if (unreadable > 0)
      result.warnings.push(
        `${quoted(name)} has no number in ${counted(unreadable, 'row')}, first ${firstUnreadable}. Those count as missing.`,
      );
    if (own.timeMs.length > 0) influences.set(name, ordered(own, result.warnings));
    else result.warnings.push(`${quoted(name)} has no readings.`);
  }
  if (influences.size === 0) throw new InputError(file, 'no column beside the time holds numbers.', top);
  return result;
}
