/** Where a series is best explained by a step, and where by a change of slope. Least squares, in one pass. */
import { DAY_MS } from '../basics/time';

export interface Break {
  /** The first value after it. */
  at: number;
  /** In mm for a step, and in mm a day for a bend. */
  size: number;
  /** By how much it lowers the sum of squares. */
  gain: number;
}

/** A stretch of a series that has a level of its own. */
export interface Segment {
  from: number;
  to: number;
  middleMs: number;
  meanMm: number;
}

export function segmentOf(timeMs: readonly number[], valuesMm: readonly number[], from: number, to: number): Segment {
  let times = 0;
  let values = 0;
  for (let i = from; i < to; i++) {
    times += timeMs[i] - timeMs[from];
    values += valuesMm[i];
  }
  return { from, to, middleMs: timeMs[from] + times / (to - from), meanMm: values / (to - from) };
}

/** A slope that is fitted along with the break, and the sum of squared days that it rests on. */
export interface Slope {
  mmPerDay: number;
  daySquares: number;
}

export const NO_SLOPE: Slope = { mmPerDay: 0, daySquares: Infinity };

/** A bend has at least `leastBent` values after it. */
export function bestBreaks(
  timeMs: readonly number[],
  valuesMm: readonly number[],
  { from, to, middleMs, meanMm }: Segment,
  { mmPerDay, daySquares }: Slope,
  leastBent: number,
): { step: Break; bend: Break } {
  const step = { at: from, size: 0, gain: 0 };
  const bend = { at: from, size: 0, gain: 0 };
  // Sums over the values from `at` on: of days t and residuals r.
  let t = 0;
  let tt = 0;
  let r = 0;
  let rt = 0;
  for (let at = to - 1; at > from; at--) {
    const days = (timeMs[at] - middleMs) / DAY_MS;
    const residual = valuesMm[at] - meanMm - mmPerDay * days;
    t += days;
    tt += days * days;
    r += residual;
    rt += residual * days;
    const count = to - at;
    const stepSquares = count - (count * count) / (to - from) - (t * t) / daySquares;
    if (stepSquares > 1e-6 && r * r > step.gain * stepSquares) {
      step.at = at;
      step.size = r / stepSquares;
      step.gain = r * step.size;
    }
    const knee = (timeMs[at - 1] - middleMs) / DAY_MS;
    const h = t - count * knee;
    const ht = tt - knee * t;
    const hr = rt - knee * r;
    const hh = ht - knee * h;
    const bendSquares = hh - (h * h) / (to - from) - (ht * ht) / daySquares;
    if (count >= leastBent && bendSquares > 1e-6 * hh && hr * hr > bend.gain * bendSquares) {
      bend.at = at;
      bend.size = hr / bendSquares;
      bend.gain = hr * bend.size;
    }
  }
  return { step, bend };
}
