import type { Fft } from '../kernels/fft';
import { clamp } from '../statistics/moments';
import { SECOND_MS } from '../basics/time';
import { fastLength, transformOf, type Transform } from './transform';

/** A series made ready once, for any number of partners. */
export interface Prepared extends Transform {
  /** The spectrum of 1 for a value and 0 for a gap. */
  presence: Float32Array;
}

/** Auto- and cross-covariance [3.2] up to the lag n/10, pooled over any number of mean-free stretches. */
export class Covariance {
  /** The longest lag, in epochs. Index `reach` of every result is lag 0. */
  readonly reach: number;
  readonly #length: number;
  readonly #products: Float64Array;
  readonly #pairs: Float64Array;
  readonly #own = [0, 1].map(() => ({ squares: 0, count: 0 }));

  /** `epochs` is the length of the longest stretch. */
  constructor(
    epochs: number,
    readonly stepMs: number,
    private readonly fft: Fft,
  ) {
    this.reach = Math.max(1, Math.floor(epochs / 10));
    this.#length = fastLength(epochs + this.reach + 1);
    this.#products = new Float64Array(2 * this.reach + 1);
    this.#pairs = new Float64Array(2 * this.reach + 1);
  }

  prepare(values: Float64Array): Prepared {
    const present = values.map((value) => (Number.isNaN(value) ? 0 : 1));
    const presence = transformOf(present, this.#length, this.fft).spectrum;
    return { ...transformOf(values, this.#length, this.fft), presence };
  }

  /** At a positive lag, `b` follows `a`. */
  addPrepared(a: Prepared, b: Prepared): void {
    this.#addLagged(this.#products, a.spectrum, b.spectrum);
    this.#addLagged(this.#pairs, a.presence, b.presence);
    [a, b].forEach(({ squares, count }, side) => {
      this.#own[side].squares += squares;
      this.#own[side].count += count;
    });
  }

  add(a: Float64Array, b = a): this {
    const first = this.prepare(a);
    this.addPrepared(first, b === a ? first : this.prepare(b));
    return this;
  }

  /** How many pairs of epochs meet at lag 0. */
  get count(): number {
    return Math.round(this.#pairs[this.reach]);
  }

  lagsSeconds(): Float64Array {
    return this.#pairs.map((_, index) => ((index - this.reach) * this.stepMs) / SECOND_MS);
  }

  /** With the divisor n − k − 1, where gaps count as missing pairs. NaN at lags that rest on few pairs. */
  covariances(): Float64Array {
    const fewest = Math.max(2, this.#pairs.reduce((most, pairs) => Math.max(most, pairs)) / 2);
    return this.#products.map((sum, index) => {
      const pairs = Math.round(this.#pairs[index]);
      return pairs >= fewest ? sum / (pairs - 1) : NaN;
    });
  }

  /** The divisor n − k − 1 can lift a near-perfect match just above 1, so they are cut off there. */
  correlations(): Float64Array {
    const [a, b] = this.#own.map(({ squares, count }) => Math.sqrt(squares / (count - 1)));
    return this.covariances().map((covariance) => clamp(covariance / (a * b), -1, 1));
  }

  #addLagged(sums: Float64Array, a: Float32Array, b: Float32Array): void {
    const product = new Float32Array(a.length);
    for (let k = 0; k < a.length; k += 2) {
      product[k] = a[k] * b[k] + a[k + 1] * b[k + 1];
      product[k + 1] = a[k] * b[k + 1] - a[k + 1] * b[k];
    }
    const lagged = this.fft.inverse(product);
    for (let index = 0; index < sums.length; index++) {
      sums[index] += lagged[(index - this.reach + this.#length) % this.#length] / this.#length;
    }
  }
}

/** A correlation inside ± this cannot be told from 0 at 95 % [3-26]. */
export const zeroBand = (epochs: number): number => 2 / Math.sqrt(epochs);

export interface Peak {
  correlation: number;
  lagSeconds: number;
}

/** The highest correlation. With `between`, a parabola through its neighbours places it between two epochs. */
export function peakOf(covariance: Covariance, between = false): Peak {
  const values = covariance.covariances();
  let best = -1;
  values.forEach((value, index) => {
    if (value > (values[best] ?? -Infinity)) best = index;
  });
  if (best < 0) return { correlation: NaN, lagSeconds: NaN };
  const [before, top, after] = [values[best - 1], values[best], values[best + 1]];
  const nudge = between ? (before - after) / (2 * (before - 2 * top + after)) || 0 : 0;
  const lagSeconds = ((best - covariance.reach + nudge) * covariance.stepMs) / SECOND_MS;
  return { correlation: covariance.correlations()[best], lagSeconds };
}

/** s² = s_δ² + s_Δ², with s_δ² = C(0) − C(1) [6-1, 6-2, 6-8]. */
export interface Parts {
  whiteMm: number;
  correlatedMm: number;
}

export function partsOf(atLag0: number, atLag1: number): Parts {
  const root = (variance: number): number => Math.sqrt(Math.max(0, variance));
  const whiteMm = root(atLag0 - atLag1);
  return { whiteMm, correlatedMm: root(atLag0 - whiteMm ** 2) };
}

/**
 * The first lag, in epochs, at which an autocorrelation meets the zero band and no swing follows; or NaN.
 * The band holds for white noise only, so a swing is what exceeds three of Bartlett's standard errors up to twice that lag.
 */
export function dieOutLag(fromLag0: Float64Array, epochs: number): number {
  let squares = 0;
  for (let lag = 1; lag < fromLag0.length; lag++) {
    const meets = Math.abs(fromLag0[lag]) <= zeroBand(epochs) || fromLag0[lag] * fromLag0[lag - 1] < 0;
    const limit = 3 * Math.sqrt((1 + 2 * squares) / epochs);
    if (meets && !fromLag0.subarray(lag, 2 * lag + 1).some((value) => Math.abs(value) > limit)) return lag;
    squares += fromLag0[lag] ** 2;
  }
  return NaN;
}
