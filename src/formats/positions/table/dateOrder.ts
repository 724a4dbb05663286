import { DAY_MS, HOUR_MS } from '../../../core/basics/time';
import type { DateOrder, Mapping, Role } from '../mapping';
import { rowsFrom, type Sample } from './sample';
import { stampOf } from './stamp';
import { timeFormOf } from './timeColumns';
import { timeReader } from './timeReader';

/** Counts what speaks against an order: rows that have no such date, and midnights that leap by weeks. */
function faultsOf(sample: Sample, mapping: Mapping): { invalid: number; leaps: number; midnights: number } {
  const rows = rowsFrom(sample, sample.firstLine);
  const time = timeReader(rows, sample, { ...mapping, timeScale: 'gps' });
  const faults = { invalid: 0, leaps: 0, midnights: 0 };
  let lastMs = NaN;
  while (rows.next()) {
    const timeMs = time();
    if (Number.isNaN(timeMs)) faults.invalid++;
    else {
      const stepMs = Math.abs(timeMs - lastMs);
      if (stepMs > 20 * DAY_MS) faults.leaps++;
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
export function dateOrdersOf(sample: Sample, mapping: Mapping): DateOrder[] {
  const cell = firstDateOf(sample, mapping.columns);
  if (!stampOf(cell)?.usedOrder) return [];
  // Nobody who writes dots puts the month first.
  const dotted = /^\d\d?\.\s?\d/.test(cell);
  const shortYear = /^\d\d[/-]\d\d?[/-]\d\d?(\D|$)/.test(cell);
  const orders: DateOrder[] = shortYear ? ['dmy', 'mdy', 'ymd'] : ['dmy', 'mdy'];
  let trials = orders.map((dateOrder) => ({ dateOrder, ...faultsOf(sample, { ...mapping, dateOrder }) }));
  const fewestInvalid = Math.min(...trials.map(({ invalid }) => invalid));
  trials = trials.filter(({ invalid }) => invalid === fewestInvalid);
  const smooth = trials.filter(({ midnights, leaps }) => midnights > 0 && leaps === 0);
  if (smooth.length > 0) trials = smooth;
  // On 4 April the order makes no difference.
  const sameDay =
    new RegExp(`^0?(\\d+)\\D0?\\1\\D`).test(cell) &&
    !shortYear &&
    trials.every(({ leaps, midnights }) => leaps + midnights === 0);
  return trials.map(({ dateOrder }) => dateOrder).slice(0, dotted || sameDay ? 1 : undefined);
}
