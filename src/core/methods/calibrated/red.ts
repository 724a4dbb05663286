/** When one component turns red, and when it stops being red. */
import { HOUR_MS, MINUTE_MS } from '../../basics/time';
import type { Levels } from './levels';
import { likeliestStep, type Step, type StepSearch } from './stepSearch';

const LEAST_RUN_MS = 45 * MINUTE_MS;
const LEVEL_WINDOWS_MS = [1, 2, 4, 8, 24].map((hours) => hours * HOUR_MS);
const RETURN_MS = 2 * HOUR_MS;
/** That a displacement of so many s has gone shows sooner. */
const QUICK_RETURN_Z = 15;
const QUICK_RETURN_MS = 30 * MINUTE_MS;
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

const leastBlocksOf = ({ blocksIn }: Bench): number => Math.max(2, blocksIn(LEAST_RUN_MS));

/** The likeliest recent step, in either direction. */
export function recentStep(bench: Bench, steps: StepSearch): Step | undefined {
  const step = likeliestStep(steps, leastBlocksOf(bench));
  return step && { ...step, away: step.away && bench.levels(step.blocks).z > 1 };
}

/** The strongest sequential evidence: a lasting level at one of several averaging times, or the step. */
export function strongestEvidence(bench: Bench, step: Step | undefined, valueMm: number): Step {
  const leastBlocks = leastBlocksOf(bench);
  const runs: Step[] = LEVEL_WINDOWS_MS.map((windowMs) => bench.levels(bench.blocksIn(windowMs), bench.clipMm))
    .filter(({ blocks, meanMm }) => blocks >= leastBlocks && meanMm * valueMm > 0)
    .map(({ z, blocks, meanMm }) => ({ z, blocks, levelMm: meanMm, away: true }));
  return [...runs, ...(step ? [step] : [])]
    .map((run) => ({ ...run, z: run.z - SHORT_RUN_Z * (leastBlocks / run.blocks) ** 2 }))
    .reduce((best, run) => (run.z > best.z ? run : best), { z: 0, blocks: 1, levelMm: valueMm, away: true });
}

/** Follows a red. It is over when the displacement has clearly gone back, or when all that came after it says nothing. */
export function hasReturned(held: Held, { levels, clipMm, blocksIn }: Bench, clock: number): boolean {
  const halfHour = levels(Math.max(2, blocksIn(QUICK_RETURN_MS)));
  if (halfHour.z < 3 && Math.abs(held.levelMm) > QUICK_RETURN_Z * halfHour.sMm) return true;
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
