/** Minima and maxima per time bucket, so that a chart of any span is small and still shows every spike. */
import type { Grid } from './grid';
import { triple, type Triple } from '../basics/triple';

export const LAYERS = ['cleaned', 'leftOut', 'corrected'] as const;
export type Layer = (typeof LAYERS)[number];

export interface Envelope {
  grid: Grid;
  /** Per bucket its minimum and then its maximum; +∞ and −∞ where it is empty. */
  layers: Record<Layer, Triple<Float32Array>>;
}

export function emptyEnvelope(grid: Grid): Envelope {
  const empty = new Float32Array(2 * grid.length).map((_, i) => (i % 2 === 0 ? Infinity : -Infinity));
  const layer = (): Triple<Float32Array> => triple(() => empty.slice());
  return { grid, layers: { cleaned: layer(), leftOut: layer(), corrected: layer() } };
}

/** Copies an envelope into a longer one that has the same start and step. */
export function copyEnvelope(target: Envelope, { layers }: Envelope): void {
  for (const layer of LAYERS) layers[layer].forEach((extremes, c) => target.layers[layer][c].set(extremes));
}

/** Times ascend. Those outside the grid, and NaN values, are passed over. */
export function addToEnvelope(
  { grid, layers }: Envelope,
  layer: Layer,
  timeMs: ArrayLike<number>,
  valuesMm: Triple<ArrayLike<number>>,
): void {
  for (let from = 0, to = 0; from < timeMs.length; from = to) {
    const bucket = Math.floor((timeMs[from] - grid.startMs) / grid.stepMs);
    const endMs = grid.startMs + (bucket + 1) * grid.stepMs;
    do to++;
    while (to < timeMs.length && timeMs[to] < endMs);
    if (bucket < 0 || bucket >= grid.length) continue;
    for (let c = 0; c < 3; c++) {
      const [extremes, values] = [layers[layer][c], valuesMm[c]];
      let least = extremes[2 * bucket];
      let most = extremes[2 * bucket + 1];
      for (let i = from; i < to; i++) {
        if (values[i] < least) least = values[i];
        if (values[i] > most) most = values[i];
      }
      extremes[2 * bucket] = least;
      extremes[2 * bucket + 1] = most;
    }
  }
}

/** Pours a finer envelope into a coarser one. */
export function addEnvelope(target: Envelope, { grid, layers }: Envelope): void {
  const timeMs = Float64Array.from({ length: 2 * grid.length }, (_, i) => grid.startMs + (i >> 1) * grid.stepMs);
  for (const layer of LAYERS) {
    addToEnvelope(
      target,
      layer,
      timeMs,
      triple((c) => layers[layer][c].map((value) => (Number.isFinite(value) ? value : NaN))),
    );
  }
}
