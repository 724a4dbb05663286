/** When one component turns red. */
import type { Pace } from '../../noise/pace';
import type { Levels } from './levels';
import type { Step } from './stepSearch';

/** Is taken off the evidence of the shortest run, the commonest false alarm. It fades with the square of the length. */
const SHORT_RUN_Z = 1.1;

/** What a block's tests have to work with. */
export interface Bench {
  levels: Levels;
  /** No block counts for more in a long mean, so that red needs several. */
  clipMm: number;
  leastRun: number;
  pace: Pace;
}

export const discounted = (z: number, blocks: number, leastRun: number): number =>
  z - (SHORT_RUN_Z * leastRun * leastRun) / (blocks * blocks);

/** The strongest sequential evidence: a lasting level at one of several averaging times, or the step. */
export function strongestEvidence(bench: Bench, step: Step | undefined, valueMm: number): Step {
  const { levels, clipMm, leastRun, pace } = bench;
  let best: Step = { z: 0, blocks: 1, levelMm: valueMm, fromMm: 0, away: true };
  for (const window of pace.windows) {
    const { z: plainZ, blocks, meanMm } = levels(window, clipMm);
    const z = discounted(plainZ, blocks, leastRun);
    if (blocks >= leastRun && meanMm * valueMm > 0 && z > best.z)
      best = { z, blocks, levelMm: meanMm, fromMm: 0, away: true };
  }
  const stepZ = step ? discounted(step.z, step.blocks, leastRun) : 0;
  return step && stepZ > best.z ? { ...step, z: stepZ } : best;
}
