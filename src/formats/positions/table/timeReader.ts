import { DAY_MS, SECOND_MS, WEEK_MS, calendarFromGps, gpsFromWeek, parseIso } from '../../../core/basics/time';
import { Midnights, clockMsOf, dateMsOf, dateMsOfDayOfYear, gpsFromZone, zoneOf } from '../calendar';
import type { Mapping, Role } from '../mapping';
import { cachedCell } from './cachedCell';
import { numberAt } from './numbers';
import type { Rows } from './rows';
import type { Column, Sample } from './sample';
import { Stamp, isClockTail } from './stamp';
import { lacksClock, lacksDate, timeFormOf } from './timeColumns';

const MJD_ZERO_MS = Date.UTC(1858, 10, 17);
const SERIAL_ZERO_MS = Date.UTC(1899, 11, 30);

/** Six decimals of a day are 86 ms, so such stamps miss their second unless the epochs come faster than that. */
function isCoarse({ decimals, values }: Column): boolean {
  const stepMs = (Math.abs(values.at(-1)! - values[0]) * DAY_MS) / (values.length - 1);
  return decimals <= 6 && !(stepMs < 800);
}

export const hasClockTail = ({ columns }: Sample, column: number): boolean =>
  isClockTail(columns[column + 1]?.cells[0] ?? '');

/** Gives the GPS time of the cursor's row, or NaN. The mapping's roles must hold one of the time forms. */
export function timeReader(rows: Rows, sample: Sample, mapping: Mapping): () => number {
  const form = timeFormOf(mapping.columns)!;
  const placeOf = (role: Role): number => (form.includes(role) ? mapping.columns.indexOf(role) : -1);
  const numberIn = (role: Role): (() => number) => {
    const column = placeOf(role);
    return column < 0 ? () => 0 : () => numberAt(rows, column, true);
  };
  const zoneMs = zoneOf(mapping.timeScale);

  if (form[0] === 'week') {
    const [weekAt, secondAt] = form.map(placeOf);
    const perSecond = form[1] === 'msOfWeek' ? SECOND_MS : 1;
    return () => {
      const week = numberAt(rows, weekAt, true);
      const second = numberAt(rows, secondAt, true) / perSecond;
      // Some programs count on past the end of the week in which the file began.
      if (!(Number.isInteger(week) && second >= 0 && second * SECOND_MS < 2 * WEEK_MS)) return NaN;
      return gpsFromZone(calendarFromGps(gpsFromWeek(week, second)), zoneMs, false);
    };
  }

  const stamp = new Stamp(rows.bytes, mapping.dateOrder);
  const stampIn = (role: Role): (() => boolean) => {
    const column = placeOf(role);
    const tailed = hasClockTail(sample, column);
    return () =>
      column < rows.count &&
      stamp.read(rows.starts[column], rows.ends[column]) &&
      (!tailed || (column + 1 < rows.count && stamp.readMore(rows.starts[column + 1], rows.ends[column + 1])));
  };
  const fromStamp = (calendarMs: number): number =>
    gpsFromZone(calendarMs, Number.isNaN(stamp.zoneMs) ? zoneMs : stamp.zoneMs, stamp.inSecondSixty);

  const [first, second, third] = form.map(numberIn);
  const firstStamp = stampIn(form[0]);
  const dates: Partial<Record<Role, () => number>> = {
    stamp: () => (firstStamp() ? stamp.dateMs + (stamp.clockMs || 0) : NaN),
    date: cachedCell(rows, placeOf(form[0]), () => (firstStamp() ? stamp.dateMs : NaN)),
    year: form[1] === 'month' ? () => dateMsOf(first(), second(), third()) : () => dateMsOfDayOfYear(first(), second()),
    mjd: () => MJD_ZERO_MS + first() * DAY_MS,
    serial: () => SERIAL_ZERO_MS + first() * DAY_MS,
    gpsSeconds: () => calendarFromGps(first() * SECOND_MS),
    unix: () => first() * (first() > 1e11 ? 1 : SECOND_MS),
  };
  const date = dates[form[0]] ?? (() => NaN);
  if (form.length === 1 && ['stamp', 'gpsSeconds', 'unix'].includes(form[0])) return () => fromStamp(date());
  if (lacksClock(form)) {
    const days = sample.columns[placeOf(form.at(-1)!)];
    const stepMs = days && isCoarse(days) ? SECOND_MS : 1;
    return () => fromStamp(Math.round(date() / stepMs) * stepMs);
  }

  const clockStamp = stampIn('clock');
  const [hour, minute, seconds] = (['hour', 'minute', 'second'] as const).map(numberIn);
  const fromParts = (): number => {
    stamp.inSecondSixty = seconds() >= 60;
    return clockMsOf(hour(), minute(), seconds());
  };
  const secondOfDay = (): number => (seconds() >= 0 && seconds() <= 86_401 ? seconds() * SECOND_MS : NaN);
  const clock = form.includes('clock')
    ? () => (clockStamp() ? stamp.clockMs : NaN)
    : form.includes('hour')
      ? fromParts
      : secondOfDay;
  if (lacksDate(form)) {
    const startMs = calendarFromGps(parseIso(mapping.date ?? '') ?? NaN);
    const midnights = new Midnights();
    return () => fromStamp(startMs + midnights.unwrap(clock()));
  }
  // A day number may carry the time of day a second time, as its fraction.
  return () => fromStamp(Math.floor(date() / DAY_MS) * DAY_MS + clock());
}
