import { lastPeriodIndex, type SineFit, type SineFitter } from './fitter';

/** What wasm/search.ts exports. */
export interface SearchExports {
  memory: WebAssembly.Memory;
  FIT: WebAssembly.Global;
  prepare(epochs: number, step: number, last: number): number;
  search(first: number, last: number): number;
  subtract(omega: number, a: number, b: number): void;
}

export class SimdFitter implements SineFitter {
  readonly #wasm: SearchExports;
  #block = new Float64Array();
  #fit = new Float64Array();
  #stepEpochs = NaN;

  constructor(wasm: SearchExports) {
    this.#wasm = wasm;
  }

  load(values: Float64Array, stepEpochs: number): Float64Array {
    const n = values.length;
    if (n !== this.#block.length || stepEpochs !== this.#stepEpochs) {
      const address = this.#wasm.prepare(n, stepEpochs, lastPeriodIndex(n, stepEpochs));
      this.#block = new Float64Array(this.#wasm.memory.buffer, address, n);
      this.#fit = new Float64Array(this.#wasm.memory.buffer, this.#wasm.FIT.value, 5);
      this.#stepEpochs = stepEpochs;
    }
    this.#block.set(values);
    return this.#block;
  }

  search(first: number, last: number): SineFit {
    const periodEpochs = this.#wasm.search(first, last) * this.#stepEpochs;
    const fit = this.#fit;
    return { periodEpochs, a: fit[0], b: fit[1], gain: fit[2], cofactorA: fit[3], cofactorB: fit[4] };
  }

  subtract({ periodEpochs, a, b }: SineFit): void {
    this.#wasm.subtract((2 * Math.PI) / periodEpochs, a, b);
  }
}
