import type { KissModule } from 'kissfft-wasm/lib/kissfft.js';

/** Addresses in KISS FFT's heap. */
interface Plan {
  config: number;
  input: number;
  output: number;
}

const MOST_PLANS = 8;

/**
 * KISS FFT for real series. It computes in 32 bits, so take the mean off first.
 * A spectrum holds the bins 0 to ⌊n/2⌋ as pairs of real and imaginary part, unscaled.
 * Each result is a view into the heap that the next call overwrites.
 */
export class Fft {
  readonly #kiss: KissModule;
  readonly #plans = new Map<number, Plan>();

  constructor(kiss: KissModule) {
    this.#kiss = kiss;
  }

  forward(values: ArrayLike<number>): Float32Array {
    const n = values.length;
    const { config, input, output } = this.#plan(n, false);
    if (n % 2 === 0) {
      this.#kiss.HEAPF32.set(values, input / 4);
      this.#kiss._kiss_fftr(config, input, output);
    } else {
      // The real transform needs an even length.
      const complex = this.#view(input, 2 * n).fill(0);
      for (let i = 0; i < n; i++) complex[2 * i] = values[i];
      this.#kiss._kiss_fft(config, input, output);
    }
    return this.#view(output, 2 * (n >> 1) + 2);
  }

  /** The series of even length n, times n. */
  inverse(spectrum: ArrayLike<number>): Float32Array {
    const n = spectrum.length - 2;
    const { config, input, output } = this.#plan(n, true);
    this.#kiss.HEAPF32.set(spectrum, input / 4);
    this.#kiss._kiss_fftri(config, input, output);
    return this.#view(output, n);
  }

  #view(address: number, length: number): Float32Array {
    return this.#kiss.HEAPF32.subarray(address / 4, address / 4 + length);
  }

  #plan(n: number, inverse: boolean): Plan {
    const key = inverse ? -n : n;
    const known = this.#plans.get(key);
    if (known) return known;
    const kiss = this.#kiss;
    if (this.#plans.size >= MOST_PLANS) {
      for (const plan of this.#plans.values()) Object.values(plan).forEach((address) => kiss._free(address));
      this.#plans.clear();
    }
    const real = n % 2 === 0;
    const bytes = 4 * (real ? n + 2 : 2 * n);
    const config = (real ? kiss._kiss_fftr_alloc : kiss._kiss_fft_alloc)(n, Number(inverse), 0, 0);
    const plan = { config, input: kiss._malloc(bytes), output: kiss._malloc(bytes) };
    if (Object.values(plan).includes(0)) throw new Error(`There is no memory for a transform of ${n} values.`);
    this.#plans.set(key, plan);
    return plan;
  }
}
