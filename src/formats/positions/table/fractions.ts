/** Times that are written as fractions of an hour or a year, and so miss the clock by their rounding. */
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../core/basics/time';
import type { Column } from './sample';

export const J2000_MS = Date.UTC(2000, 0, 1, 12);

const ROUND_STEPS_MS = [12 * HOUR_MS, HOUR_MS, MINUTE_MS, 30_000, 15_000, 5000, 1000, 100];

/** The roundest time that would be written the same, where the last digit is worth `digitMs`. */
export function roundest(ms: number, digitMs: number): number {
  for (const stepMs of ROUND_STEPS_MS) {
    const nearestMs = Math.round(ms / stepMs) * stepMs;
    if (Math.abs(nearestMs - ms) <= 0.51 * digitMs) return nearestMs;
  }
  return ms;
}

function ofCalendarYear(years: number): number {
  const [startMs, endMs] = [0, 1].map((more) => Date.UTC(Math.floor(years) + more, 0, 1));
  return years < 100 ? NaN : startMs + (years % 1) * (endMs - startMs);
}

const ofJulianYear = (years: number): number => J2000_MS + (years - 2000) * 365.25 * DAY_MS;

/** Gives calendar values. JPL and NGL count years of 365.25 days, which shows in that only then they fall on noon. */
export function decimalYearReader(column: Column | undefined): (years: number) => number {
  const digitMs = 366 * DAY_MS * 10 ** -(column?.decimals ?? 9);
  const hits = (convert: (years: number) => number): number =>
    (column?.values ?? []).filter((years) => roundest(convert(years), digitMs) % (12 * HOUR_MS) === 0).length;
  const isJulian = hits(ofJulianYear) === column?.values.length && hits(ofCalendarYear) < hits(ofJulianYear);
  return (years) => roundest((isJulian ? ofJulianYear : ofCalendarYear)(years), digitMs);
}
