/** Estimates after how long a site's multipath repeats, from the cross-covariance of each day with the one before. */
import { DAY_MS, NOMINAL_REPEAT_MS } from '../../basics/time';

export const CELL_MS = 30_000;
export const CELLS_PER_DAY = DAY_MS / CELL_MS;

/** The lags tried, in cells short of a day: 90 to 420 s. */
export const LAGS: readonly number[] = Array.from({ length: 12 }, (_, i) => 3 + i);

const MEMORY_CELLS = 3 * 10 * CELLS_PER_DAY;
const LEAST_CELLS = CELLS_PER_DAY;
const LEAST_CORRELATION = 0.15;

export interface RepeatEstimate {
  /** Per lag, the sum of products of standardised cells. */
  products: number[];
  cells: number;
}

export const startRepeatEstimate = (): RepeatEstimate => ({ products: LAGS.map(() => 0), cells: 0 });

/** `today` is mean-free. `earlier` starts one day before it, and reaches the longest lag beyond its end. */
export function addToRepeatEstimate(estimate: RepeatEstimate, today: number[], earlier: number[]): void {
  let [squares, cells] = [0, 0];
  const products = LAGS.map(() => 0);
  for (let i = 0; i < today.length; i++) {
    // The same cells must count at every lag, or a gap would favour some.
    if (Number.isNaN(today[i]) || LAGS.some((lag) => Number.isNaN(earlier[i + lag]))) continue;
    squares += today[i] ** 2;
    cells++;
    for (let k = 0; k < LAGS.length; k++) products[k] += today[i] * earlier[i + LAGS[k]];
  }
  if (!(squares > 0)) return;
  const keep = 1 - cells / MEMORY_CELLS;
  estimate.products = estimate.products.map((sum, k) => keep * sum + (products[k] * cells) / squares);
  estimate.cells = keep * estimate.cells + cells;
}

/** The nominal time until the data shows a clear peak. */
export function repeatTimeMs({ products, cells }: RepeatEstimate): number {
  const peak = products.indexOf(Math.max(...products));
  const clear = cells >= LEAST_CELLS && products[peak] > LEAST_CORRELATION * cells;
  if (!clear || peak === 0 || peak === LAGS.length - 1) return NOMINAL_REPEAT_MS;
  const [before, top, after] = products.slice(peak - 1, peak + 2);
  return DAY_MS - (LAGS[peak] + (0.5 * (after - before)) / (2 * top - before - after)) * CELL_MS;
}
