import { DAY_MS } from '../time';
import { mean, type Values } from './moments';
import { tQuantile } from './quantiles';

export interface Trend {
  mmPerDay: number;
  /** Assumes white noise, as the dissertation does, and is therefore optimistic. */
  sMmPerDay: number;
  /** At α = 0.05. */
  significant: boolean;
}

/** The least-squares line's slope, with the sums that its accuracy needs. */
export function fitLine(
  timeMs: Values,
  valuesMm: Values,
): { mmPerDay: number; daySquares: number; residualSquares: number } {
  const middleMs = mean(timeMs);
  const middleMm = mean(valuesMm);
  let [tt, tx, xx] = [0, 0, 0];
  for (let i = 0; i < timeMs.length; i++) {
    const t = (timeMs[i] - middleMs) / DAY_MS;
    const x = valuesMm[i] - middleMm;
    tt += t * t;
    tx += t * x;
    xx += x * x;
  }
  return { mmPerDay: tx / tt, daySquares: tt, residualSquares: Math.max(0, xx - (tx * tx) / tt) };
}

/** The linear trend and its test [3.1.3]. */
export function testTrend(timeMs: Values, valuesMm: Values): Trend {
  const { mmPerDay, daySquares, residualSquares } = fitLine(timeMs, valuesMm);
  const freedom = timeMs.length - 2;
  const sMmPerDay = Math.sqrt(residualSquares / freedom / daySquares);
  return {
    mmPerDay,
    sMmPerDay,
    significant: freedom > 0 && Math.abs(mmPerDay) > tQuantile(0.975, freedom) * sMmPerDay,
  };
}
