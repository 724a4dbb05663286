/** What a fit must not learn: outliers, steps and changes of speed. */
import { medianInPlace } from '../statistics/median';
import { clamp } from '../statistics/moments';

/** An excursion of up to half this many samples is an outlier, and a longer one is two steps. */
const MEDIAN_SAMPLES = 9;
const OUTLIER_Z = 3.5;
/** A sharp step stands out between short means, and a small one between long means. */
const STEP_WINDOWS = [4, 32];

const window = new Float64Array(MEDIAN_SAMPLES);

/**
 * Replaces outliers by the median around them, and notes in `wildMm2` how little they should count. Returns whether
 * that has changed by enough to fit again.
 */
export function tameOutliers(residualsMm: Float64Array, sMm: number, wildMm2: number[]): boolean {
  const [all, limitMm] = [residualsMm.slice(), OUTLIER_Z * sMm];
  const width = Math.min(MEDIAN_SAMPLES, all.length);
  let changed = false;
  for (let i = 0; i < all.length; i++) {
    let extraMm2 = 0;
    if (Math.abs(all[i]) > limitMm / 2 || wildMm2[i] > 0) {
      const start = clamp(i - (width >> 1), 0, all.length - width);
      for (let k = 0; k < width; k++) window[k] = all[start + k];
      const levelMm = medianInPlace(window, width);
      const excess = ((all[i] - levelMm) / limitMm) ** 2;
      // The variance grows faster than the square, so that a gross outlier has no pull at all.
      if (excess > 1) [extraMm2, residualsMm[i]] = [(excess * excess - 1) * limitMm ** 2, levelMm];
    }
    changed ||= extraMm2 > 4 * (wildMm2[i] + limitMm ** 2);
    wildMm2[i] = extraMm2;
  }
  return changed;
}

/** The rows at which the residuals jump most. Whether that is a step is for the fit to say. */
export function likelyStepRows(residualsMm: Float64Array): number[] {
  const { length } = residualsMm;
  const sums = new Float64Array(length + 1);
  for (let i = 0; i < length; i++) sums[i + 1] = sums[i] + residualsMm[i];
  const rows = STEP_WINDOWS.map((size) => {
    let [best, bestScore] = [-1, 0];
    for (let row = 3; row <= length - 3; row++) {
      const before = Math.min(size, row);
      const after = Math.min(size, length - row);
      const jump = (sums[row + after] - sums[row]) / after - (sums[row] - sums[row - before]) / before;
      const score = (jump * jump * before * after) / (before + after);
      if (score > bestScore) [best, bestScore] = [row, score];
    }
    return best;
  });
  return [...new Set(rows)].filter((row) => row >= 0);
}

export function stepColumn(timeMs: readonly number[], onsetMs: number, before = false): Float64Array {
  const column = new Float64Array(timeMs.length);
  for (let i = 0; i < column.length; i++) column[i] = timeMs[i] < onsetMs === before ? 1 : 0;
  return column;
}

export const creepColumn = (timeMs: readonly number[], zeroMs: number): Float64Array =>
  new Float64Array(timeMs).map((ms) => (ms - zeroMs) / (timeMs[timeMs.length - 1] - timeMs[0]));

/** Halfway between a new steady speed and a steady acceleration, so that it finds both. */
export function speedColumn(timeMs: readonly number[], onsetMs: number): Float64Array {
  const column = new Float64Array(timeMs.length);
  const spanMs = timeMs[timeMs.length - 1] - onsetMs;
  for (let i = column.length - 1; i >= 0 && timeMs[i] > onsetMs; i--) {
    const share = (timeMs[i] - onsetMs) / spanMs;
    column[i] = share * Math.sqrt(share);
  }
  return column;
}
