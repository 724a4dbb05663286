import type { Fft } from '../kernels/fft';

/** The least even length from `least` on that has no prime factor above 5. Other lengths can take the FFT minutes. */
export function fastLength(least: number): number {
  for (let length = Math.max(2, least + (least % 2)); ; length += 2) {
    let rest = length;
    for (const prime of [2, 3, 5]) while (rest % prime === 0) rest /= prime;
    if (rest === 1) return length;
  }
}

/** A mean-free series in the frequency domain, with zeros for its gaps and up to `length`. */
export interface Transform {
  spectrum: Float32Array;
  /** The number of real values, and their sum of squares. */
  count: number;
  squares: number;
}

export function transformOf(values: Float64Array, length: number, fft: Fft): Transform {
  const padded = new Float32Array(length);
  let [count, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    padded[i] = values[i];
    count++;
    squares += values[i] * values[i];
  }
  return { spectrum: fft.forward(padded).slice(), count, squares };
}
