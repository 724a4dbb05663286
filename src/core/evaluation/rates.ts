/** Counts of block components, from which false-alarm and missed-alarm rates follow at any threshold. */
import type { Light } from '../model/light';

/** The thresholds of the curve of missed against false alarms, in units of the test statistic. */
const THRESHOLDS: readonly number[] = Array.from({ length: 90 }, (_, i) => 0.1 * 1.07 ** i);

export class Tally {
  count = 0;
  reds = 0;
  ambers = 0;
  readonly above = new Array<number>(THRESHOLDS.length).fill(0);

  add(statistic: number, light: Light): void {
    this.count++;
    if (light === 'red') this.reds++;
    if (light === 'amber') this.ambers++;
    for (let i = 0; statistic > THRESHOLDS[i]; i++) this.above[i]++;
  }
}

/** Per threshold, as fractions. */
export interface Curve {
  falseAlarms: number[];
  missed: number[];
}

export const curveOf = (still: Tally, moved: Tally): Curve => ({
  falseAlarms: still.above.map((count) => count / still.count),
  missed: moved.above.map((count) => 1 - count / moved.count),
});

/** The missed-alarm rate at a given false-alarm rate, between the two nearest thresholds. */
export function missedAt({ falseAlarms, missed }: Curve, rate: number): number {
  const i = falseAlarms.findIndex((value) => value <= rate);
  if (i <= 0) return missed[i] ?? NaN;
  return missed[i] + ((missed[i - 1] - missed[i]) * (rate - falseAlarms[i])) / (falseAlarms[i - 1] - falseAlarms[i]);
}
