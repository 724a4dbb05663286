/** Velocity and accuracy, from the displacements that any method gives. */
import {
  blocksIn,
  forgetLevels,
  learn,
  markDisturbed,
  referenceVarianceMm2,
  startLearner,
  type Learner,
} from '../noise/learner';
import { varianceOfChange, varianceOfMean } from '../noise/model';
import { clamp } from '../statistics/moments';
import { fitLine } from '../statistics/line';
import { DAY_MS, HOUR_MS } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import type { Block, Finding } from '../methods/method';
import { Shape, type Verdict } from '../model/verdict';

const LEAST_VELOCITY_BLOCKS = 3;
const CORRELATION_MEMORY = 500;
/** A change between two blocks of more than this many s is a jump, not noise. */
const JUMP_Z = 6;

export interface Motion {
  learners: Triple<Learner>;
  /** The blocks in the velocity window. */
  timeMs: number[];
  valuesMm: Triple<number[]>;
  /** Running means of the products of standardised east and north changes: ee, en, nn. */
  moments: Triple;
  samples: number;
}

export type MotionFigures = Pick<
  Verdict,
  'accuracyMm' | 'velocityMmPerDay' | 'sVelocityMmPerDay' | 'correlationEastNorth' | 'shape' | 'shapeSize'
>;

export interface MotionSample {
  startMs: number;
  meanMm: Triple;
  epochVarianceMm2: Triple;
  referenceSeconds: number;
  /** The method's finding, whose `meanMm` is the departure, and a block that it rests on. */
  finding?: Finding;
  block?: Block;
}

export const startMotion = (blockMs: number): Motion => ({
  learners: triple(() => startLearner(blockMs)),
  timeMs: [],
  valuesMm: [[], [], []],
  moments: [1, 0, 1],
  samples: 10,
});

export function rebaseMotion(motion: Motion): void {
  motion.learners.forEach(forgetLevels);
  Object.assign(motion, { timeMs: [], valuesMm: [[], [], []] });
}

function noteChange(motion: Motion, meanMm: Triple): void {
  const { learners, valuesMm } = motion;
  if (motion.timeMs.length === 0) return;
  const z = triple(
    (c) => (meanMm[c] - valuesMm[c][valuesMm[c].length - 1]) / Math.sqrt(varianceOfChange(learners[c].model, 1)),
  );
  for (const c of COMPONENTS) if (Math.abs(z[c]) > JUMP_Z) markDisturbed(learners[c], 2);
  const [east, north] = z.map((value) => clamp(value, -3, 3));
  const products = [east * east, east * north, north * north];
  motion.samples = Math.min(motion.samples + 1, CORRELATION_MEMORY);
  motion.moments = triple((k) => motion.moments[k] + (products[k] - motion.moments[k]) / motion.samples);
}

/**
 * The s of a slope. A line fit's own figure assumes white noise and is several times too small; this one compares
 * the window's halves under the learnt noise. Blocks spread evenly over a time T give Σt² = n·T²/12.
 */
function slopeAccuracy({ model, blockMs }: Learner, blocks: number, daySquares: number): number {
  const halfSpanDays = Math.max(Math.sqrt((3 * daySquares) / blocks), blockMs / DAY_MS);
  const spanned = varianceOfChange(model, blocksIn(halfSpanDays * DAY_MS, blockMs));
  const present = varianceOfChange(model, Math.floor(blocks / 2));
  return Math.sqrt(Math.max(spanned, present)) / halfSpanDays;
}

export function stepMotion(motion: Motion, sample: MotionSample, velocityHours: number): MotionFigures {
  const { learners, timeMs, valuesMm } = motion;
  for (const c of COMPONENTS) learn(learners[c], sample.meanMm[c], 1, sample.epochVarianceMm2[c]);
  noteChange(motion, sample.meanMm);
  timeMs.push(sample.startMs);
  for (const c of COMPONENTS) valuesMm[c].push(sample.meanMm[c]);
  const windowMs = Math.max(velocityHours * HOUR_MS, LEAST_VELOCITY_BLOCKS * learners[0].blockMs);
  while (timeMs[0] <= sample.startMs - windowMs) for (const column of [timeMs, ...valuesMm]) column.shift();

  const lines = timeMs.length >= LEAST_VELOCITY_BLOCKS ? triple((c) => fitLine(timeMs, valuesMm[c])) : undefined;
  const [ee, en, nn] = motion.moments;
  return {
    accuracyMm: triple((c) =>
      Math.sqrt(varianceOfMean(learners[c].model, 1) + referenceVarianceMm2(learners[c], sample.referenceSeconds)),
    ),
    velocityMmPerDay: triple((c) => lines?.[c].mmPerDay ?? NaN),
    sVelocityMmPerDay: triple((c) => (lines ? slopeAccuracy(learners[c], timeMs.length, lines[c].daySquares) : NaN)),
    correlationEastNorth: en / Math.sqrt(ee * nn) || 0,
    shape: Shape.none,
    shapeSize: [NaN, NaN, NaN],
  };
}
