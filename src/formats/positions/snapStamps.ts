import { SECOND_MS } from '../../core/basics/time';
import { median } from '../../core/statistics/median';

/** A receiver's clock runs a few milliseconds off. Each rule moves stamps that are this near a multiple onto it. */
const SNAP_RULES = [
  { leastIntervalMs: 500, multipleMs: SECOND_MS, withinMs: 20 },
  { leastIntervalMs: 45, multipleMs: 50, withinMs: 5 },
];

/** In place. Returns how many were moved. */
export function snapStamps(timeMs: Float64Array): number {
  let whole = 0;
  while (Number.isInteger(timeMs[whole] / SECOND_MS)) whole++;
  if (whole === timeMs.length) return 0;
  const steps = timeMs.slice(1, 2000).map((time, i) => Math.abs(time - timeMs[i]) || NaN);
  const intervalMs = median(steps) || Infinity;
  const rules = SNAP_RULES.filter((rule) => intervalMs >= rule.leastIntervalMs);
  let moved = 0;
  for (let i = whole; i < timeMs.length; i++) {
    if (Number.isInteger(timeMs[i] / SECOND_MS)) continue;
    for (let r = 0; r < rules.length; r++) {
      const nearestMs = Math.round(timeMs[i] / rules[r].multipleMs) * rules[r].multipleMs;
      if (Math.abs(nearestMs - timeMs[i]) > rules[r].withinMs) continue;
      if (nearestMs !== timeMs[i]) moved++;
      timeMs[i] = nearestMs;
      break;
    }
  }
  return moved;
}
