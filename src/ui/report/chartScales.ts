/** Axes and outlines for the report's charts, which are SVG so that they print sharp and need no script. */
import { median } from '../../core/statistics/median';
import { DAY_MS, HOUR_MS, MINUTE_MS, formatDate, formatMinute, type Period } from '../../core/basics/time';
import type { Component } from '../../core/basics/triple';
import type { Bucket } from '../../workers/monitor/reportRow';

const MOST_TIME_TICKS = 7;
const TIME_STEPS_MS = [
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 7, 14].map((days) => days * DAY_MS),
];
/** So that a still point's noise does not fill the chart like a movement. */
const LEAST_REACH_MM = 5;

export type Scale = (value: number) => number;

export function timeTicks({ startMs, endMs }: Period): { timeMs: number; label: string }[] {
  const leastMs = (endMs - startMs) / MOST_TIME_TICKS;
  const stepMs = TIME_STEPS_MS.find((step) => step >= leastMs) ?? Math.ceil(leastMs / (7 * DAY_MS)) * 7 * DAY_MS;
  const ticks = [];
  for (let timeMs = Math.ceil(startMs / stepMs) * stepMs; timeMs <= endMs; timeMs += stepMs)
    ticks.push({ timeMs, label: timeMs % DAY_MS === 0 ? formatDate(timeMs) : formatMinute(timeMs).slice(11) });
  return ticks;
}

/** An axis that holds every block and the usual test band, with round values on it. */
export function valueAxis(buckets: Bucket[], c: Component): { leastMm: number; mostMm: number; ticksMm: number[] } {
  const reachMm = Math.max(LEAST_REACH_MM, 1.3 * median(buckets.map(({ bandMm }) => bandMm[c])));
  const leastMm = 1.08 * Math.min(-reachMm, ...buckets.map((bucket) => bucket.leastMm[c]));
  const mostMm = 1.08 * Math.max(reachMm, ...buckets.map((bucket) => bucket.mostMm[c]));
  const roughMm = (mostMm - leastMm) / 5;
  const power = 10 ** Math.floor(Math.log10(roughMm));
  const stepMm = power * ([1, 2, 5].find((factor) => factor * power >= roughMm) ?? 10);
  const first = Math.ceil(leastMm / stepMm);
  const ticksMm = Array.from({ length: Math.floor(mostMm / stepMm) - first + 1 }, (_, i) => (first + i) * stepMm);
  return { leastMm, mostMm, ticksMm };
}

/** The area between two values of each bucket, broken where more than a bucket's worth of blocks is missing. */
export function areaPath(
  buckets: Bucket[],
  x: Scale,
  edges: (bucket: Bucket) => [top: number, bottom: number],
): string {
  const runs: Bucket[][] = [];
  buckets.forEach((bucket, i) => {
    if (i === 0 || x(bucket.startMs) - x(buckets[i - 1].endMs) > 1.5) runs.push([]);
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
