/** Checks a table's time against the columns that give it a second time, such as an MJD beside a date. */
import { DAY_MS, formatDate } from '../../../core/basics/time';
import { quoted } from '../../../core/basics/words';
import { EARLIEST_MS, LATEST_MS } from '../../limits';
import type { Mapping, Role } from '../mapping';
import { rowsFrom, type Sample } from './sample';
import { timeFormOf } from './timeForms';
import { timeReader } from './timeReader';

/** Stamps are left out, because a second one may well say when the row was computed or received. */
const WITNESSES: Role[][] = [
  ['mjd'],
  ['julianDate'],
  ['week', 'secondOfWeek'],
  ['year', 'month', 'day'],
  ['year', 'dayOfYear'],
  ['decimalYear'],
  ['unix'],
];

/** Zones, a day's start against its middle, and the several lengths of a decimal year all stay within this. */
const MOST_DIFFERENCE_MS = 2 * DAY_MS;
const CHECKED_ROWS = 400;

/** The first row whose two times differ. `roles` holds what each column could be, whether it is used or not. */
export function contradictionIn(
  sample: Sample,
  mapping: Mapping,
  roles: (Role | undefined)[],
): { line: number; cause: string } | undefined {
  const form = timeFormOf(mapping.columns);
  if (!form) return undefined;
  const used = form.map((role) => mapping.columns.indexOf(role));
  for (const witness of WITNESSES) {
    const places = witness.map((role) => roles.indexOf(role));
    if (places.includes(-1) || places.every((c) => used.includes(c))) continue;
    const rows = rowsFrom(sample, sample.firstLine);
    const columns = roles.map((role, c) => (places.includes(c) ? role! : 'ignore'));
    const [time, otherTime] = [mapping.columns, columns].map((columns) =>
      timeReader(rows, sample, { ...mapping, columns, timeScale: 'gps' }),
    );
    const roundingMs = witness[0] === 'decimalYear' ? 366 * DAY_MS * 10 ** -sample.columns[places[0]].decimals : 0;
    for (let row = 0; row < CHECKED_ROWS && rows.next(); row++) {
      const [timeMs, otherMs] = [time(), otherTime()];
      const areDates = Math.abs(timeMs) < 2 * LATEST_MS && otherMs >= EARLIEST_MS && otherMs < LATEST_MS;
      if (!areDates || !rows.ended || Math.abs(timeMs - otherMs) <= MOST_DIFFERENCE_MS + roundingMs) continue;
      const [one, other] = [used, places].map((all) => quoted(all.map((c) => rows.text(c)).join(' ')));
      return {
        line: rows.line,
        cause: `${one} reads as ${formatDate(timeMs)}, but ${other} as ${formatDate(otherMs)}.`,
      };
    }
  }
  return undefined;
}
