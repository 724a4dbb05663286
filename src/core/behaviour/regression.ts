/**
 * Least squares in which every coefficient has a prior spread that is itself found from the data (MacKay's evidence
 * rule). Terms that explain nothing shrink away, so a bank of similar lags does not overfit.
 */
import { clamp } from '../statistics/moments';

const PRIOR_ROUNDS = 4;
/** A coefficient on which nothing is assumed may be this many times the spread of the data. */
const FLAT_SPREADS = 1000;

/** The bounds of a coefficient's prior s. */
export interface Prior {
  least: number;
  most: number;
}

export const FLAT: Prior = { least: Infinity, most: Infinity };

export interface Regression {
  coefficients: Float64Array;
  /** Row by row. */
  covariance: Float64Array;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += a[i] * b[i];
  return sum;
}

/** x′Cx, for a symmetric C of `size` rows. */
export function quadraticForm(matrix: Float64Array, x: ArrayLike<number>, size: number): number {
  let total = 0;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < i; j++) sum += matrix[i * size + j] * x[j];
    total += x[i] * (2 * sum + matrix[i * size + i] * x[i]);
  }
  return Math.max(0, total);
}

/** Inverts a positive definite matrix in place, by sweeping. It runs thousands of times, so it allocates nothing. */
function invert(matrix: Float64Array, size: number): void {
  for (let k = 0; k < size; k++) {
    const pivot = 1 / matrix[k * size + k];
    matrix[k * size + k] = 1;
    for (let j = 0; j < size; j++) matrix[k * size + j] *= pivot;
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const factor = matrix[i * size + k];
      matrix[i * size + k] = 0;
      for (let j = 0; j < size; j++) matrix[i * size + j] -= factor * matrix[k * size + j];
    }
  }
}

/** Fits the first `rows` of whitened columns. `scale` is the spread of the data. */
export function regress(
  columns: readonly Float64Array[],
  target: Float64Array,
  rows: number,
  bounds: readonly Prior[],
  scale: number,
): Regression {
  const size = columns.length;
  const normal = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) normal[i * size + j] = normal[j * size + i] = dot(columns[i], columns[j], 0, rows);
  const right = columns.map((column) => dot(column, target, 0, rows));
  const priors = bounds.map(
    ({ least, most }) => (least === Infinity ? FLAT_SPREADS * scale : clamp(scale, least, most)) ** 2,
  );
  const [coefficients, covariance] = [new Float64Array(size), new Float64Array(size * size)];
  for (let round = 0, settled = false; round <= PRIOR_ROUNDS && !settled; round++) {
    covariance.set(normal);
    // The second term keeps the matrix invertible where data has no noise at all.
    for (let i = 0; i < size; i++) covariance[i * size + i] += 1 / priors[i] + 1e-12 * normal[i * size + i];
    invert(covariance, size);
    settled = true;
    for (let i = 0; i < size; i++) {
      coefficients[i] = 0;
      for (let j = 0; j < size; j++) coefficients[i] += covariance[i * size + j] * right[j];
      if (bounds[i].least === bounds[i].most) continue;
      const determined = Math.max(1e-3, 1 - covariance[i * size + i] / priors[i]);
      settled &&= determined > 0.95;
      priors[i] = clamp(coefficients[i] ** 2 / determined, bounds[i].least ** 2, bounds[i].most ** 2);
    }
  }
  return { coefficients, covariance };
}

/** A coefficient over its s. */
export const zOf = ({ coefficients, covariance }: Regression, k: number): number =>
  Math.abs(coefficients[k]) / Math.sqrt(covariance[k * coefficients.length + k]);

/** The same fit with the k-th coefficient held at zero. */
export function without({ coefficients, covariance }: Regression, k: number): Regression {
  const size = coefficients.length;
  const gains = covariance.slice(k * size, (k + 1) * size).map((value) => value / covariance[k * size + k]);
  return {
    coefficients: coefficients.map((value, i) => value - gains[i] * coefficients[k]),
    covariance: covariance.map(
      (value, at) => value - gains[Math.floor(at / size)] * covariance[k * size + (at % size)],
    ),
  };
}

/** The coefficient that one more whitened column would get, over its s. */
export function zOfAdding(
  column: Float64Array,
  columns: readonly Float64Array[],
  target: Float64Array,
  { coefficients, covariance }: Regression,
): number {
  const rows = column.length;
  const from = Math.max(
    0,
    column.findIndex((value) => value !== 0),
  );
  const overlaps = columns.map((other) => dot(column, other, from, rows));
  const whole = dot(column, column, from, rows);
  const own = whole - quadraticForm(covariance, overlaps, columns.length);
  const evidence = dot(column, target, from, rows) - dot(overlaps, coefficients, 0, columns.length);
  return own > 1e-9 * whole ? Math.abs(evidence) / Math.sqrt(own) : 0;
}
