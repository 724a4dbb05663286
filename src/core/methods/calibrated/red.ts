/** When one component turns red, and when it stops being red. */
import { HOUR_MS, MINUTE_MS } from '../../time';
import type { Levels } from './levels';
import { likeliestStep, type Step, type StepSearch } from './stepSearch';

const LEAST_RUN_MS = 45 * MINUTE_MS;
const LEVEL_WINDOWS_MS = [1, 2, 4, 8, 24].map((hours) => hours * HOUR_MS);
const RETURN_MS = 2 * HOUR_MS;
/** Is taken off the evidence of the shortest run, the commonest false alarm. It fades with the square of the length. */
const SHORT_RUN_Z = 1.1;

/** What a block's tests have to work with. */
export interface Bench {
  levels: Levels;
  /** No block counts for more in a long mean, so that red needs several. */
  clipMm: number;
  blocksIn(durationMs: number): number;
}

export interface Held {
  /** The largest level since the alarm. */
  levelMm: number;
  onsetClock: number;
  /** The evidence has stayed near the threshold. */
  narrow: boolean;
}

/** The strongest sequential evidence: a lasting level at one of several averaging times, or a step. */
export function strongestEvidence({ levels, clipMm, blocksIn }: Bench, steps: StepSearch, valueMm: number): Step {
  const leastBlocks = Math.max(2, blocksIn(LEAST_RUN_MS));
  const runs: Step[] = LEVEL_WINDOWS_MS.map((windowMs) => levels(blocksIn(windowMs), clipMm))
    .filter(({ blocks, meanMm }) => blocks >= leastBlocks && meanMm * valueMm > 0)
    .map(({ z, blocks, meanMm }) => ({ z, blocks, levelMm: meanMm }));
  const step = likeliestStep(steps, leastBlocks);
  // A step back to the reference is no displacement.
  if (step && levels(step.blocks).z > 1) runs.push(step);
  return runs
    .map((run) => ({ ...run, z: run.z - SHORT_RUN_Z * (leastBlocks / run.blocks) ** 2 }))
    .reduce((best, run) => (run.z > best.z ? run : best), { z: 0, blocks: 1, levelMm: valueMm });
}

/** Follows a red. It is over when the displacement has clearly gone back, or when all that came after it says nothing. */
export function hasReturned(held: Held, { levels, clipMm, blocksIn }: Bench, clock: number): boolean {
  const blocksSinceOnset = clock - held.onsetClock + 1;
  const lately = levels(Math.min(blocksIn(RETURN_MS), blocksSinceOnset));
  if (lately.z > 2) {
    if (lately.z > 5 && Math.abs(lately.meanMm) > Math.abs(held.levelMm)) held.levelMm = lately.meanMm;
    return false;
  }
  const [sizeMm, nowMm] = [Math.abs(held.levelMm), Math.sign(held.levelMm) * lately.meanMm];
  const sinceOnset = levels(blocksSinceOnset, clipMm);
  return nowMm < sizeMm / 3 && (sizeMm - nowMm > 4 * lately.sMm || sinceOnset.z < 2);
}
