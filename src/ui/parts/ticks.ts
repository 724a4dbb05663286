/** Round values for axes and scale bars. */
import type { Clock } from '../../core/basics/clock';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, type Period } from '../../core/basics/time';

export interface TimeTick {
  timeMs: number;
  /** A time of day, or else a date, a month or a year. */
  label: string;
  /** The date, where the label is a time of day. */
  date?: string;
}

const STEPS_MS = [
  ...[1, 2, 5, 15, 30].flatMap((count) => [count * SECOND_MS, count * MINUTE_MS]).sort((a, b) => a - b),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 3, 4, 7, 14].map((days) => days * DAY_MS),
];
const STEPS_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 240];
const MONTH_MS = 30.44 * DAY_MS;

function multiples(step: number, least: number, most: number): number[] {
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** At most about `most` round times of the clock, from seconds to decades apart. */
export function timeTicks({ startMs, endMs }: Period, clock: Clock, most: number): TimeTick[] {
  const leastMs = (endMs - startMs) / Math.max(1, most);
  const [from, to] = [clock.wallOf(startMs), clock.wallOf(endMs)];
  const stepMs = STEPS_MS.find((step) => step >= leastMs);
  const months = STEPS_MONTHS.find((step) => step * MONTH_MS >= leastMs) ?? 600;
  const monthOf = (wallMs: number): number => 12 * new Date(wallMs).getUTCFullYear() + new Date(wallMs).getUTCMonth();
  const walls = stepMs
    ? multiples(stepMs, from, to)
    : multiples(months, monthOf(from), monthOf(to)).map((month) => Date.UTC(Math.floor(month / 12), month % 12));
  return (
    walls
      .map((wallMs): TimeTick => {
        const [timeMs, [date, time]] = [clock.gpsOf(wallMs), new Date(wallMs).toISOString().split('T')];
        if (!stepMs) return { timeMs, label: date.slice(0, months < 12 ? 7 : 4) };
        if (wallMs % DAY_MS === 0) return { timeMs, label: date };
        return { timeMs, label: time.slice(0, stepMs < MINUTE_MS ? 8 : 5), date };
      })
      // The hour that spring skips has no place on the axis.
      .filter(({ timeMs }, i) => timeMs >= startMs && timeMs <= endMs && clock.wallOf(timeMs) === walls[i])
  );
}

/** The largest of 1, 2, 5, 10, 20 and so on that is no more than `value`. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find((step) => step * power <= value) ?? 1)).toPrecision(1));
}

/** Between two and `most` round values. */
export const valueTicks = (least: number, greatest: number, most: number): number[] =>
  multiples(roundDown((2.5 * (greatest - least)) / most), least, greatest).map((value) =>
    Number(value.toPrecision(12)),
  );
