/**
 * Tests the first days again as the noise becomes known. A step in them may have been too small for the cautious start,
 * and one early in the reference period leaves no displacement at all, because the reference lies after it.
 */
import { durationsOf } from '../../noise/durations';
import type { Learner } from '../../noise/learner';
import { varianceOfChange } from '../../noise/model';
import { withoutWild } from '../../statistics/median';

/** Fewer blocks before a step may be a solution that is still converging. */
const LEAST_BLOCKS = 4;
/** The step must stand out by this many s over the shorter spans too, or creep would pass for one. */
const SUDDEN_Z = 3.5;

export interface EarlyBlock {
  clock: number;
  valueMm: number;
  factor: number;
  /** The variance of a jump before it that would be no movement. */
  jumpMm2: number;
  inReference: boolean;
  /** It was red at the time, so a step just before it needs no second report. */
  reported: boolean;
}

export interface EarlyStep {
  z: number;
  /** The first block after it, and how many have come since. */
  block: EarlyBlock;
  blocks: number;
  fromMm: number;
  sizeMm: number;
  atRestart: boolean;
}

function runningSums(values: number[]): (from: number, to: number) => number {
  const sums = [0];
  for (const value of values) sums.push(sums[sums.length - 1] + value);
  return (from, to) => (sums[to] - sums[from]) / (to - from);
}

/** The clearest step that shows over short and long spans alike, from a steady level, and that still stands. */
export function earlyStep(
  blocks: readonly EarlyBlock[],
  { model, blockMs, blocksSeen }: Learner,
  floorMm2: number,
): EarlyStep | undefined {
  const durations = durationsOf(blockMs);
  const { length } = blocks;
  if (length < 2 * LEAST_BLOCKS) return undefined;
  const meanOver = runningSums(withoutWild(blocks.map(({ valueMm }) => valueMm)));
  const factorOver = runningSums(blocks.map(({ factor }) => factor));
  const spans = [durations.windows[0], durations.windows[2], durations.longestWindow];
  // Until the noise over a span has been measured, it is taken to be twice what the model says.
  const measured = spans.map((span, i) => i === 0 || blocksSeen >= Math.min(8 * span, 3 * spans[2]));
  const nowMm = [LEAST_BLOCKS, Math.min(spans[1], length >> 1)].map((span) => meanOver(length - span, length));
  let best: EarlyStep | undefined;
  for (let k = LEAST_BLOCKS; k <= length - LEAST_BLOCKS; k++) {
    if (blocks[k + LEAST_BLOCKS - 1].reported && !blocks[k].inReference) continue;
    // Noise blurs the place of a jump by a block or two.
    const jumpMm2 = Math.max(...blocks.slice(k - 2, k + 3).map((block) => block.jumpMm2));
    const changes = spans.map((span) => {
      const [from, to] = [Math.max(0, k - span), Math.min(length, k + span)];
      const factor = Math.max(factorOver(from, k), factorOver(k, to));
      const varianceMm2 = factor * varianceOfChange(model, k - from, to - k) + floorMm2 + jumpMm2;
      const sizeMm = meanOver(k, to) - meanOver(from, k);
      return { from, sizeMm, factor, sMm: Math.sqrt(varianceMm2), z: Math.abs(sizeMm) / Math.sqrt(varianceMm2) };
    });
    const z = Math.max(...changes.map((change, i) => (measured[i] ? change.z : change.z / 2)));
    if (z <= (best?.z ?? 0) || Math.max(changes[0].z, changes[1].z) < SUDDEN_Z) continue;
    const { from, sizeMm, factor } = changes[2];
    const [fromMm, half] = [meanOver(from, k), (from + k) >> 1];
    const small = (mm: number, sMm: number): boolean => Math.abs(mm) < Math.max(0.4 * Math.abs(sizeMm), 2 * sMm);
    const alike = changes.every((change) => change.sizeMm / sizeMm > 0.4 && small(change.sizeMm - sizeMm, change.sMm));
    const steady = small(
      meanOver(from, half) - meanOver(half, k),
      Math.sqrt(factor * varianceOfChange(model, half - from, k - half)),
    );
    if (alike && steady && nowMm.every((mm) => (mm - fromMm) / sizeMm > 0.5))
      best = { z, block: blocks[k], blocks: length - k, fromMm, sizeMm, atRestart: jumpMm2 > 0 };
  }
  return best;
}
