import type { Fft } from '../kernels/fft';
import { SECOND_MS } from '../basics/time';
import { fastLength, transformOf } from './transform';

/** The periodogram [3.3.1] of the bins k ≥ 1, as the mean over any number of mean-free stretches. */
export class Periodogram {
  readonly #length: number;
  readonly #squares: Float64Array;
  #count = 0;

  /** `epochs` is the length of the longest stretch. */
  constructor(
    epochs: number,
    private readonly stepMs: number,
    private readonly fft: Fft,
  ) {
    this.#length = fastLength(epochs);
    this.#squares = new Float64Array(this.#length / 2);
  }

  add(values: Float64Array): this {
    const { spectrum, count } = transformOf(values, this.#length, this.fft);
    for (let k = 1; k <= this.#squares.length; k++)
      this.#squares[k - 1] += spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2;
    this.#count += count;
    return this;
  }

  /** Longest first, as in Table 6.2. */
  periodsSeconds(): Float64Array {
    return this.#squares.map((_, index) => (this.#length * this.stepMs) / SECOND_MS / (index + 1));
  }

  /** Each bin's share of the variance. The last bin has no mirror image, and so counts once. */
  powerMm2(): Float64Array {
    const last = this.#squares.length - 1;
    return this.#squares.map((square, index) => ((index === last ? 1 : 2) * square) / (this.#length * this.#count));
  }
}
