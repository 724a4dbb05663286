import { DAY_MS } from '../basics/time';
import { mean, type Values } from './moments';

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
