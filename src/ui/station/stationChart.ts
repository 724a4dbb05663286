/** One component's chart: epochs as lines, and above them the blocks with their test band and light. */
import type { Clock } from '../../core/basics/clock';
import type { Period } from '../../core/basics/time';
import type { Component, Triple } from '../../core/basics/triple';
import { fixed, signed } from '../../core/basics/words';
import type { Envelope } from '../../core/model/envelope';
import type { Limits } from '../../core/model/site';
import { median } from '../../core/statistics/median';
import { clamp } from '../../core/statistics/moments';
import { axisNames, limitLines } from '../parts/axes';
import type { ChartSpec, Line, Painter } from '../parts/chart';
import { lightWord } from '../parts/lights';
import { nearest } from '../parts/nearest';
import { limitValues, paintLimits, rangeOf } from '../parts/paintLimits';
import { paintRanges } from '../parts/paintRanges';
import { colour } from '../parts/theme';
import type { DrawnVerdict } from './blocks';

export const LAYER_LABELS = {
  raw: 'Raw',
  cleaned: 'Cleaned',
  corrected: 'Corrected',
  leftOut: 'Left out',
  blocks: 'Block means',
  band: 'Test band',
  limits: 'Limits',
  total: 'Since the first reference',
} as const;
export type ShownLayer = keyof typeof LAYER_LABELS;

export const LAYER_COLOURS: Record<ShownLayer, string> = {
  raw: 'series-faint',
  cleaned: 'series-pale',
  corrected: 'series-1',
  leftOut: 'series-5',
  blocks: 'text',
  band: 'green',
  limits: 'red',
  total: 'series-4',
};

export interface StationChart {
  period: Period;
  envelope: Envelope | undefined;
  /** Those within the period, on the chart's axes. */
  verdicts: DrawnVerdict[];
  /** One per verdict, where a new reference has been set. */
  totalsMm?: Triple[];
  /** Epochs further apart than this are not joined. */
  gapMs: number;
  turned: boolean;
  limits: Limits;
  clock: Clock;
  shown: readonly ShownLayer[];
  /** Whether the scale takes in left-out epochs, which otherwise stand at the edge. */
  fitAll: boolean;
  picked?: Period;
}

/** Empty buckets are dropped, so that lines join epochs, except for one in each real gap. */
export function bucketsToDraw({ grid, layers }: Envelope, gapMs: number): number[] {
  const filled = (bucket: number): boolean =>
    Number.isFinite(layers.cleaned[0][2 * bucket]) || Number.isFinite(layers.leftOut[0][2 * bucket]);
  const buckets: number[] = [];
  for (let bucket = 0; bucket < grid.length; bucket++) {
    if (!filled(bucket)) continue;
    const previous = buckets.at(-1);
    if (previous !== undefined && (bucket - previous - 1) * grid.stepMs > gapMs) buckets.push(previous + 1);
    buckets.push(bucket);
  }
  return buckets;
}

const bandOf = (
  { startMs, heldMs, bandMm, expectedMm }: DrawnVerdict,
  c: Component,
): Period & { low: number; high: number } => ({
  startMs,
  endMs: heldMs,
  low: (expectedMm[c] || 0) - bandMm[c],
  high: (expectedMm[c] || 0) + bandMm[c],
});

function paintTotals({ verdicts, totalsMm }: StationChart, c: Component, { context, x, y, scale }: Painter): void {
  context.fillStyle = colour(LAYER_COLOURS.total);
  verdicts.forEach(({ startMs, endMs, meanMm }, i) => {
    const totalMm = totalsMm?.[i][c] ?? meanMm[c];
    if (totalMm !== meanMm[c])
      context.fillRect(x(startMs), y(totalMm) - scale, Math.max(1.5 * scale, x(endMs) - x(startMs)), 2.5 * scale);
  });
}

function paintMeans({ verdicts }: StationChart, c: Component, { context, x, y, scale }: Painter): void {
  for (const light of ['grey', 'green', 'amber', 'red'] as const) {
    context.fillStyle = colour(light === 'green' ? 'text' : light);
    for (const { startMs, endMs, meanMm, lights } of verdicts) {
      if (lights[c] === light)
        context.fillRect(x(startMs), y(meanMm[c]) - scale, Math.max(1.5 * scale, x(endMs) - x(startMs)), 2.5 * scale);
    }
  }
}

/** Along the foot, taller for worse, as in the timeline. */
function paintLights({ verdicts, picked }: StationChart, c: Component, { context, x, box, scale }: Painter): void {
  for (const [light, height] of [
    ['green', 3],
    ['grey', 3],
    ['amber', 7],
    ['red', 11],
  ] as const) {
    context.fillStyle = colour(light);
    for (let from = 0, to = 0; from < verdicts.length; from = ++to) {
      if (verdicts[from].lights[c] !== light) continue;
      while (verdicts[to + 1]?.lights[c] === light && verdicts[to + 1].startMs === verdicts[to].heldMs) to++;
      const [left, right] = [Math.floor(x(verdicts[from].startMs)), Math.ceil(x(verdicts[to].heldMs))];
      context.fillRect(left, box.top + box.height - height * scale, right - left, height * scale);
    }
  }
  if (!picked) return;
  context.strokeStyle = colour('accent');
  context.lineWidth = scale;
  context.strokeRect(x(picked.startMs), box.top - scale, x(picked.endMs) - x(picked.startMs), box.height + 2 * scale);
}

/** The band is vast until the noise is known. The scale ignores one that is this many times the usual. */
const WIDEST_BAND = 2;
/** The pointer need not hit a block that is narrower than this share of the chart. */
const REACH_SHARE = 0.01;

function readoutAt(
  { verdicts, totalsMm, period, clock, turned }: StationChart,
  c: Component,
  timeMs: number,
): string[] {
  const verdict = nearest(verdicts, timeMs, REACH_SHARE * (period.endMs - period.startMs));
  if (!verdict) return [];
  const { startMs, meanMm, expectedMm, bandMm, lights } = verdict;
  if (!Number.isFinite(meanMm[c])) return [clock.stamp(startMs), lightWord('grey')];
  const totalMm = totalsMm?.[verdicts.indexOf(verdict)][c] ?? meanMm[c];
  return [
    clock.stamp(startMs),
    `${axisNames(turned)[c]} ${signed(meanMm[c])} mm, ${lights[c]}`,
    ...(Number.isFinite(expectedMm[c]) ? [`Expected ${signed(expectedMm[c])} mm`] : []),
    ...(Number.isFinite(bandMm[c]) ? [`Test band ±${fixed(bandMm[c])} mm`] : []),
    ...(totalMm === meanMm[c] ? [] : [`Since the first reference ${signed(totalMm)} mm`]),
  ];
}

export function componentSpec(chart: StationChart, c: Component): ChartSpec {
  const { period, verdicts, totalsMm = [], shown, fitAll, turned } = chart;
  // Epochs are kept as extremes east and north, and extremes cannot be turned.
  const envelope = turned && c < 2 ? undefined : chart.envelope;
  const buckets = envelope ? bucketsToDraw(envelope, chart.gapMs) : [];
  const slots: number[] = [];
  for (const bucket of buckets) slots.push(2 * bucket, 2 * bucket + 1);
  const column = (layer: keyof Envelope['layers']): number[] =>
    slots.map((slot) => envelope?.layers[layer][c][slot] ?? NaN);
  const [cleaned, corrected, leftOut] = [column('cleaned'), column('corrected'), column('leftOut')];
  const raw = slots.map((slot, i) => (slot % 2 === 0 ? Math.min : Math.max)(cleaned[i], leftOut[i]));
  const on = (...layers: ShownLayer[]): boolean => layers.some((layer) => shown.includes(layer));
  const limits = on('limits') ? limitLines(chart.limits, turned)[c] : [];
  const bands = on('band') ? verdicts.map((verdict) => bandOf(verdict, c)) : [];
  const widestMm = WIDEST_BAND * median(bands.map(({ low, high }) => high - low).filter(Number.isFinite));
  const usualBands = bands.filter(({ low, high }) => high - low <= widestMm);
  const yRange = rangeOf([
    on('raw', 'cleaned') ? cleaned : [],
    on('corrected') ? corrected : [],
    fitAll && on('raw', 'leftOut') ? leftOut : [],
    verdicts.map(({ meanMm }) => meanMm[c]),
    usualBands.map(({ low }) => low),
    usualBands.map(({ high }) => high),
    on('total') ? totalsMm.map((totalMm) => totalMm[c]) : [],
    limitValues(limits),
  ]);
  const inset = 0.02 * (yRange[1] - yRange[0]);
  const pinned = leftOut.map((value) =>
    Number.isFinite(value) ? clamp(value, yRange[0] + 4 * inset, yRange[1] - inset) : NaN,
  );
  const lines = Object.entries({ raw, cleaned, corrected, leftOut: pinned }).flatMap(([key, values]): Line[] => {
    const layer = key as ShownLayer;
    return on(layer)
      ? [
          {
            label: LAYER_LABELS[layer],
            values,
            colour: LAYER_COLOURS[layer],
            width: 1,
            style: layer === 'leftOut' ? 'points' : 'line',
          },
        ]
      : [];
  });
  const x = envelope ? slots.map((slot) => envelope.grid.startMs + (slot / 2) * envelope.grid.stepMs) : [];
  // uPlot draws nothing at all without data.
  const frame = { x: [period.startMs, period.endMs], lines: [{ label: 'Reference', values: [0, 0], colour: 'line' }] };
  return {
    ...(x.length > 0 && lines.length > 0 ? { x, lines } : frame),
    xScale: 'time',
    xLabel: c === 2 ? undefined : '',
    yLabel: `${axisNames(turned)[c]} (mm)`,
    xRange: [period.startMs, period.endMs],
    yRange,
    readout: (timeMs) => readoutAt(chart, c, timeMs),
    paintOver(painter) {
      paintRanges(painter, bands, 'green', 0.22);
      paintLimits(painter, limits);
      if (on('total')) paintTotals(chart, c, painter);
      if (on('blocks')) paintMeans(chart, c, painter);
      paintLights(chart, c, painter);
    },
  };
}
