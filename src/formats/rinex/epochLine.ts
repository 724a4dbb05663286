import { DAY_MS, HOUR_MS, MINUTE_MS, gpsFromCalendar } from '../../core/basics/time';
import { FIRST_YEAR, LAST_YEAR } from '../limits';
import { SPACE, ZERO, countAt, realAt } from './lines';

export const OPENS_EPOCH = '>'.charCodeAt(0);

export const Flag = { powerFailure: 1, moving: 2, newSite: 3, slips: 6 } as const;

let lastDate = -1;
let lastDateMs = NaN;

/**
 * Reads year, month, day, hour and minute, as they stand in the records of every RINEX file, where the year ends at
 * `yearEnd`. The result counts from the GPS epoch on the file's own time scale, and is NaN for an impossible date.
 */
export function minuteAt(bytes: Uint8Array, yearStart: number, yearEnd: number): number {
  const written = countAt(bytes, yearStart, yearEnd);
  const month = countAt(bytes, yearEnd, yearEnd + 3);
  const day = countAt(bytes, yearEnd + 3, yearEnd + 6);
  const hour = countAt(bytes, yearEnd + 6, yearEnd + 9);
  const minute = countAt(bytes, yearEnd + 9, yearEnd + 12);
  const year = written < 0 || written >= 100 ? written : written + (written < 80 ? 2000 : 1900);
  if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12 || day < 1 || day > 31) return NaN;
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59) return NaN;
  const date = (year * 16 + month) * 32 + day;
  if (date !== lastDate) {
    const calendarMs = Date.UTC(year, month - 1, day);
    lastDate = date;
    lastDateMs = calendarMs + DAY_MS <= Date.UTC(year, month, 1) ? gpsFromCalendar(calendarMs) : NaN;
  }
  return lastDateMs + hour * HOUR_MS + minute * MINUTE_MS;
}

/** The line that opens an epoch or an event. */
export class EpochLine {
  flag = 0;
  /** Of satellites, or of the lines of an event. */
  count = 0;
  /** On the file's time scale. */
  minuteMs = 0;
  seconds = 0;

  get isEvent(): boolean {
    return this.flag > Flag.powerFailure && this.flag < Flag.slips;
  }

  /** False if it is no such line. */
  read(bytes: Uint8Array, start: number, end: number, version: number): boolean {
    const yearEnd = start + (version < 3 ? 3 : 6);
    const flagAt = yearEnd + 25;
    if (flagAt >= end || bytes[start] !== (version < 3 ? SPACE : OPENS_EPOCH) || bytes[flagAt - 1] !== SPACE)
      return false;
    this.flag = bytes[flagAt] === SPACE ? 0 : bytes[flagAt] - ZERO;
    this.count = countAt(bytes, flagAt + 1, Math.min(end, flagAt + 4), this.isEvent ? 0 : -1);
    if (this.flag < 0 || this.flag > Flag.slips || this.count < 0) return false;
    if (this.isEvent && countAt(bytes, start + 1, flagAt, 0) === 0) return true;
    this.minuteMs = minuteAt(bytes, start + 1, yearEnd);
    this.seconds = realAt(bytes, yearEnd + 12, yearEnd + 23);
    return this.minuteMs >= 0 && this.seconds >= 0 && this.seconds < 61;
  }
}
