import { gridOver, slotOf, type Grid } from '../model/grid';
import type { Period } from '../basics/time';
import { lengthMs, timesOf } from './stretch';

const MOST_POINTS = 100_000;
const BUCKETS = 10_000;

/** A series over a window of any length. A long one keeps each bucket's lowest and highest value, so spikes survive. */
export class Trace {
  readonly reduced: boolean;
  readonly values: Float64Array;
  readonly #grid: Grid;

  /** `like` is the grid of the first stretch. */
  constructor(window: Period, like: Grid) {
    this.reduced = lengthMs(window) / like.stepMs > MOST_POINTS;
    this.#grid = this.reduced
      ? { startMs: window.startMs, stepMs: Math.ceil(lengthMs(window) / (2 * BUCKETS)), length: 2 * BUCKETS }
      : gridOver(window, like.stepMs, like.startMs);
    this.values = new Float64Array(this.#grid.length).fill(NaN);
  }

  timesMs(): Float64Array {
    return timesOf(this.#grid);
  }

  add({ startMs, stepMs }: Grid, values: Float64Array): void {
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const slot = slotOf(this.#grid, startMs + i * stepMs);
      const [low, high] = this.reduced ? [slot & ~1, slot | 1] : [slot, slot];
      if (!(this.values[low] <= values[i])) this.values[low] = values[i];
      if (!(this.values[high] >= values[i])) this.values[high] = values[i];
    }
  }
}
