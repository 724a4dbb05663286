/** When a row had no light. A receiver that sleeps has its last one until it is overdue, so its rest is no gap. */
import { lengthMs } from '../../core/analysis/stretch';
import { widenTo, type Period } from '../../core/basics/time';
import { LIGHTS } from '../../core/model/light';
import { sum } from '../../core/statistics/moments';
import type { OverviewRow } from '../../workers/monitor/overview';

function uncovered(period: Period, covers: Period[]): Period[] {
  const gaps: Period[] = [];
  let coveredMs = period.startMs;
  for (const { startMs, endMs } of [
    ...covers.toSorted((a, b) => a.startMs - b.startMs),
    { startMs: Infinity, endMs: 0 },
  ]) {
    const gap = { startMs: coveredMs, endMs: Math.min(startMs, period.endMs) };
    if (gap.endMs > gap.startMs) gaps.push(gap);
    coveredMs = Math.max(coveredMs, endMs);
  }
  return gaps;
}

/** Maintenance is not tested either, and is no gap. */
export function coverageOf(
  { runs: { boundsMs, lights }, blockMs }: Pick<OverviewRow, 'runs' | 'blockMs'>,
  period: Period,
  maintenance: Period[],
): { gaps: Period[]; testedShare: number } {
  const lit = Array.from(lights).flatMap((light, i) =>
    LIGHTS[light] === 'grey' ? [] : { startMs: boundsMs[i], endMs: boundsMs[i + 1] },
  );
  return {
    gaps: uncovered(period, [...lit, ...maintenance.map((work) => widenTo(work, blockMs))]),
    testedShare: 1 - sum(uncovered(period, lit).map(lengthMs)) / lengthMs(period),
  };
}
