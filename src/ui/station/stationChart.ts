/** One component's chart: epochs as lines, and above them the blocks with their test band and light. */
import type { Envelope } from '../../core/model/envelope';
import { MINUTE_MS, type Period } from '../../core/basics/time';
import { COMPONENT_NAMES, type Component } from '../../core/basics/triple';
import type { Verdict } from '../../core/model/verdict';
import { clamp } from '../../core/statistics/moments';
import type { ChartSpec, Line, Painter } from '../parts/chart';
import { paintRanges } from '../parts/paintRanges';
import { colour } from '../parts/theme';

export const LAYER_LABELS = {
  raw: 'Raw',
  cleaned: 'Cleaned',
  corrected: 'Corrected',
  leftOut: 'Left out',
  blocks: 'Block means',
  band: 'Test band',
} as const;
export type ShownLayer = keyof typeof LAYER_LABELS;

export const LAYER_COLOURS: Record<ShownLayer, string> = {
  raw: 'series-faint',
  cleaned: 'series-pale',
  corrected: 'series-1',
  leftOut: 'series-5',
  blocks: 'text',
  band: 'green',
};

export interface StationChart {
  period: Period;
  envelope: Envelope | undefined;
  /** Those within the period. */
  verdicts: Verdict[];
  blockMs: number;
  shown: readonly ShownLayer[];
  /** Whether the scale takes in left-out epochs, which otherwise stand at the edge. */
  fitAll: boolean;
  pickedMs?: number;
}

/** Empty buckets are dropped, so that lines join epochs, except for one in each real gap. */
function bucketsToDraw({ grid, layers }: Envelope): number[] {
  const filled = (bucket: number): boolean =>
    Number.isFinite(layers.cleaned[0][2 * bucket]) || Number.isFinite(layers.leftOut[0][2 * bucket]);
  const buckets: number[] = [];
  for (let bucket = 0; bucket < grid.length; bucket++) {
    if (!filled(bucket)) continue;
    const previous = buckets.at(-1);
    if (previous !== undefined && (bucket - previous - 1) * grid.stepMs > MINUTE_MS) buckets.push(previous + 1);
    buckets.push(bucket);
  }
  return buckets;
}

function paintBand({ verdicts, blockMs }: StationChart, c: Component, painter: Painter): void {
  const bands = verdicts.map(({ startMs, bandMm }) => ({
    startMs,
    endMs: startMs + blockMs,
    low: -bandMm[c],
    high: bandMm[c],
  }));
  paintRanges(painter, bands, 'green', 0.22);
}

function paintMeans({ verdicts, blockMs }: StationChart, c: Component, { context, x, y, scale }: Painter): void {
  for (const light of ['grey', 'green', 'amber', 'red'] as const) {
    context.fillStyle = colour(light === 'green' ? 'text' : light);
    for (const { startMs, meanMm, lights } of verdicts) {
      if (lights[c] === light)
        context.fillRect(
          x(startMs),
          y(meanMm[c]) - scale,
          Math.max(1.5 * scale, x(startMs + blockMs) - x(startMs)),
          2.5 * scale,
        );
    }
  }
}

/** Along the foot, taller for worse, as in the timeline. */
function paintLights(
  { verdicts, blockMs, pickedMs }: StationChart,
  c: Component,
  { context, x, box, scale }: Painter,
): void {
  for (const [light, height] of [
    ['green', 3],
    ['grey', 3],
    ['amber', 7],
    ['red', 11],
  ] as const) {
    context.fillStyle = colour(light);
    for (const { startMs, lights } of verdicts) {
      const left = Math.floor(x(startMs));
      if (lights[c] === light)
        context.fillRect(
          left,
          box.top + box.height - height * scale,
          Math.ceil(x(startMs + blockMs)) - left,
          height * scale,
        );
    }
  }
  if (pickedMs === undefined) return;
  context.strokeStyle = colour('accent');
  context.lineWidth = scale;
  context.strokeRect(x(pickedMs), box.top - scale, x(pickedMs + blockMs) - x(pickedMs), box.height + 2 * scale);
}

function rangeOf(columns: ArrayLike<number>[]): [number, number] {
  let [least, most] = [-0.5, 0.5];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (Number.isFinite(column[i])) [least, most] = [Math.min(least, column[i]), Math.max(most, column[i])];
    }
  }
  return [least - 0.12 * (most - least), most + 0.06 * (most - least)];
}

export function componentSpec(chart: StationChart, c: Component): ChartSpec {
  const { period, envelope, verdicts, shown, fitAll } = chart;
  const buckets = envelope ? bucketsToDraw(envelope) : [];
  const slots = buckets.flatMap((bucket) => [2 * bucket, 2 * bucket + 1]);
  const column = (layer: keyof Envelope['layers']): number[] =>
    slots.map((slot) => envelope?.layers[layer][c][slot] ?? NaN);
  const [cleaned, corrected, leftOut] = [column('cleaned'), column('corrected'), column('leftOut')];
  const raw = slots.map((slot, i) => (slot % 2 === 0 ? Math.min : Math.max)(cleaned[i], leftOut[i]));
  const on = (...layers: ShownLayer[]): boolean => layers.some((layer) => shown.includes(layer));
  const yRange = rangeOf([
    on('raw', 'cleaned') ? cleaned : [],
    on('corrected') ? corrected : [],
    fitAll && on('raw', 'leftOut') ? leftOut : [],
    verdicts.map(({ meanMm }) => meanMm[c]),
    on('band') ? verdicts.flatMap(({ bandMm }) => [bandMm[c], -bandMm[c]]) : [],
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
    yLabel: `${COMPONENT_NAMES[c]} (mm)`,
    xRange: [period.startMs, period.endMs],
    yRange,
    paintOver(painter) {
      if (on('band')) paintBand(chart, c, painter);
      if (on('blocks')) paintMeans(chart, c, painter);
      paintLights(chart, c, painter);
    },
  };
}
