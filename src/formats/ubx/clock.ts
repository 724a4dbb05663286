import { SECOND_MS, WEEK_MS, gpsFromCalendar, gpsFromUtc, gpsFromWeek } from '../../core/basics/time';
import { decode } from './codec';
import type { Frame } from './framer';
import { NAV_PVT, NAV_SOL, NAV_TIMEGPS, RXM_RAW, RXM_RAWX } from './messages';
import { fieldsOf } from './sentences';

/** Raw measurements are stamped up to about 10 ms off the epoch that they belong to. */
const EPOCH_GRID_MS = 50;

export const nominalMs = (timeMs: number): number => Math.round(timeMs / EPOCH_GRID_MS) * EPOCH_GRID_MS;

/** The time with this time of week that lies nearest to `nearMs`. */
export const inWeekNear = (towMs: number, nearMs: number): number =>
  towMs + Math.round((nearMs - towMs) / WEEK_MS) * WEEK_MS;

/** A receiver that has not yet found the date reports week 0. */
export const isDated = (week: number, towSeconds: number): boolean =>
  week > 0 && towSeconds >= -1 && towSeconds <= WEEK_MS / SECOND_MS + 1;

const dated = (week: number, towSeconds: number): number | undefined =>
  isDated(week, towSeconds) ? gpsFromWeek(week, towSeconds) : undefined;

/** The time of a UBX message that carries a date. */
export function statedTimeOf(frame: Frame): number | undefined {
  const rawx = decode(RXM_RAWX, frame);
  if (rawx) return dated(rawx.week, rawx.towSeconds);
  const raw = decode(RXM_RAW, frame);
  if (raw) return dated(raw.week, raw.towMs / SECOND_MS);
  const time = decode(NAV_TIMEGPS, frame);
  if (time && (time.valid & 0b11) === 0b11) return dated(time.week, time.towMs / SECOND_MS);
  const solution = decode(NAV_SOL, frame);
  if (solution && (solution.flags & 0b1100) === 0b1100) return dated(solution.week, solution.towMs / SECOND_MS);
  const pvt = decode(NAV_PVT, frame);
  if (!pvt || (pvt.valid & 0b11) !== 0b11) return undefined;
  return inWeekNear(pvt.towMs, gpsFromCalendar(Date.UTC(pvt.year, pvt.month - 1, pvt.day, pvt.hour)));
}

function nmeaTime(frame: Frame): number | undefined {
  const fields = fieldsOf('RMC', frame);
  const parts =
    fields?.[2] === 'A' && /^(\d\d)(\d\d)(\d\d) (\d\d)(\d\d)(\d\d\.?\d*)$/.exec(`${fields[9]} ${fields[1]}`);
  if (!parts) return undefined;
  const [day, month, year, hour, minute, second] = parts.slice(1).map(Number);
  return gpsFromUtc(Date.UTC(year + (year < 80 ? 2000 : 1900), month - 1, day, hour, minute)) + second * SECOND_MS;
}

/** Follows the GPS time of a stream, so that messages without a date can be placed. */
export class Clock {
  /** The nominal time of the latest epoch. */
  nowMs: number | undefined;
  /** NMEA's UTC is seconds off until the receiver has heard the leap seconds, so it only stands in. */
  private heardUbx = false;

  read(frame: Frame): void {
    const timeMs = frame.protocol === 'ubx' ? statedTimeOf(frame) : this.heardUbx ? undefined : nmeaTime(frame);
    if (timeMs === undefined) return;
    this.nowMs = nominalMs(timeMs);
    this.heardUbx ||= frame.protocol === 'ubx';
  }
}
