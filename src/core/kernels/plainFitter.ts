import type { SineFit, SineFitter } from './fitter';

export function fitSine(values: Float64Array, periodEpochs: number): SineFit {
  const omega = (2 * Math.PI) / periodEpochs;
  let [ss, cc, sc, sr, cr] = [0, 0, 0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    const sin = Math.sin(omega * t);
    const cos = Math.cos(omega * t);
    ss += sin * sin;
    cc += cos * cos;
    sc += sin * cos;
    sr += sin * values[t];
    cr += cos * values[t];
  }
  const determinant = ss * cc - sc * sc;
  const a = (cc * sr - sc * cr) / determinant;
  const b = (ss * cr - sc * sr) / determinant;
  return { periodEpochs, a, b, gain: a * sr + b * cr, cofactorA: cc / determinant, cofactorB: ss / determinant };
}

/** The search as the dissertation states it: one full adjustment per period. Tests hold the SIMD kernel to it. */
export class PlainFitter implements SineFitter {
  #block = new Float64Array();
  #stepEpochs = 1;

  load(values: Float64Array, stepEpochs: number): Float64Array {
    this.#stepEpochs = stepEpochs;
    this.#block = values.slice();
    return this.#block;
  }

  search(first: number, last: number): SineFit {
    let best = fitSine(this.#block, first * this.#stepEpochs);
    for (let j = first + 1; j <= last; j++) {
      const fit = fitSine(this.#block, j * this.#stepEpochs);
      if (fit.gain > best.gain) best = fit;
    }
    return best;
  }

  subtract({ periodEpochs, a, b }: SineFit): void {
    const omega = (2 * Math.PI) / periodEpochs;
    for (let t = 0; t < this.#block.length; t++) this.#block[t] -= a * Math.sin(omega * t) + b * Math.cos(omega * t);
  }
}
