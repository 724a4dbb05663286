import { numbersOf } from '../model/grid';
import { pick } from '../model/series';
import { mean } from '../statistics/moments';
import { testTrend, type Trend } from '../statistics/trend';
import type { Period } from '../basics/time';
import { COMPONENTS, norm, triple, type Triple } from '../basics/triple';
import { partsOf, type Parts } from './covariance';
import { timesOf, type Stretch } from './stretch';

/** NaN where there is no data. */
export interface QualityFigures {
  availabilityPercent: number;
  /** o_E, o_N, o_h and their mean o_m. */
  outlierPercent: [...Triple, number];
  /** s_E, s_N, s_h and s_p. */
  sMm: [...Triple, number];
  parts: Triple<Parts>;
}

/** A view of the part of a stretch that lies in `period`. */
export function partOf(stretch: Stretch, period: Period): Stretch {
  const { startMs, stepMs } = stretch.grid;
  const [from, to] = [period.startMs, period.endMs].map((at) => Math.max(0, Math.ceil((at - startMs) / stepMs)));
  const cut = (columns: Triple<Float64Array>): Triple<Float64Array> => triple((c) => columns[c].subarray(from, to));
  const cleanedMm = cut(stretch.cleanedMm);
  return {
    grid: { startMs: startMs + from * stepMs, stepMs, length: cleanedMm[0].length },
    meanMm: stretch.meanMm,
    cleanedMm,
    rawMm: cut(stretch.rawMm),
    outliers: cut(stretch.outliers),
  };
}

/** The quality model [4.4.2], pooled over stretches that each keep their own mean. */
export class QualitySum {
  #epochs = 0;
  #measuredMs = 0;
  readonly #sums = triple(() => ({ outliers: 0, squares: 0, count: 0, products: 0, pairs: 0 }));

  add(stretch: Stretch | undefined): this {
    if (!stretch) return this;
    const epochs = numbersOf(stretch.rawMm[0]).length;
    this.#epochs += epochs;
    this.#measuredMs += epochs * stretch.grid.stepMs;
    for (const c of COMPONENTS) {
      const [sums, values] = [this.#sums[c], stretch.cleanedMm[c]];
      const centre = mean(numbersOf(values));
      for (let i = 0; i < values.length; i++) {
        if (stretch.outliers[c][i] === 1) sums.outliers++;
        if (Number.isNaN(values[i])) continue;
        sums.squares += (values[i] - centre) ** 2;
        sums.count++;
        if (i === 0 || Number.isNaN(values[i - 1])) continue;
        sums.products += (values[i] - centre) * (values[i - 1] - centre);
        sums.pairs++;
      }
    }
    return this;
  }

  /** `expectedMs` is how long the stretches would be if nothing were missing. */
  figures(expectedMs: number): QualityFigures {
    const per = (sum: number, count: number): number => (count > 1 ? sum / (count - 1) : NaN);
    const variances = triple((c) => per(this.#sums[c].squares, this.#sums[c].count));
    const sMm = triple((c) => Math.sqrt(variances[c]));
    const outlierPercent = triple((c) => (100 * this.#sums[c].outliers) / this.#epochs);
    return {
      availabilityPercent: Math.min(100, (100 * this.#measuredMs) / expectedMs),
      outlierPercent: [...outlierPercent, mean(outlierPercent)],
      sMm: [...sMm, norm(sMm)],
      parts: triple((c) => partsOf(variances[c], per(this.#sums[c].products, this.#sums[c].pairs))),
    };
  }
}

/** Over the measured epochs that are no outliers. */
export function trendsOf({ grid, rawMm, outliers }: Stretch): Triple<Trend> {
  const timeMs = timesOf(grid);
  return triple((c) => {
    const kept = Uint8Array.from(outliers[c], (flag) => (flag === 0 ? 1 : 0));
    return testTrend(pick(timeMs, kept), pick(rawMm[c], kept));
  });
}

/** By how much `value` is smaller than `reference`. */
export const gainPercent = (reference: number, value: number): number => 100 * (1 - value / reference);
