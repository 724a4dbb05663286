import { fitLine } from './line';
import type { Values } from './moments';
import { tQuantile } from './quantiles';

export interface Trend {
  mmPerDay: number;
  /** Assumes white noise, as the dissertation does, and is therefore optimistic. */
  sMmPerDay: number;
  /** At α = 0.05. */
  significant: boolean;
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
