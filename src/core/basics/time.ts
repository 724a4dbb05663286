/**
 * Every time in Stillpoint is GPS time, in whole milliseconds since 1980-01-06 00:00:00.
 * A "calendar" value is what `Date.UTC` returns for a clock reading, whichever scale that clock keeps.
 */

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
export const WEEK_MS = 7 * DAY_MS;

/** The Julian year. */
export const DAYS_PER_YEAR = 365.25;
export const YEAR_MS = DAYS_PER_YEAR * DAY_MS;

/** The GPS constellation stands in the same place again after about this time, 246 s short of a day. */
export const NOMINAL_REPEAT_MS = 86_154_000;

/** From `startMs` up to, but not including, `endMs`. */
export interface Period {
  startMs: number;
  endMs: number;
}

const GPS_EPOCH_CALENDAR_MS = Date.UTC(1980, 0, 6);

/** The months at whose start UTC fell one more second behind GPS time (IERS Bulletin C). */
// prettier-ignore
const LEAP_MONTHS = [
  '1981-07', '1982-07', '1983-07', '1985-07', '1988-01', '1990-01', '1991-01', '1992-07', '1993-07',
  '1994-07', '1996-01', '1997-07', '1999-01', '2006-01', '2009-01', '2012-07', '2015-07', '2017-01',
].map((month) => Date.parse(`${month}-01T00:00:00Z`));

/** GPS time minus UTC, in seconds. For a stamp of 23:59:60, ask with the start of its minute. */
export function leapSecondsAt(utcCalendarMs: number): number {
  let count = LEAP_MONTHS.length;
  while (count > 0 && utcCalendarMs < LEAP_MONTHS[count - 1]) count--;
  return count;
}

export const gpsFromCalendar = (gpsCalendarMs: number): number => gpsCalendarMs - GPS_EPOCH_CALENDAR_MS;

export const calendarFromGps = (gpsMs: number): number => gpsMs + GPS_EPOCH_CALENDAR_MS;

export const gpsFromUtc = (utcCalendarMs: number): number =>
  gpsFromCalendar(utcCalendarMs) + leapSecondsAt(utcCalendarMs) * SECOND_MS;

export const gpsFromWeek = (week: number, secondOfWeek: number): number =>
  week * WEEK_MS + Math.round(secondOfWeek * SECOND_MS);

/** Whole days since the GPS epoch. */
export const dayOf = (gpsMs: number): number => Math.floor(gpsMs / DAY_MS);

export const periodOfDay = (day: number): Period => ({ startMs: day * DAY_MS, endMs: (day + 1) * DAY_MS });

/** The days that a period touches. */
export function daysOf({ startMs, endMs }: Period): number[] {
  const first = dayOf(startMs);
  return Array.from({ length: Math.max(0, Math.ceil(endMs / DAY_MS) - first) }, (_, index) => first + index);
}

export const floorTo = (gpsMs: number, stepMs: number): number => Math.floor(gpsMs / stepMs) * stepMs;

/** The whole steps that a period touches. */
export const widenTo = ({ startMs, endMs }: Period, stepMs: number): Period => ({
  startMs: floorTo(startMs, stepMs),
  endMs: Math.ceil(endMs / stepMs) * stepMs,
});

/** A period cut at each midnight. */
export const splitByDay = (span: Period): { day: number; period: Period }[] =>
  daysOf(span).map((day) => {
    const whole = periodOfDay(day);
    return {
      day,
      period: { startMs: Math.max(whole.startMs, span.startMs), endMs: Math.min(whole.endMs, span.endMs) },
    };
  });

export const overlaps = (a: Period, b: Period): boolean => a.startMs < b.endMs && b.startMs < a.endMs;

/** The shortest period that holds all the given ones. */
export function spanOf(periods: readonly Period[]): Period | undefined {
  if (periods.length === 0) return undefined;
  return {
    startMs: periods.reduce((least, period) => Math.min(least, period.startMs), Infinity),
    endMs: periods.reduce((most, period) => Math.max(most, period.endMs), -Infinity),
  };
}

/** ISO 8601 without a zone, with milliseconds only where there are any. */
export function formatIso(gpsMs: number): string {
  return new Date(calendarFromGps(gpsMs)).toISOString().replace(/(\.000)?Z$/, '');
}

export const formatDate = (gpsMs: number): string => formatIso(gpsMs).slice(0, 10);

export const formatMinute = (gpsMs: number): string => formatIso(gpsMs).slice(0, 16).replace('T', ' ');

/** In GPS time, which the caller says. */
export const formatPeriod = ({ startMs, endMs }: Period): string =>
  `${formatMinute(startMs)} to ${formatMinute(endMs)}`;

/** Reads a GPS time written as ISO 8601 without a zone; the time of day, or its seconds, may be left off. */
export function parseIso(text: string): number | undefined {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?$/.exec(text.trim());
  if (!match) return undefined;
  const [, date, time = '00:00'] = match;
  const calendarMs = Date.parse(`${date}T${time}Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(calendarMs) || !new Date(`${date}T00:00Z`).toISOString().startsWith(date)) return undefined;
  return gpsFromCalendar(calendarMs);
}

export const gpsNow = (): number => gpsFromUtc(Date.now());
