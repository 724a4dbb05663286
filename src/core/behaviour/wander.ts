/**
 * What the model leaves over is not white: it wanders. Taken for white, it would make the coefficients look several
 * times surer than they are, and every swing would pass for a step.
 */
import { fitNoise } from '../noise/model';
import { MAD_TO_SIGMA, medianInPlace } from '../statistics/median';

const LEAST_VARIANCE_MM2 = 0.03 ** 2;
/** An octave is taken to be as noisy as the one before, with the weight of this many samples. */
const PRIOR_SAMPLES = 3;
/** Longer means than this share of the record have been flattened by the fit itself. */
const LONGEST_MEAN_SHARE = 1 / 10;

/** White noise, and first-order Gauss–Markov processes. */
export interface Wander {
  whiteMm2: number;
  processes: { memoryMs: number; varianceMm2: number }[];
}

/** The variance of the processes that remember longer than `memoryMs`. */
export const varianceBeyond = ({ processes }: Wander, memoryMs: number): number =>
  processes.reduce((total, each) => total + (each.memoryMs > memoryMs ? each.varianceMm2 : 0), 0);

export const totalVariance = (wander: Wander): number => wander.whiteMm2 + varianceBeyond(wander, 0);

/** About their median, so that neither a step nor a steady acceleration passes for noise. Reorders the values. */
function robustVariance(values: Float64Array, count: number): number {
  const centre = medianInPlace(values, count);
  for (let i = 0; i < count; i++) values[i] = Math.abs(values[i] - centre);
  // Rounded positions repeat, so that the median alone may be zero.
  const limit = 3 * MAD_TO_SIGMA * medianInPlace(values, count) || Infinity;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.min(values[i], limit) ** 2;
  return sum / Math.max(1, count - 1);
}

/** From second differences of means of 1, 2, 4, … values, which lie `stepMs` apart. */
export function wanderOf(valuesMm: ArrayLike<number>, stepMs: number): Wander {
  const { length } = valuesMm;
  const [sums, differences] = [new Float64Array(length + 1), new Float64Array(length)];
  for (let i = 0; i < length; i++) sums[i + 1] = sums[i] + valuesMm[i];
  const variances: number[] = [];
  for (let size = 1; variances.length < 3 || size <= LONGEST_MEAN_SHARE * length; size *= 2) {
    let count = 0;
    for (let i = 0; i + 3 * size <= length; i += Math.max(1, size / 2))
      differences[count++] = (sums[i + 3 * size] - 3 * sums[i + 2 * size] + 3 * sums[i + size] - sums[i]) / size;
    const measured = count > 1 ? robustVariance(differences, count) / 6 : 0;
    const samples = Math.max(0, length / size - 3);
    const shorter = variances.at(-1);
    // No noise grows faster than a random walk, which doubles per octave. What does is movement.
    const variance =
      shorter === undefined
        ? Math.max(LEAST_VARIANCE_MM2, measured * (1 + 8 / length))
        : Math.min(2 * shorter, (samples * measured + PRIOR_SAMPLES * shorter) / (samples + PRIOR_SAMPLES));
    variances.push(Math.max(variance, (shorter ?? 0) / 2));
  }
  const { correlations, variancesMm2 } = fitNoise(variances);
  return {
    whiteMm2: Math.max(variancesMm2[0], variances[0] / 10),
    processes: correlations
      .map((correlation, k) => ({ memoryMs: -stepMs / Math.log(correlation), varianceMm2: variancesMm2[k] }))
      .filter(({ memoryMs, varianceMm2 }) => memoryMs > 0 && varianceMm2 > 0),
  };
}

/**
 * Gives a function that turns a column into the innovations of a Kalman filter for this noise, which are white with
 * unit variance. Each depends on earlier rows alone, so the first rows of the result stand by themselves.
 */
export function whitener(
  { whiteMm2, processes }: Wander,
  timeMs: readonly number[],
  extraMm2: (row: number) => number,
): (column: ArrayLike<number>) => Float64Array {
  const [rows, size] = [timeMs.length, processes.length];
  const [keeps, gains] = [new Float64Array(rows * size), new Float64Array(rows * size)];
  const [weights, covariance, sums] = [new Float64Array(rows), new Float64Array(size * size), new Float64Array(size)];
  const keepsByStep = new Map<number, number[]>();
  for (let i = 0; i < rows; i++) {
    const stepMs = i === 0 ? Infinity : timeMs[i] - timeMs[i - 1];
    let keep = keepsByStep.get(stepMs);
    if (!keep) keepsByStep.set(stepMs, (keep = processes.map(({ memoryMs }) => Math.exp(-stepMs / memoryMs))));
    let variance = whiteMm2 + extraMm2(i);
    for (let k = 0; k < size; k++) {
      const fresh = processes[k].varianceMm2 * (1 - keep[k] * keep[k]);
      let sum = fresh;
      for (let l = 0; l < size; l++) sum += covariance[k * size + l] *= keep[k] * keep[l];
      covariance[k * size + k] += fresh;
      variance += sums[k] = sum;
    }
    for (let k = 0; k < size; k++) {
      const gain = (gains[i * size + k] = sums[k] / variance);
      keeps[i * size + k] = keep[k];
      for (let l = 0; l < size; l++) covariance[k * size + l] -= gain * sums[l];
    }
    weights[i] = 1 / Math.sqrt(variance);
  }
  const state = new Float64Array(size);
  return (column) => {
    const result = new Float64Array(rows);
    state.fill(0);
    let i = 0;
    while (i < rows && column[i] === 0) i++;
    for (; i < rows; i++) {
      let innovation = column[i];
      for (let k = 0; k < size; k++) innovation -= state[k] *= keeps[i * size + k];
      for (let k = 0; k < size; k++) state[k] += gains[i * size + k] * innovation;
      result[i] = innovation * weights[i];
    }
    return result;
  };
}
