/** Several stations on one chart of one component. */
import type { Clock } from '../../core/basics/clock';
import type { Period } from '../../core/basics/time';
import type { Component } from '../../core/basics/triple';
import { signed } from '../../core/basics/words';
import type { LimitLine } from '../parts/axes';
import type { ChartSpec, Line } from '../parts/chart';
import { nearest } from '../parts/nearest';
import { limitValues, paintLimits, rangeOf } from '../parts/paintLimits';
import { valueOf, type Curve, type Quantity } from './choices';

/** Of the chart's width: a narrower gap does not break a line, and the pointer reaches this far for a value. */
const NEAR_SHARE = 0.004;

export interface Comparison {
  curves: Curve[];
  period: Period;
  quantity: Quantity;
  clock: Clock;
}

/** A bucket of several blocks is drawn from its lowest to its highest, so that a spike survives any zoom. */
function lineOf({ name, buckets, quietMs }: Curve, quantity: Quantity, c: Component, nearMs: number): Line {
  const points = buckets.flatMap((bucket, i) => {
    const { startMs, endMs, leastMm, mostMm, meanMm, blocks } = bucket;
    const [shiftMm, lengthMs] = [valueOf(bucket, quantity)[c] - meanMm[c], endMs - startMs];
    const gap = i > 0 && startMs - buckets[i - 1].endMs > quietMs + nearMs ? [[startMs, NaN]] : [];
    const values = blocks > 1 ? [leastMm[c], mostMm[c]] : [meanMm[c]];
    return [...gap, ...values.map((mm, k) => [startMs + (lengthMs * (k + 0.5)) / values.length, mm + shiftMm])];
  });
  return { label: name, x: points.map(([x]) => x), values: points.map(([, value]) => value), width: 1.2 };
}

export function curveSpec(
  { curves, period, quantity, clock }: Comparison,
  c: Component,
  axis: string,
  limits: LimitLine[],
): ChartSpec {
  const nearMs = NEAR_SHARE * (period.endMs - period.startMs);
  const lines = curves.map((curve) => lineOf(curve, quantity, c, nearMs));
  return {
    x: [],
    lines,
    xScale: 'time',
    xLabel: c === 2 ? undefined : '',
    yLabel: `${axis} (mm)`,
    xRange: [period.startMs, period.endMs],
    yRange: rangeOf([...lines.map(({ values }) => values), limitValues(limits)]),
    paintOver: (painter) => paintLimits(painter, limits),
    readout: (timeMs) => [
      clock.stamp(Math.round(timeMs)),
      ...curves.map(({ name, buckets, quietMs }) => {
        const bucket = nearest(buckets, timeMs, quietMs / 2 + nearMs);
        return `${name}: ${bucket ? `${signed(valueOf(bucket, quantity)[c])} mm` : 'no data'}`;
      }),
    ],
  };
}
