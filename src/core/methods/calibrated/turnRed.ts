/** Starts a component's red: on the latest blocks' evidence, or on a step that the first days show in hindsight. */
import { durationsOf } from '../../noise/durations';
import { markDisturbed } from '../../noise/learner';
import type { ComponentWatch } from './componentState';
import { startHeld } from './held';
import { earlyStep, type EarlyBlock } from './retest';
import type { Step } from './stepSearch';

/** With `relative`, it must go back to where it stepped from, and not to zero. */
export function hold(
  watch: ComponentWatch,
  cause: Pick<Step, 'blocks' | 'levelMm' | 'fromMm'>,
  narrow: boolean,
  relative = watch.provisional,
): void {
  const { recent, lastRestartClock } = watch;
  const { blocks, levelMm, fromMm } = cause;
  const onsetClock = recent.clocks[Math.max(0, recent.clocks.length - blocks)];
  const homeMm = relative ? fromMm : 0;
  // A step that a swing partly hides is as large as the step, and not as the level.
  const sizeMm = relative || fromMm * levelMm < 0 ? levelMm - fromMm : levelMm;
  const atRestart = fromMm === 0 || Math.abs(onsetClock - lastRestartClock) <= blocks;
  watch.held = startHeld({ homeMm, sizeMm, onsetClock, awayBlocks: blocks, narrow, atRestart });
  markDisturbed(watch.learner, blocks + 1);
}

/** Tests the first days again: at regular times, and when something `sudden` has happened in the reference period. */
export function retest(
  watch: ComponentWatch,
  block: EarlyBlock,
  sudden: boolean,
  redZ: number,
  floorMm2: number,
): void {
  const { early, learner } = watch;
  if (!early || (early.length === 0 && !block.inReference)) return;
  const durations = durationsOf(learner.blockMs);
  const last = early.push(block) >= durations.learning;
  if (last) watch.early = null;
  if (watch.held || !(last || (sudden && block.inReference) || early.length % durations.windows[1] === 0)) return;
  const step = earlyStep(early, learner, floorMm2);
  if (!step || step.z <= redZ) return;
  const { fromMm, sizeMm, blocks } = step;
  const { clock: onsetClock, inReference } = step.block;
  // After the reference period, a step towards the reference is a return.
  if (!inReference && Math.abs(fromMm) > Math.abs(fromMm + sizeMm)) return;
  watch.held = startHeld({
    homeMm: fromMm,
    sizeMm,
    onsetClock,
    awayBlocks: blocks,
    early: true,
    inReference,
    atRestart: step.atRestart,
  });
  markDisturbed(learner, blocks + 1);
}
