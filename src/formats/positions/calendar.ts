import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, gpsFromCalendar, leapSecondsAt } from '../../core/basics/time';
import type { TimeScale } from './mapping';

export const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 80 ? 2000 : 1900));

let lastKey = NaN;
let lastDateMs = NaN;

/** The calendar value of a date, or NaN if there is no such date. Most rows repeat the date before, so it is kept. */
export function dateMsOf(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return NaN;
  const key = (year * 16 + month) * 32 + day;
  if (key !== lastKey) {
    const dateMs = Date.UTC(fullYear(year), month - 1, day);
    lastKey = key;
    // Date.UTC rolls 30 February over into March.
    lastDateMs = Number.isInteger(day) && (day <= 28 || dateMs < Date.UTC(fullYear(year), month)) ? dateMs : NaN;
  }
  return lastDateMs;
}

/** The day may have a fraction. */
export function dateMsOfDayOfYear(year: number, day: number): number {
  const isLeapYear = fullYear(year) % 4 === 0;
  return day >= 1 && day < (isLeapYear ? 367 : 366) ? dateMsOf(year, 1, 1) + (day - 1) * DAY_MS : NaN;
}

/** Milliseconds since midnight, or NaN if no clock shows this. 24:00:00 and a 60th second do occur. */
export function clockMsOf(hour: number, minute: number, second: number): number {
  const valid = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 61;
  const clockMs = hour * HOUR_MS + minute * MINUTE_MS + Math.round(second * SECOND_MS);
  return valid && (hour < 24 || clockMs === DAY_MS) ? clockMs : NaN;
}

/** How far a clock is ahead of UTC. Infinity stands for GPS time, whose lead varies. */
export type ZoneMs = number;
const GPS_ZONE: ZoneMs = Infinity;

/** Not for a named zone, whose lead varies too. */
export function zoneOf(scale: TimeScale): ZoneMs {
  if (scale === 'gps') return GPS_ZONE;
  if (scale === 'utc') return 0;
  const [hours, minutes] = scale.slice(1).split(':').map(Number);
  return (scale[0] === '-' ? -1 : 1) * (hours * HOUR_MS + minutes * MINUTE_MS);
}

/** The names of time scales that mean one thing only, in lower case. */
export const SCALE_WORDS = new Map<string, TimeScale>([
  ['gpst', 'gps'],
  ['gps', 'gps'],
  ['utc', 'utc'],
  ['gmt', 'utc'],
  ['jst', '+09:00'],
  ['cet', '+01:00'],
  ['mez', '+01:00'],
  ['cest', '+02:00'],
  ['mesz', '+02:00'],
]);

/** `inSecondSixty` marks a stamp such as 23:59:60, whose calendar value has run into the next minute. */
export function gpsFromZone(calendarMs: number, zoneMs: ZoneMs, inSecondSixty: boolean): number {
  if (zoneMs === GPS_ZONE) return gpsFromCalendar(calendarMs);
  const utcMs = Math.round(calendarMs) - zoneMs;
  return gpsFromCalendar(utcMs) + leapSecondsAt(inSecondSixty ? utcMs - MINUTE_MS : utcMs) * SECOND_MS;
}

/** Counts the midnights in a run of times of day, which may also run backwards. */
export class Midnights {
  private days = 0;
  private lastMs = NaN;

  /** The time since the start of the first day. */
  unwrap(clockMs: number): number {
    if (clockMs < this.lastMs - 12 * HOUR_MS) this.days++;
    if (clockMs > this.lastMs + 23 * HOUR_MS) this.days--;
    if (!Number.isNaN(clockMs)) this.lastMs = clockMs;
    return this.days * DAY_MS + clockMs;
  }
}
