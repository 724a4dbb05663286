import type { Fit } from '../fit';
import type { Rows } from '../model/rows';
import { clockCost, evidenceOf } from './agreement';

/**
 * The evidence that a fitted position is the true one, and not another that some integers happen to fit. Phases without
 * an integer count too, by their fractions. Each fitted value explains a share of the rows for nothing, and that share
 * is taken back.
 */
export function evidenceOfFit(rows: Rows, fit: Fit): number {
  let evidence = 0;
  for (let i = 0; i < rows.count; i++) {
    if (fit.members[rows.group[i]] < 2) continue;
    const lengthM = rows.wavelengthM[i];
    const cycles = fit.residualM[i] / lengthM;
    const variance = rows.varianceM2[i] / (lengthM * lengthM);
    if (fit.weight[i] > 0) evidence += evidenceOf(cycles, variance) + (1 - fit.share(i)) * clockCost(variance);
    else if (Math.abs(cycles) > 0.5) evidence += evidenceOf(0.5, variance);
    else evidence += evidenceOf(cycles, variance + fit.fittedM2[i] / (lengthM * lengthM));
  }
  return evidence;
}
