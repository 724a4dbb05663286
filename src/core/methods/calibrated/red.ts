/** When one component turns red. */
import type { Durations } from '../../noise/durations';
import { varianceOfMean } from '../../noise/model';
import { levelOf, type Levels } from './levels';
import type { Step } from './stepSearch';

/** Is taken off the evidence of the shortest run, the commonest false alarm. It fades with the square of the length. */
const SHORT_RUN_Z = 1.1;
/** The same for slow solutions, which a storm or snow spoils for a few in a row. It fades faster. */
const SHORT_SPELL_Z = 3.5;

/** What a block's tests have to work with. */
export interface Bench extends Levels {
  /** No block counts for more in a long mean, so that red needs several. */
  clipMm: number;
  leastRun: number;
  slow: boolean;
  durations: Durations;
}

/** Evidence of `z` from a run of so many blocks, less what its shortness costs. */
export function discounted(z: number, blocks: number, { leastRun, slow }: Bench): number {
  const shortness = (leastRun * leastRun) / (blocks * blocks);
  return z - (slow ? SHORT_SPELL_Z * shortness * shortness : SHORT_RUN_Z * shortness);
}

/** The strongest sequential evidence: a lasting level at one of several averaging times, or the step. */
export function strongestEvidence(bench: Bench, step: Step | undefined, valueMm: number): Step {
  const { recent, model, steadyMm2, clipMm, leastRun, durations } = bench;
  const { valuesMm, factors } = recent;
  const best: Step = { z: 0, blocks: 1, levelMm: valueMm, fromMm: 0, away: true };
  let blocks = 0;
  let sumMm = 0;
  let factor = 0;
  // Each mean goes on from the one before.
  for (const window of durations.windows) {
    for (const end = Math.min(window, valuesMm.length); blocks < end; blocks++) {
      const i = valuesMm.length - 1 - blocks;
      sumMm += valuesMm[i] > clipMm ? clipMm : valuesMm[i] < -clipMm ? -clipMm : valuesMm[i];
      factor += factors[i];
    }
    if (blocks < leastRun || sumMm * valueMm <= 0) continue;
    const sMm = Math.sqrt((factor / blocks) * varianceOfMean(model, blocks) + steadyMm2);
    const z = discounted(Math.abs(sumMm) / (blocks * sMm), blocks, bench);
    if (z <= best.z) continue;
    best.z = z;
    best.blocks = blocks;
    best.levelMm = sumMm / blocks;
  }
  const stepZ = step ? discounted(step.z, step.blocks, bench) : 0;
  return step && stepZ > best.z ? { ...step, z: stepZ } : best;
}

/**
 * A step towards the reference is usually the end of an excursion. It is a movement if the station had stood where it
 * was for as long as the blocks reach back.
 */
export function leavesSteadyLevel({ blocks, fromMm, levelMm }: Step, bench: Bench): boolean {
  const { durations } = bench;
  const marks = [0, 1, 2, 3].map((part) =>
    levelOf(bench, blocks + Math.round((part * (durations.longestWindow - blocks)) / 3)),
  );
  if (marks[3].blocks < durations.longestWindow) return false;
  return marks.slice(1).every((older, i) => {
    const meanMm = (older.meanMm * older.blocks - marks[i].meanMm * marks[i].blocks) / (older.blocks - marks[i].blocks);
    return (meanMm - levelMm) / (fromMm - levelMm) > 0.6;
  });
}
