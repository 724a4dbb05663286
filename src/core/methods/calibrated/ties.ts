/**
 * A station that joins a point late, or gets a new antenna, starts from a zero of its own. It is tied to the
 * displacement that the point has by then, or the point would forget how far it has moved.
 */
import { median } from '../../statistics/median';
import { triple, type Triple } from '../../basics/triple';
import type { Sample } from './sample';

export interface Tie {
  /** `new` until its first block; `tying` while its reference period lasts, if the point was established before it. */
  stage: 'new' | 'tying' | 'fixed';
  offsetMm: Triple;
  blocks: number;
}

export const startTie = (): Tie => ({ stage: 'new', offsetMm: [0, 0, 0], blocks: 0 });

const moved = (sample: Sample, { offsetMm }: Tie): Sample => ({
  ...sample,
  valueMm: triple((c) => sample.valueMm[c] + offsetMm[c]),
  lastingMm: triple((c) => sample.lastingMm[c] + offsetMm[c]),
});

/** `lastMm` is where the point was last seen after its reference period, if it has been. */
export function tieSamples(
  ties: Tie[],
  samples: readonly (Sample | undefined)[],
  lastMm: Triple | null,
): (Sample | undefined)[] {
  const established = samples.flatMap((sample, i) =>
    sample && !sample.inReference && ties[i].stage === 'fixed' ? [moved(sample, ties[i])] : [],
  );
  return samples.map((sample, i) => {
    const tie = ties[i];
    if (!sample) return undefined;
    if (tie.stage === 'new') tie.stage = lastMm ? 'tying' : 'fixed';
    if (!sample.inReference) tie.stage = 'fixed';
    if (tie.stage === 'tying' && established.length > 0) {
      tie.blocks++;
      const gapMm = triple((c) => median(established.map(({ valueMm }) => valueMm[c])) - sample.valueMm[c]);
      tie.offsetMm = triple((c) => tie.offsetMm[c] + (gapMm[c] - tie.offsetMm[c]) / tie.blocks);
    } else if (tie.stage === 'tying' && tie.blocks === 0 && lastMm) {
      // With nobody to compare with, the point is taken not to have moved in between.
      [tie.stage, tie.offsetMm] = ['fixed', lastMm];
    }
    return moved(sample, tie);
  });
}
