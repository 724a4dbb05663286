/** Follows a red until the displacement has clearly gone back. A swing that carries it past zero does not end it. */
import { middleOf } from '../../statistics/median';
import { agreed } from '../../statistics/moments';
import { levelOf, type Level } from './levels';
import type { Bench } from './red';
import type { Step } from './stepSearch';
import { longestSwing, type Swings } from './swings';

/** That a displacement of so many s has suddenly gone shows within half an hour. */
const QUICK_RETURN_Z = 15;
/** A displacement of so many s must stay away for as long as it stood: a smaller one longer, a larger one less. */
const PLAIN_Z = 8;
const MOST_PATIENCE = 2;
/** Noise does not take a two-hour mean this many s from home, even in a week of waiting. */
const AWAY_Z = 4.5;

export interface Held {
  /** Where it must go back to: zero, unless the reference itself lies after the step. */
  homeMm: number;
  /** From there: at the alarm, and the furthest since. */
  sizeMm: number;
  peakMm: number;
  onsetClock: number;
  /** The evidence has stayed near the threshold. */
  narrow: boolean;
  /** It may have begun where the solution starts afresh. */
  atRestart: boolean;
  /** It was found when the first days were tested again. */
  early: boolean;
  inReference: boolean;
  /** The blocks that it has been away for, and those that it has now been back for, with their sum. */
  awayBlocks: number;
  backBlocks: number;
  backSumMm: number;
  /** It came back in one step, which no swing does. */
  steppedBack: boolean;
  /** How long it must stay back, as last judged. */
  neededBlocks: number;
}

export const startHeld = (
  start: Pick<Held, 'homeMm' | 'sizeMm' | 'onsetClock' | 'awayBlocks'> & Partial<Held>,
): Held => ({
  peakMm: start.sizeMm,
  narrow: false,
  atRestart: false,
  early: false,
  inReference: false,
  backBlocks: 0,
  backSumMm: 0,
  steppedBack: false,
  neededBlocks: 0,
  ...start,
});

/** `step` is a significant recent one, in either direction. */
export function hasReturned(held: Held, bench: Bench, swings: Swings, step: Step | undefined): boolean {
  const { homeMm } = held;
  const { durations } = bench;
  const sizeMm = Math.abs(held.sizeMm);
  const side = Math.sign(held.sizeMm);
  const offMm = ({ meanMm }: Level): number => side * (meanMm - homeMm);
  const zOf = (level: Level): number => Math.abs(offMm(level)) / level.sMm;
  const known = held.awayBlocks + held.backBlocks + 1;
  const lately = levelOf(bench, Math.min(durations.windows[1], known));
  // A wild block must not make the displacement look large, and so quick to end.
  const { valuesMm } = bench.recent;
  const last = valuesMm.length - 1;
  const steadyMm = last > 1 ? middleOf(valuesMm[last], valuesMm[last - 1], valuesMm[last - 2]) : homeMm;
  const reachedMm = agreed(lately.meanMm - homeMm, steadyMm - homeMm);
  if (zOf(lately) > 5 && Math.abs(reachedMm) > Math.abs(held.peakMm)) held.peakMm = reachedMm;
  const peakMm = Math.abs(held.peakMm);

  const brief = levelOf(bench, Math.max(2, durations.amber));
  if (
    zOf(brief) < 3 &&
    offMm(brief) < sizeMm / 3 &&
    peakMm > QUICK_RETURN_Z * brief.sMm &&
    longestSwing(swings, peakMm / 2) === 0
  ) {
    const justBeforeMm = (levelOf(bench, 2 * brief.blocks).meanMm - brief.meanMm) * 2;
    held.steppedBack ||= justBeforeMm / held.peakMm > 0.5 || held.awayBlocks <= 2 * brief.blocks;
    if (held.steppedBack) return true;
  }
  if (step && (step.fromMm - step.levelMm) / held.peakMm > 0.5 && Math.abs(step.levelMm - homeMm) < peakMm / 2)
    held.steppedBack = true;

  // The shortest mean that can tell the two levels apart.
  let look = lately;
  for (const window of zOf(lately) > AWAY_Z ? [] : durations.windows.slice(2))
    if (sizeMm < 4 * look.sMm) look = levelOf(bench, Math.min(window, known));
  if (offMm(look) > sizeMm / 2 || zOf(look) > 3 || zOf(lately) > AWAY_Z) {
    if (held.backBlocks > 0) held.steppedBack = false;
    held.awayBlocks++;
    held.backBlocks = held.backSumMm = 0;
    return false;
  }
  held.backBlocks++;
  held.backSumMm += offMm(levelOf(bench, 1));
  // A narrow alarm that is over within hours was most likely noise.
  const passing = held.narrow && held.awayBlocks <= durations.windows[2];
  const patience =
    held.steppedBack || passing ? 0 : Math.min(MOST_PATIENCE, ((PLAIN_Z * levelOf(bench, 1).sMm) / peakMm) ** 2);
  const swingBlocks = longestSwing(swings, (2 / 3) * sizeMm);
  held.neededBlocks = Math.min(durations.longestReturn, Math.max(patience * held.awayBlocks, swingBlocks));
  // Half of that mean was back before the mean showed it.
  const backBlocks = held.backBlocks + look.blocks / 2;
  return backBlocks >= held.neededBlocks && Math.max(offMm(look), held.backSumMm / held.backBlocks) < sizeMm / 3;
}
