import type { Layer } from '../model/envelope';
import { triple, type Triple } from '../basics/triple';
import type { BlockResult } from './engine';
import type { Intake } from './intake';
import { referenceAt, type Job } from './job';

export interface Epochs {
  timeMs: ArrayLike<number>;
  valuesMm: Triple<ArrayLike<number>>;
}

function leftOutOf({ raw, used }: Intake, referenceMm: Triple): Epochs {
  const leftOut: number[] = [];
  for (let i = used.indexOf(0); i >= 0; i = used.indexOf(0, i + 1)) leftOut.push(i);
  // One array type throughout keeps the loops that read these fast.
  const gather = (column: Float64Array, offset: number): Float64Array =>
    new Float64Array(leftOut.map((i) => column[i] - offset));
  return { timeMs: gather(raw.timeMs, 0), valuesMm: triple((c) => gather(raw.enuMm[c], referenceMm[c])) };
}

/** A station's epochs in one block, as offsets from the reference, sorted by what became of them. */
export function layersOf(
  job: Job,
  { period, intakes, findings }: BlockResult,
  input: number,
): Partial<Record<Layer, Epochs>> {
  const { block, used } = intakes[input];
  const correctedMm = findings[input]?.correctedMm;
  const referenceMm = referenceAt(job.references[input], period.startMs)?.positionMm ?? [0, 0, 0];
  return {
    cleaned: { timeMs: block.timeMs, valuesMm: block.enuMm },
    leftOut: block.timeMs.length < used.length ? leftOutOf(intakes[input], referenceMm) : undefined,
    corrected: correctedMm && { timeMs: block.timeMs, valuesMm: correctedMm },
  };
}
