/** Axes and outlines for the report's charts, which are SVG so that they print sharp and need no script. */
import { median } from '../../core/statistics/median';
import type { Period } from '../../core/basics/time';
import type { Component } from '../../core/basics/triple';
import type { Bucket } from '../../workers/monitor/reportRow';
import { valueTicks } from '../parts/ticks';

/** So that a still point's noise does not fill the chart like a movement. */
const LEAST_REACH_MM = 5;

export type Scale = (value: number) => number;

/** An axis that holds every block, the total, the limits and the usual test band, with round values on it. */
export function valueAxis(
  buckets: Bucket[],
  c: Component,
  limitsMm: number[],
): { leastMm: number; mostMm: number; ticksMm: number[] } {
  const reachMm = Math.max(LEAST_REACH_MM, 1.3 * median(buckets.map(({ bandMm }) => bandMm[c])), ...limitsMm);
  const values = buckets.flatMap(({ leastMm, mostMm, totalMm }) => [leastMm[c], mostMm[c], totalMm[c]]);
  const [leastMm, mostMm] = [1.1 * Math.min(-reachMm, ...values), 1.1 * Math.max(reachMm, ...values)];
  return { leastMm, mostMm, ticksMm: valueTicks(leastMm, mostMm, 5) };
}

/** The area between two values of each bucket, broken at a gap that is wide enough to see and longer than `quietMs`. */
export function areaPath(
  buckets: Bucket[],
  x: Scale,
  quietMs: number,
  edges: (bucket: Bucket) => [top: number, bottom: number],
): string {
  const runs: Bucket[][] = [];
  buckets.forEach((bucket, i) => {
    if (i === 0 || x(bucket.startMs - quietMs) - x(buckets[i - 1].endMs) > 1.5) runs.push([]);
    runs[runs.length - 1].push(bucket);
  });
  const side = (run: Bucket[], edge: 0 | 1): string[] =>
    run.flatMap((bucket, i) =>
      [i === 0 && bucket.startMs, (bucket.startMs + bucket.endMs) / 2, i === run.length - 1 && bucket.endMs]
        .filter((timeMs) => timeMs !== false)
        .map((timeMs) => `${x(timeMs).toFixed(1)} ${edges(bucket)[edge].toFixed(1)}`),
    );
  return runs.map((run) => `M${[...side(run, 0), ...side(run, 1).reverse()].join(' ')}z`).join('');
}

/** A bar for each period, at least one unit wide. Bars that touch become one, which prints without seams. */
export function barsPath(periods: Period[], x: Scale, top: number, height: number): string {
  const bars: [left: number, right: number][] = [];
  for (const { startMs, endMs } of periods) {
    const [left, right, last] = [x(startMs), Math.max(x(endMs), x(startMs) + 1), bars.at(-1)];
    if (last && left >= last[0] && left <= last[1]) last[1] = Math.max(last[1], right);
    else bars.push([left, right]);
  }
  return bars
    .map(([left, right]) => `M${left.toFixed(1)} ${top}H${right.toFixed(1)}v${height}H${left.toFixed(1)}z`)
    .join('');
}
