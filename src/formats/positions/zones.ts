/** Time zones: by abbreviation in a stamp, and by name with their summer time. */
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../core/basics/time';

/** Hours ahead of UTC. CST, BST, IST and AST are missing because each names several zones. */
// prettier-ignore
export const ZONE_HOURS = new Map(Object.entries({
  hst: -10, akst: -9, akdt: -8, pst: -8, pdt: -7, mst: -7, mdt: -6, cdt: -5, est: -5, edt: -4, adt: -3, brt: -3,
  nst: -3.5, ndt: -2.5, wet: 0, west: 1, eet: 2, eest: 3, sast: 2, msk: 3, hkt: 8, sgt: 8, awst: 8, kst: 9,
  acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13,
}));

export const isZoneName = (scale: string): boolean => scale.includes('/');

/** The offset in force at an instant, asked of `Intl` once for each quarter of an hour. */
function offsetsOf(timeZone: string): (utcMs: number) => number {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const known = new Map<number, number>();
  return (utcMs) => {
    const quarter = Math.floor(utcMs / (15 * MINUTE_MS));
    let offsetMs = known.get(quarter);
    if (offsetMs === undefined) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d\d):(\d\d)/.exec(format.format(utcMs)) ?? [];
      offsetMs = (sign === '+' ? 1 : -1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
      known.set(quarter, offsetMs);
    }
    return offsetMs;
  };
}

/**
 * Gives how far a named zone's clock was ahead of UTC when it showed a time. The hour that comes twice in autumn is
 * told by the order of the rows, which is followed for each `series` apart.
 */
export function zoneClock(timeZone: string): (calendarMs: number, series: string) => number {
  const offsetAt = offsetsOf(timeZone);
  const courses = new Map<string, { lastMs: number; runsBack: boolean }>();
  return (calendarMs, series) => {
    if (!(Math.abs(calendarMs) < 1e14)) return NaN;
    const dayMs = Math.floor(calendarMs / DAY_MS) * DAY_MS;
    const [before, after] = [offsetAt(dayMs - DAY_MS), offsetAt(dayMs + 2 * DAY_MS)];
    const fitting = before === after ? [before] : [before, after].filter((ms) => offsetAt(calendarMs - ms) === ms);
    const { lastMs = -Infinity, runsBack = false } = courses.get(series) ?? {};
    if (runsBack) fitting.reverse();
    const goesOn = (ms: number): boolean => (runsBack ? calendarMs - ms < lastMs : calendarMs - ms > lastMs);
    const offsetMs = fitting.find(goesOn) ?? fitting.at(-1) ?? before;
    const utcMs = calendarMs - offsetMs;
    courses.set(series, { lastMs: utcMs, runsBack: utcMs === lastMs ? runsBack : utcMs < lastMs });
    return offsetMs;
  };
}
