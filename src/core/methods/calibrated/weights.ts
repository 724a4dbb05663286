/** The covariance between the stations of a point, in one component, and the weights that follow from it. */
import { Matrix, solve } from 'ml-matrix';
import { clamp, sum } from '../../statistics/moments';

const MEMORY_SAMPLES = 1000;
/** Until they are measured, stations count as equally good and half correlated. */
const PRIOR_SAMPLES = 30;
const PRIOR_CORRELATION = 0.5;
const CLIP = 3.5;

export interface Covariance {
  /** Each station's previous block; NaN if it was missing. */
  previousMm: number[];
  products: number[][];
  samples: number[][];
}

export function startCovariance(stations: number): Covariance {
  const zeros = (): number[] => new Array<number>(stations).fill(0);
  return { previousMm: zeros().fill(NaN), products: zeros().map(zeros), samples: zeros().map(zeros) };
}

/** It is measured on changes from block to block, which a displacement does not touch. NaN is a missing station. */
export function addToCovariance(covariance: Covariance, valuesMm: number[], factors: number[]): void {
  const { previousMm, products, samples } = covariance;
  const changes = valuesMm.map((value, i) => {
    const limit = samples[i][i] > 10 && products[i][i] > 0 ? CLIP * Math.sqrt(products[i][i]) : Infinity;
    return clamp((value - previousMm[i]) / Math.sqrt(factors[i]), -limit, limit);
  });
  changes.forEach((a, i) =>
    changes.forEach((b, j) => {
      if (Number.isNaN(a * b)) return;
      samples[i][j] = Math.min(samples[i][j] + 1, MEMORY_SAMPLES);
      products[i][j] += (a * b - products[i][j]) / samples[i][j];
    }),
  );
  covariance.previousMm = valuesMm;
}

/** The matrix of the given stations, in units of the mean variance, each scaled by its factor. */
function matrixOf({ products, samples }: Covariance, stations: number[], factors: number[]): Matrix {
  const unit = sum(products.map((row, i) => row[i] * samples[i][i])) / sum(samples.map((row, i) => row[i]));
  const entry = (i: number, j: number): number => {
    const measured =
      unit > 0 ? (samples[i][j] * products[i][j]) / unit : samples[i][j] * (i === j ? 1 : PRIOR_CORRELATION);
    const prior = PRIOR_SAMPLES * (i === j ? 1 : PRIOR_CORRELATION);
    return ((measured + prior) / (samples[i][j] + PRIOR_SAMPLES)) * Math.sqrt(factors[i] * factors[j]);
  };
  return new Matrix(stations.map((i) => stations.map((j) => entry(i, j))));
}

/**
 * Least-squares weights for the given stations, and the variance of the weighted mean in units of one station's.
 * No weight is negative: that would turn a station's movement into the opposite.
 */
export function weigh(
  covariance: Covariance,
  stations: number[],
  factors: number[],
): { weights: number[]; factor: number } {
  const matrix = matrixOf(covariance, stations, factors);
  const raw = solve(matrix, Matrix.ones(stations.length, 1))
    .to1DArray()
    .map((weight) => Math.max(0, weight));
  const total = sum(raw);
  const weights = raw.map((weight) => (total > 0 ? weight / total : 1 / raw.length));
  const row = Matrix.rowVector(weights);
  return { weights, factor: row.mmul(matrix).dot(row) };
}
