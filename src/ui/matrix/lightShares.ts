import type { Period } from '../../core/basics/time';
import { LIGHTS } from '../../core/model/light';
import type { OverviewRow } from '../../workers/monitor/overview';

/** Per light and pixel column, the share of the column's time that had that light. */
export function lightShares(
  { boundsMs, lights }: OverviewRow['runs'],
  period: Period,
  columns: number,
): Float32Array[] {
  const shares = LIGHTS.map(() => new Float32Array(columns));
  const perMs = columns / (period.endMs - period.startMs);
  lights.forEach((light, run) => {
    const left = Math.max(0, (boundsMs[run] - period.startMs) * perMs);
    const right = Math.min(columns, (boundsMs[run + 1] - period.startMs) * perMs);
    for (let column = Math.floor(left); column < right; column++)
      shares[light][column] += Math.min(right, column + 1) - Math.max(left, column);
  });
  return shares;
}
