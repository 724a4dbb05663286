import type { Kernels } from '../../kernels';
import { lastPeriodIndex, type SineFit } from '../../kernels/fitter';
import { chiSquareQuantile, tQuantile } from '../../statistics/quantiles';

export interface SearchOptions {
  alpha: number;
  /** ΔT, the spacing of the candidate periods. */
  stepEpochs: number;
  mostHarmonics: number;
}

/**
 * The highest bin of pure noise always passes the tests, so without this cap a fine step or a short block
 * would go on removing white noise.
 */
export const harmonicLimit = (epochs: number): number => Math.min(50, Math.floor(epochs / 10));

export function highestBin(spectrum: Float32Array): number {
  let best = 1;
  let bestPower = -1;
  for (let k = 1; 2 * k < spectrum.length; k++) {
    const power = spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2;
    if (power > bestPower) {
      best = k;
      bestPower = power;
    }
  }
  return best;
}

/** The first and last grid period between the bins k + 1 and k − 1; the two around them if none lies inside. */
export function candidateRange(epochs: number, k: number, stepEpochs: number): [first: number, last: number] {
  const low = Math.ceil(epochs / (k + 1) / stepEpochs - 1e-9);
  const high = k === 1 ? lastPeriodIndex(epochs, stepEpochs) : Math.floor(epochs / (k - 1) / stepEpochs + 1e-9);
  const aboveNyquist = Math.floor(2 / stepEpochs + 1e-9) + 1;
  return [
    Math.max(Math.min(low, high), aboveNyquist),
    Math.min(Math.max(low, high), lastPeriodIndex(epochs, stepEpochs)),
  ];
}

/** Method 1 [6.3.1] on one mean-free, evenly spaced component of a block. */
export function removeHarmonics(
  values: Float64Array,
  { alpha, stepEpochs, mostHarmonics }: SearchOptions,
  { fft, fitter }: Kernels,
): { residual: Float64Array; fits: SineFit[] } {
  const n = values.length;
  const fits: SineFit[] = [];
  if (mostHarmonics < 1) return { residual: values.slice(), fits };
  const singleLimit = tQuantile(1 - alpha / 4, n - 2) ** 2;
  const jointLimit = chiSquareQuantile(1 - alpha, 2);
  const residual = fitter.load(values, stepEpochs);
  let squares = 0;
  for (let i = 0; i < n; i++) squares += values[i] * values[i];
  const roundingSquares = 1e-12 * squares;

  while (fits.length < mostHarmonics && squares > roundingSquares) {
    const [first, last] = candidateRange(n, highestBin(fft.forward(residual)), stepEpochs);
    if (first > last) break;
    const fit = fitter.search(first, last);
    squares -= fit.gain;
    const variance = squares / (n - 2);
    const single = Math.max(fit.a ** 2 / fit.cofactorA, fit.b ** 2 / fit.cofactorB);
    if (!(single > singleLimit * variance && fit.gain > jointLimit * variance)) break;
    fitter.subtract(fit);
    fits.push(fit);
  }
  return { residual: residual.slice(), fits };
}
