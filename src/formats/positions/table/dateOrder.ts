import { DAY_MS, HOUR_MS } from '../../../core/basics/time';
import type { DateOrder, Mapping, Role } from '../mapping';
import { rowsFrom, type Sample } from './sample';
import { stampOf } from './stamp';
import { timeFormOf } from './timeForms';
import { timeReader } from './timeReader';
import { contradictionIn } from './witnesses';

/** Counts what speaks against an order: rows that have no such date, and midnights that leap by weeks. */
function faultsOf(
  sample: Sample,
  mapping: Mapping,
): { invalid: number; leaps: number; yearLeaps: number; midnights: number } {
  const rows = rowsFrom(sample, sample.firstLine);
  const time = timeReader(rows, sample, { ...mapping, timeScale: 'gps' });
  const faults = { invalid: 0, leaps: 0, yearLeaps: 0, midnights: 0 };
  let lastMs = NaN;
  while (rows.next()) {
    const timeMs = time();
    if (Number.isNaN(timeMs)) faults.invalid++;
    else {
      const stepMs = Math.abs(timeMs - lastMs);
      if (stepMs > 20 * DAY_MS) faults.leaps++;
      if (stepMs >= 365 * DAY_MS) faults.yearLeaps++;
      if (stepMs <= HOUR_MS && Math.floor(timeMs / DAY_MS) !== Math.floor(lastMs / DAY_MS)) faults.midnights++;
      lastMs = timeMs;
    }
  }
  return faults;
}

/** The first date that is written as one, or else nothing. */
export function firstDateOf(sample: Sample, columns: Role[]): string {
  const [role] = timeFormOf(columns) ?? [];
  return role === 'stamp' || role === 'date' ? (sample.columns[columns.indexOf(role)]?.cells[0] ?? '') : '';
}

/** The orders that the file's dates allow, the likeliest first. None where its dates need no order. */
export function dateOrdersOf(sample: Sample, mapping: Mapping, timeRoles: (Role | undefined)[] = []): DateOrder[] {
  const cell = firstDateOf(sample, mapping.columns);
  if (!stampOf(cell)?.usedOrder) return [];
  // Nobody who writes dots puts the month first.
  const dotted = /^\d\d?\.\s?\d/.test(cell);
  const shortYear = /^\d\d[/.-]\d\d?[/.-]\d\d?(\D|$)/.test(cell);
  const namesMonth = /^\W*(\d\d?\W*)?\p{L}{3}/u.test(cell);
  // 14-Mar-21 is how spreadsheets write a date, but 21MAR14 and 14MAR21 are both in use.
  const isPacked = /^\d\d\p{L}{3}\d\d/u.test(cell);
  const orders: DateOrder[] = namesMonth ? ['dmy', 'ymd'] : shortYear ? ['dmy', 'mdy', 'ymd'] : ['dmy', 'mdy'];
  const witnessed = orders.filter((dateOrder) => !contradictionIn(sample, { ...mapping, dateOrder }, timeRoles));
  let trials = (witnessed.length > 0 ? witnessed : orders).map((dateOrder) => ({
    dateOrder,
    ...faultsOf(sample, { ...mapping, dateOrder }),
  }));
  const fewestInvalid = Math.min(...trials.map(({ invalid }) => invalid));
  trials = trials.filter(({ invalid }) => invalid === fewestInvalid);
  const smooth = trials.filter(({ midnights, leaps }) => midnights > 0 && leaps === 0);
  if (smooth.length > 0) trials = smooth;
  // With the day and the year changed over, daily rows lie a year apart.
  const daily = trials.filter(({ yearLeaps }) => yearLeaps === 0);
  if (daily.length > 0 && trials.every(({ yearLeaps }) => yearLeaps !== 1)) trials = daily;
  // On 4 April the order makes no difference.
  const sameDay =
    new RegExp(`^0?(\\d+)\\D0?\\1\\D`).test(cell) &&
    !shortYear &&
    trials.every(({ leaps, midnights }) => leaps + midnights === 0);
  return trials
    .map(({ dateOrder }) => dateOrder)
    .slice(0, dotted || sameDay || (namesMonth && !isPacked) ? 1 : undefined);
}
