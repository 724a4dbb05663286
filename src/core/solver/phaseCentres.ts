/**
 * Two makes of antenna put each band at another height, by up to some centimetres. Left in, that would pass for noise,
 * and the position would follow the weights. Residuals show only how the groups differ, so their mean height stays.
 */
import type { Fit } from './fit';
import { MOST_GROUPS, type Rows } from './model/rows';

/** The weight of the first guess, no difference: an s of 10 mm, against residuals of which about six count as one. */
const PRIOR_WEIGHT = 6 / 0.01 ** 2;

export interface PhaseCentres {
  /** Per group. */
  heightM: Float64Array;
  weight: Float64Array;
}

export const startPhaseCentres = (): PhaseCentres => ({
  heightM: new Float64Array(MOST_GROUPS),
  weight: new Float64Array(MOST_GROUPS).fill(PRIOR_WEIGHT),
});

export function levelBands({ heightM }: PhaseCentres, { count, phaseM, design, group }: Rows): void {
  for (let i = 0; i < count; i++) phaseM[i] -= design[3 * i + 2] * heightM[group[i]];
}

/** `fit` holds the epoch's fixed solution. */
export function learnPhaseCentres({ heightM, weight }: PhaseCentres, { count, group }: Rows, fit: Fit): void {
  const { centred, residualM } = fit;
  for (let i = 0; i < count; i++) if (fit.weight[i] > 0) weight[group[i]] += fit.weight[i] * centred[3 * i + 2] ** 2;
  for (let i = 0; i < count; i++)
    if (fit.weight[i] > 0) heightM[group[i]] += (fit.weight[i] * centred[3 * i + 2] * residualM[i]) / weight[group[i]];
}
