/**
 * Learns one component's noise from its block displacements, at averaging times from one block to most of a day.
 * It measures second differences (the Hadamard variance), in which an offset and a steady creep cancel exactly.
 */
import { MAD_TO_SIGMA, median } from '../statistics/median';
import { clamp } from '../statistics/moments';
import { HOUR_MS, SECOND_MS } from '../basics/time';
import { fitNoise, varianceOfMean, type NoiseModel } from './model';
import { blocksIn, durationsOf } from './durations';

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
/** The s of a slow solution whose file states none, until its first few have shown better. */
const GUESSED_S_MM = 5;
/** After this many slow solutions, the octaves know more than the first guess does. */
const GUESSING_BLOCKS = 32;
const TRIMMED_AT_ONCE = 64;

export interface Learner {
  blockMs: number;
  /** The latest blocks, with gaps closed up, so that a station that records now and then is learnt too. */
  valuesMm: number[];
  /**
   * Running sums, each with one entry more: of those values, of the factors by which their variances are expected to
   * differ from the model's, and of the blocks that are disturbed.
   */
  sumsMm: number[];
  factors: number[];
  disturbed: number[];
  /** What the first octave assumes. */
  priorMm2: number;
  blocksSeen: number;
  /** Per octave: the weighted sum of squared differences, and the number of independent samples in it. */
  squares: number[];
  samples: number[];
  hadamardMm2: number[];
  model: NoiseModel;
}

export function startLearner(blockMs: number): Learner {
  const { octaves } = durationsOf(blockMs);
  const zeros = (): number[] => new Array<number>(octaves).fill(0);
  return {
    blockMs,
    valuesMm: [],
    sumsMm: [0],
    factors: [0],
    disturbed: [0],
    priorMm2: 0,
    blocksSeen: 0,
    squares: zeros(),
    samples: zeros(),
    hadamardMm2: zeros(),
    model: fitNoise(zeros().fill(1)),
  };
}

function hadamardVariances({ squares, samples, priorMm2: firstPrior, hadamardMm2: variances }: Learner): number[] {
  for (let j = 0; j < squares.length; j++) {
    const shorter = j > 0 ? variances[j - 1] : 0;
    // Without data an octave is taken to be as noisy as the one before, or a little more if noise has been growing.
    const prior = j === 0 ? firstPrior : shorter * (j > 1 ? clamp(shorter / variances[j - 2], 1, 1.3) : 1);
    const estimate = (squares[j] + PRIOR_SAMPLES * prior) / (samples[j] + PRIOR_SAMPLES);
    // No noise grows faster than a random walk, which doubles per octave. What does is movement.
    variances[j] = Math.max(LEAST_VARIANCE_MM2, j === 0 ? estimate : Math.min(estimate, 2 * shorter));
  }
  return variances;
}

/** The squared second difference of three means of `blocks` that end before `end`, per unit factor; NaN if unfit. */
function secondDifferenceSquared(learner: Learner, end: number, blocks: number, shortBlocks: number): number {
  const { sumsMm, factors, disturbed } = learner;
  const first = end - 3 * blocks;
  if (first < 0) return NaN;
  // While a station is displaced, only short averages are learnt from.
  const moved = disturbed[end] - disturbed[first];
  if (moved > 0 && (moved < 3 * blocks || blocks > shortBlocks)) return NaN;
  const difference = sumsMm[end] - sumsMm[first] - 3 * (sumsMm[end - blocks] - sumsMm[first + blocks]);
  const expected = factors[end] - factors[first] + 3 * (factors[end - blocks] - factors[first + blocks]);
  return (difference * difference) / (blocks * expected);
}

/** How a stretch that was learnt from compares with the model: a squared deviation that is 1 on average. */
export interface Surprise {
  /** Of single blocks, or of means of about an hour or four solutions. */
  scale: 'block' | 'hour';
  value: number;
  /** How long before the latest block its middle lies. */
  ageMs: number;
}

/** What is known of a block's noise before any is learnt. */
export interface Hint {
  /** Its solutions are over a minute apart, so their scatter within the block says little or nothing. */
  slow: boolean;
  /** The variance of its epochs; of slow ones, what the source states. NaN if unknown. */
  epochVarianceMm2: number;
  /** Older noise no longer applies, as while the expected behaviour is still changing. */
  provisional?: boolean;
}

/** From the scatter of the first solutions, in which a step or a wild one hardly counts. It errs on the wide side. */
function guessFromSolutions(valuesMm: readonly number[], statedMm2: number): number {
  const guessMm2 = statedMm2 > 0 ? statedMm2 : GUESSED_S_MM ** 2;
  // The latest is about to be tested, so it has no say.
  const changes = valuesMm.slice(1, -1).map((value, i) => value - valuesMm[i]);
  const usualMm = median(changes);
  const deviations = changes.map((mm) => Math.abs(mm - usualMm)).sort((a, b) => a - b);
  const count = Math.max(0, changes.length - 1);
  const seenMm2 =
    count > 0 ? Math.max(LEAST_VARIANCE_MM2, (MAD_TO_SIGMA * deviations[changes.length >> 1]) ** 2 / 2) : guessMm2;
  // In logarithms, because the guess may be wrong a hundredfold either way.
  return (1 + 6 / (count + 2)) * seenMm2 * (guessMm2 / seenMm2) ** (2 / (count + 2));
}

function updatePrior(learner: Learner, { slow, epochVarianceMm2 }: Hint): void {
  const { blocksSeen, valuesMm } = learner;
  if (slow) {
    // A new reference empties the values, and what they showed still holds.
    if (blocksSeen <= GUESSING_BLOCKS && valuesMm.length > blocksSeen / 2)
      learner.priorMm2 = guessFromSolutions(valuesMm, epochVarianceMm2);
    return;
  }
  const ownMm2 = PRIOR_SHARE * (epochVarianceMm2 || 0) * Math.min(1, Math.cbrt(PRIOR_BLOCK_MS / learner.blockMs));
  const boundedMm2 = blocksSeen > 1 ? Math.min(ownMm2, 4 * learner.priorMm2 + LEAST_VARIANCE_MM2) : ownMm2;
  learner.priorMm2 += (boundedMm2 - learner.priorMm2) / Math.min(blocksSeen, 100);
}

/** Takes the next block that has data. */
export function learn(learner: Learner, valueMm: number, factor: number, hint: Hint): Surprise[] {
  const { blockMs, squares, samples, valuesMm, sumsMm, factors, disturbed } = learner;
  const durations = durationsOf(blockMs);
  if (valuesMm.length >= durations.delay + (3 << (squares.length - 1)) + TRIMMED_AT_ONCE)
    for (const column of [valuesMm, sumsMm, factors, disturbed]) column.splice(0, TRIMMED_AT_ONCE);
  const { length } = valuesMm;
  valuesMm.push(valueMm);
  sumsMm.push(sumsMm[length] + valueMm);
  factors.push(factors[length] + factor);
  disturbed.push(disturbed[length]);
  const seen = ++learner.blocksSeen;
  updatePrior(learner, hint);

  // The more a model rests on, the less one block changes it.
  const young = seen < durations.learning;
  const before = young || seen % 4 === 0 ? hadamardVariances(learner) : learner.hadamardMm2;
  const surprises: Surprise[] = [];
  const hourBlocks = durations.windows[0];
  const memory = hint.provisional ? Math.min(durations.memory, seen / 3) : durations.memory;
  const leastSamples = hint.provisional ? LEAST_MEMORY_SAMPLES / 6 : LEAST_MEMORY_SAMPLES;
  for (let j = 0; j < squares.length; j++) {
    const blocks = 1 << j;
    // Windows that overlap almost wholly add nothing but work.
    const stride = Math.max(1, blocks >> 2);
    if (seen % stride !== 0) break;
    const square = Math.min(
      secondDifferenceSquared(learner, valuesMm.length - durations.delay, blocks, hourBlocks),
      CLIP ** 2 * before[j],
    );
    if (Number.isNaN(square)) continue;
    const weight = stride / blocks;
    const keep = 1 - weight / Math.max(leastSamples, memory / blocks);
    squares[j] = keep * squares[j] + weight * square;
    samples[j] = keep * samples[j] + weight;
    if (j === 0 || (blocks < Math.SQRT2 * hourBlocks && hourBlocks < Math.SQRT2 * blocks))
      surprises.push({
        scale: j === 0 ? 'block' : 'hour',
        value: square / before[j],
        ageMs: (durations.delay + 1.5 * blocks - 0.5) * blockMs,
      });
  }
  if (seen < 16 || seen % (young ? 4 : durations.refit) === 0) learner.model = fitNoise(hadamardVariances(learner));
  return surprises;
}

/** Keeps the latest blocks from being learnt as noise. */
export function markDisturbed(learner: Learner, blocks: number): void {
  const { disturbed } = learner;
  for (let i = Math.max(1, disturbed.length - blocks); i < disturbed.length; i++) disturbed[i] = disturbed[i - 1] + 1;
}

/** Keeps a change of reference from being learnt as noise. */
export function forgetLevels(learner: Learner): void {
  Object.assign(learner, { valuesMm: [], sumsMm: [0], factors: [0], disturbed: [0] });
}

/** The variance of a reference position that rests on so much data. */
export const referenceVarianceMm2 = ({ model, blockMs }: Learner, referenceSeconds: number): number =>
  varianceOfMean(model, blocksIn(referenceSeconds * SECOND_MS, blockMs));
