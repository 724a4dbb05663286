import { DAY_MS, HOUR_MS, SECOND_MS, WEEK_MS, calendarFromGps, gpsFromWeek, parseIso } from '../../../core/basics/time';
import { Midnights, clockMsOf, dateMsOf, dateMsOfDayOfYear, gpsFromZone, zoneOf } from '../calendar';
import type { Mapping, Role } from '../mapping';
import { cachedCell } from './cachedCell';
import { numberAt } from './numbers';
import type { Rows } from './rows';
import { rowsFrom, type Column, type Sample } from './sample';
import { Stamp, isClockTail } from './stamp';
import { lacksClock, lacksDate, timeFormOf } from './timeForms';
import { median } from '../../../core/statistics/median';
import { isZoneName, zoneClock } from '../zones';
import { J2000_MS, decimalYearReader, roundest } from './fractions';

const MJD_ZERO_MS = Date.UTC(1858, 10, 17);
const JULIAN_ZERO_MS = MJD_ZERO_MS - 2_400_000.5 * DAY_MS;
const SERIAL_ZERO_MS = Date.UTC(1899, 11, 30);

/** Six decimals of a day are 86 ms, so such stamps miss their second unless the epochs come faster than that. */
function isCoarse({ decimals, values }: Column): boolean {
  const stepMs = (Math.abs(values.at(-1)! - values[0]) * DAY_MS) / (values.length - 1);
  return decimals <= 6 && !(stepMs < 800);
}

export const hasClockTail = ({ columns }: Sample, column: number): boolean =>
  isClockTail(columns[column + 1]?.cells[0] ?? '');

function zoneReader(rows: Rows, { timeScale, columns }: Mapping): (calendarMs: number) => number {
  if (!isZoneName(timeScale)) {
    const zoneMs = zoneOf(timeScale);
    return () => zoneMs;
  }
  const clock = zoneClock(timeScale);
  const stationAt = columns.indexOf('station');
  return (calendarMs) => clock(calendarMs, stationAt < 0 ? '' : rows.text(stationAt));
}

/** Gives the GPS time of the cursor's row, or NaN. The mapping's roles must hold one of the time forms. */
export function timeReader(rows: Rows, sample: Sample, mapping: Mapping): () => number {
  const form = timeFormOf(mapping.columns)!;
  const placeOf = (role: Role): number => (form.includes(role) ? mapping.columns.indexOf(role) : -1);
  const numberIn = (role: Role): (() => number) => {
    const column = placeOf(role);
    return column < 0 ? () => 0 : () => numberAt(rows, column, true);
  };
  const zoneAt = zoneReader(rows, mapping);

  if (form[0] === 'week' && form[1] !== 'dayOfWeek') {
    const [weekAt, secondAt] = form.map(placeOf);
    const isGps = mapping.timeScale === 'gps';
    const perSecond = form[1] === 'msOfWeek' ? SECOND_MS : 1;
    return () => {
      const week = numberAt(rows, weekAt, true);
      const second = numberAt(rows, secondAt, true) / perSecond;
      // Some programs count on past the end of the week in which the file began.
      if (!(Number.isInteger(week) && second >= 0 && second * SECOND_MS < 2 * WEEK_MS)) return NaN;
      if (isGps) return gpsFromWeek(week, second);
      const calendarMs = calendarFromGps(gpsFromWeek(week, second));
      return gpsFromZone(calendarMs, zoneAt(calendarMs), false);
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
    gpsFromZone(calendarMs, Number.isNaN(stamp.zoneMs) ? zoneAt(calendarMs) : stamp.zoneMs, stamp.inSecondSixty);

  const [first, second, third] = form.map(numberIn);
  const firstStamp = stampIn(form[0]);
  const ofDecimalYear = decimalYearReader(sample.columns[placeOf('decimalYear')]);
  const dates: Partial<Record<Role, () => number>> = {
    stamp: () => (firstStamp() ? stamp.dateMs + (stamp.clockMs || 0) : NaN),
    date: cachedCell(rows, placeOf(form[0]), () => (firstStamp() ? stamp.dateMs : NaN)),
    year: form[1] === 'month' ? () => dateMsOf(first(), second(), third()) : () => dateMsOfDayOfYear(first(), second()),
    mjd: () => MJD_ZERO_MS + first() * DAY_MS,
    julianDate: () => JULIAN_ZERO_MS + first() * DAY_MS,
    week: () => calendarFromGps(first() * WEEK_MS + (second() < 7 ? second() : NaN) * DAY_MS),
    decimalYear: () => ofDecimalYear(first()),
    j2000Seconds: () => J2000_MS + first() * SECOND_MS,
    serial: () => SERIAL_ZERO_MS + first() * DAY_MS,
    gpsSeconds: () => calendarFromGps(first() * SECOND_MS),
    unix: () => first() * (first() > 1e11 ? 1 : SECOND_MS),
  };
  const date = dates[form[0]] ?? (() => NaN);
  if (form.length === 1 && !lacksClock(form) && !lacksDate(form)) return () => fromStamp(date());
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
  const packed = numberIn('packedClock');
  const fromPacked = (): number => {
    const digits = packed();
    stamp.inSecondSixty = digits % 100 >= 60;
    return clockMsOf(Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100);
  };
  const hours = numberIn(form.at(-1)!);
  const digitMs = HOUR_MS * 10 ** -(sample.columns[placeOf(form.at(-1)!)]?.decimals ?? 9);
  // A session that runs over midnight may count on past 24.
  const fromHours = (): number => (hours() >= 0 && hours() < 48 ? roundest(hours() * HOUR_MS, digitMs) : NaN);
  const clocks: Partial<Record<Role, () => number>> = {
    clock: () => (clockStamp() ? stamp.clockMs : NaN),
    packedClock: fromPacked,
    second: secondOfDay,
  };
  const clock = form.includes('minute') ? fromParts : (clocks[form.at(-1)!] ?? fromHours);
  if (lacksDate(form)) {
    const startMs = calendarFromGps(parseIso(mapping.date ?? '') ?? NaN);
    const midnights = new Midnights();
    return () => fromStamp(startMs + midnights.unwrap(clock()));
  }
  // A day number may carry the time of day a second time, as its fraction.
  return () => fromStamp(Math.floor(date() / DAY_MS) * DAY_MS + clock());
}

const INTERVAL_ROWS = 60;

/** The usual time from a station's row to its next, near the top of the table. NaN where there is no second row. */
export function intervalIn(sample: Sample, mapping: Mapping): number {
  const rows = rowsFrom(sample, sample.firstLine);
  const time = timeReader(rows, sample, { ...mapping, timeScale: 'gps', date: '2000-01-01' });
  const stationAt = mapping.columns.indexOf('station');
  const lastMs = new Map<string, number>();
  const steps: number[] = [];
  while (steps.length < INTERVAL_ROWS && rows.line < sample.firstLine + 10 * INTERVAL_ROWS && rows.next()) {
    const [timeMs, station] = [time(), stationAt < 0 ? '' : rows.text(stationAt)];
    const stepMs = Math.abs(timeMs - (lastMs.get(station) ?? NaN));
    if (stepMs > 0) steps.push(stepMs);
    lastMs.set(station, timeMs);
  }
  return median(steps);
}
