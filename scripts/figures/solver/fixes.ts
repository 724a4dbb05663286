/** A solution's fixed epochs, ours or RTKLIB's, against the truth. */
import { MINUTE_MS, floorTo, type Period } from '../../../src/core/basics/time';
import { norm, triple, type Triple } from '../../../src/core/basics/triple';
import { Quality, selectEpochs, seriesWithin, type Series } from '../../../src/core/model/series';
import type { Epochs } from '../../../src/core/solver/solution';
import { mean, standardDeviation } from '../../../src/core/statistics/moments';

export type Solved = Pick<Epochs, 'timeMs' | 'enuM' | 'status'>;

/** The fixed epochs, as offsets from where the rover truly stood. */
export function errorsOf({ timeMs, enuM, status }: Solved, truthM: Triple | ((timeMs: number) => Triple)): Series {
  const truthAt = typeof truthM === 'function' ? truthM : (): Triple => truthM;
  const enuMm = triple((c) => enuM[c].map((value, i) => 1000 * (value - truthAt(timeMs[i])[c])));
  const fixed = status.map((value) => Number(value === 0));
  return selectEpochs({ timeMs, enuMm, quality: status.map(() => Quality.fixed) }, fixed);
}

export const within = ({ timeMs, enuMm }: Series, mostMm: number): Uint8Array =>
  Uint8Array.from(timeMs, (_, i) => Number(norm(triple((c) => enuMm[c][i])) <= mostMm));

export const countBeyond = (errors: Series, mostMm: number): number =>
  within(errors, mostMm).filter((near) => !near).length;

export const meanMm = (errors: Series, period?: Period): Triple =>
  triple((c) => mean((period ? seriesWithin(errors, period) : errors).enuMm[c]));

export const scatterMm = ({ enuMm }: Series): Triple => triple((c) => standardDeviation(enuMm[c]));

/** The s of the means of 15 minutes. */
export function blockScatterMm(errors: Series): Triple {
  const blockMs = 15 * MINUTE_MS;
  const starts = new Set(errors.timeMs.map((timeMs) => floorTo(timeMs, blockMs)));
  const means = [...starts].map((startMs) => meanMm(errors, { startMs, endMs: startMs + blockMs }));
  return triple((c) => standardDeviation(means.map((block) => block[c])));
}
