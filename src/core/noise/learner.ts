/**
 * Learns one component's noise from its block displacements, at averaging times from one block to most of a day.
 * It measures second differences (the Hadamard variance), in which an offset and a steady creep cancel exactly.
 */
import { clamp } from '../statistics/moments';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../basics/time';
import { fitNoise, varianceOfMean, type NoiseModel } from './model';

const LONGEST_AVERAGE_MS = 16 * HOUR_MS;
/** Blocks are learnt from this late, so that a step has been recognised by then. */
const DELAY_MS = 2 * HOUR_MS;
/** While a station is displaced, only averages up to this length are learnt from. */
const SHORT_AVERAGE_MS = HOUR_MS;
const MEMORY_MS = 10 * DAY_MS;
const LEAST_MEMORY_SAMPLES = 60;
/** Larger differences count as this many s: heavy tails widen the model, and a jump cannot wreck it. */
const CLIP = 3.5;
/** What an octave assumes before it has data counts as this many samples. */
const PRIOR_SAMPLES = 3;
/** The first octave's assumption, as a share of the variance of the epochs within a block. */
const PRIOR_SHARE = 0.5;
/** Longer blocks than this average more of that variance away. */
const PRIOR_BLOCK_MS = HOUR_MS / 4;
const LEAST_VARIANCE_MM2 = 0.03 ** 2;

export interface Learner {
  blockMs: number;
  /** The latest blocks, with gaps closed up, so that a station that records now and then is learnt too. */
  valuesMm: number[];
  /** By how much each block's variance is expected to differ from the model's. */
  factors: number[];
  disturbed: boolean[];
  epochVarianceMm2: number;
  blocksSeen: number;
  /** Per octave: the weighted sum of squared differences, and the number of independent samples in it. */
  squares: number[];
  samples: number[];
  model: NoiseModel;
}

export const blocksIn = (durationMs: number, blockMs: number): number => Math.max(1, Math.round(durationMs / blockMs));

export function startLearner(blockMs: number): Learner {
  const octaves = Math.max(3, 1 + Math.round(Math.log2(LONGEST_AVERAGE_MS / blockMs)));
  const zeros = (): number[] => new Array<number>(octaves).fill(0);
  return {
    blockMs,
    valuesMm: [],
    factors: [],
    disturbed: [],
    epochVarianceMm2: 0,
    blocksSeen: 0,
    squares: zeros(),
    samples: zeros(),
    model: fitNoise(zeros().fill(1)),
  };
}

/** How much data the model rests on. */
export const learntDays = ({ blocksSeen, blockMs }: Learner): number => (blocksSeen * blockMs) / DAY_MS;

function hadamardVariances({ squares, samples, epochVarianceMm2, blockMs }: Learner): number[] {
  const firstPrior = PRIOR_SHARE * epochVarianceMm2 * Math.min(1, Math.cbrt(PRIOR_BLOCK_MS / blockMs));
  const variances: number[] = [];
  for (let j = 0; j < squares.length; j++) {
    const shorter = variances[j - 1];
    // Without data an octave is taken to be as noisy as the one before, or a little more if noise has been growing.
    const prior = j === 0 ? firstPrior : shorter * (j > 1 ? clamp(shorter / variances[j - 2], 1, 1.3) : 1);
    const estimate = (squares[j] + PRIOR_SAMPLES * prior) / (samples[j] + PRIOR_SAMPLES);
    // No noise grows faster than a random walk, which doubles per octave. What does is movement.
    variances.push(Math.max(LEAST_VARIANCE_MM2, j === 0 ? estimate : Math.min(estimate, 2 * shorter)));
  }
  return variances;
}

/** The squared second difference of three means of `blocks` that end before `end`, per unit factor; NaN if unfit. */
function secondDifferenceSquared(learner: Learner, end: number, blocks: number): number {
  if (end < 3 * blocks) return NaN;
  let difference = 0;
  let expected = 0;
  let disturbed = 0;
  for (let part = 0; part < 3; part++) {
    let [sum, factors] = [0, 0];
    for (let i = end - (part + 1) * blocks; i < end - part * blocks; i++) {
      if (learner.disturbed[i]) disturbed++;
      sum += learner.valuesMm[i];
      factors += learner.factors[i];
    }
    const weight = part === 1 ? -2 : 1;
    difference += (weight * sum) / blocks;
    expected += (weight * weight * factors) / blocks;
  }
  const steadilyDisplaced = disturbed === 3 * blocks && blocks * learner.blockMs <= SHORT_AVERAGE_MS;
  return disturbed === 0 || steadilyDisplaced ? difference ** 2 / expected : NaN;
}

/** How a stretch that was learnt from compares with the model: a squared deviation that is 1 on average. */
export interface Surprise {
  /** Of single blocks, or of means of about an hour. */
  scale: 'block' | 'hour';
  value: number;
  /** How long before the latest block its middle lies. */
  ageMs: number;
}

/** Takes the next block that has data. */
export function learn(learner: Learner, valueMm: number, factor: number, epochVarianceMm2: number): Surprise[] {
  const { blockMs, squares, samples } = learner;
  const delay = Math.max(3, blocksIn(DELAY_MS, blockMs));
  const full = learner.valuesMm.length >= delay + 3 * 2 ** (squares.length - 1);
  if (full) for (const column of [learner.valuesMm, learner.factors, learner.disturbed]) column.shift();
  learner.valuesMm.push(valueMm);
  learner.factors.push(factor);
  learner.disturbed.push(false);

  learner.blocksSeen++;
  const bounded =
    learner.blocksSeen > 1
      ? Math.min(epochVarianceMm2, 4 * learner.epochVarianceMm2 + LEAST_VARIANCE_MM2)
      : epochVarianceMm2;
  learner.epochVarianceMm2 += (bounded - learner.epochVarianceMm2) / Math.min(learner.blocksSeen, 100);

  const before = hadamardVariances(learner);
  const surprises: Surprise[] = [];
  const hourOctave = Math.max(1, Math.round(Math.log2(HOUR_MS / blockMs)));
  for (let j = 0; j < squares.length; j++) {
    const blocks = 2 ** j;
    // Windows that overlap almost wholly add nothing but work.
    const stride = Math.max(1, blocks / 4);
    if (learner.blocksSeen % stride !== 0) continue;
    const square = Math.min(
      secondDifferenceSquared(learner, learner.valuesMm.length - delay, blocks),
      CLIP ** 2 * before[j],
    );
    if (Number.isNaN(square)) continue;
    const weight = stride / blocks;
    const keep = 1 - weight / Math.max(LEAST_MEMORY_SAMPLES, MEMORY_MS / (blocks * blockMs));
    squares[j] = keep * squares[j] + weight * square;
    samples[j] = keep * samples[j] + weight;
    if (j === 0 || j === hourOctave)
      surprises.push({
        scale: j === 0 ? 'block' : 'hour',
        value: square / before[j],
        ageMs: (delay + 1.5 * blocks - 0.5) * blockMs,
      });
  }
  if (learner.blocksSeen < 16 || learner.blocksSeen % 4 === 0) learner.model = fitNoise(hadamardVariances(learner));
  return surprises;
}

/** Keeps the latest blocks from being learnt as noise. */
export function markDisturbed(learner: Learner, blocks: number): void {
  learner.disturbed.fill(true, Math.max(0, learner.disturbed.length - blocks));
}

/** Keeps a change of reference from being learnt as noise. */
export function forgetLevels(learner: Learner): void {
  Object.assign(learner, { valuesMm: [], factors: [], disturbed: [] });
}

/** The variance of a reference position that rests on so much data. */
export const referenceVarianceMm2 = ({ model, blockMs }: Learner, referenceSeconds: number): number =>
  varianceOfMean(model, blocksIn(referenceSeconds * SECOND_MS, blockMs));
