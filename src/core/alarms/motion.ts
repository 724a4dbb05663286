/** Velocity, accuracy and the shape of a departure, from the displacements that any method gives. */
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import { epochVariancesMm2 } from '../methods/calibrated/sample';
import { isSlow, type Block, type Finding } from '../methods/method';
import { Shape, type Verdict } from '../model/verdict';
import { forgetLevels, learn, markDisturbed, referenceVarianceMm2, startLearner, type Learner } from '../noise/learner';
import { varianceOfChange, varianceOfMean } from '../noise/model';
import { roundingVarianceMm2 } from '../noise/rounding';
import { clamp } from '../statistics/moments';
import { followDeparture, type Departure } from './shape';
import { LEAST_VELOCITY_BLOCKS, markJumps, slopeAccuracy, slopeWithoutSteps, velocityWindowMs } from './velocity';

const CORRELATION_MEMORY = 500;
/** A change between two blocks of more than this many s is not learnt as noise. */
const JUMP_Z = 6;

export interface Motion {
  /** They learn from the departures, and hold the latest of them. `historyMs` has their times. */
  learners: Triple<Learner>;
  historyMs: number[];
  cut: boolean;
  departures: Triple<Departure | null>;
  /** The blocks in the velocity window: their whole displacements, and whether each came with a jump. */
  timeMs: number[];
  valuesMm: Triple<number[]>;
  jumps: Triple<boolean[]>;
  /** Running means of the products of standardised east and north changes: ee, en, nn. */
  moments: Triple;
  samples: number;
}

export type MotionFigures = Pick<
  Verdict,
  'accuracyMm' | 'velocityMmPerDay' | 'sVelocityMmPerDay' | 'correlationEastNorth' | 'shape' | 'shapeSize'
> &
  Partial<Pick<Verdict, 'onsetBlocksAgo'>>;

export interface MotionSample {
  startMs: number;
  /** The whole displacement, with what was expected. */
  meanMm: Triple;
  referenceSeconds: number;
  /** The method's finding, whose `meanMm` is the departure, and a block that it rests on. */
  finding: Finding;
  block: Block;
}

const unmoved = (): Omit<Motion, 'learners' | 'moments' | 'samples'> => ({
  historyMs: [],
  cut: false,
  departures: [null, null, null],
  timeMs: [],
  valuesMm: [[], [], []],
  jumps: [[], [], []],
});

export const startMotion = (blockMs: number): Motion => ({
  learners: triple(() => startLearner(blockMs)),
  ...unmoved(),
  moments: [1, 0, 1],
  samples: 10,
});

export function rebaseMotion(motion: Motion): void {
  motion.learners.forEach(forgetLevels);
  Object.assign(motion, unmoved());
}

function noteChange(motion: Motion, sChangeMm: Triple): void {
  const { learners, moments } = motion;
  const last = learners[0].valuesMm.length - 1;
  if (last < 1) return;
  const z = triple((c) => (learners[c].valuesMm[last] - learners[c].valuesMm[last - 1]) / sChangeMm[c]);
  for (const c of COMPONENTS) if (Math.abs(z[c]) > JUMP_Z) markDisturbed(learners[c], 2);
  const east = clamp(z[0], -3, 3);
  const north = clamp(z[1], -3, 3);
  motion.samples = Math.min(motion.samples + 1, CORRELATION_MEMORY);
  moments[0] += (east * east - moments[0]) / motion.samples;
  moments[1] += (east * north - moments[1]) / motion.samples;
  moments[2] += (north * north - moments[2]) / motion.samples;
}

/** Gives the figures the shape of the component that stands out most, a red one before any other. */
function nameDeparture(motion: Motion, finding: Finding, startMs: number, figures: MotionFigures): void {
  const { learners, departures, historyMs: timeMs, cut } = motion;
  const { blockMs } = learners[0];
  let [leading, mostWeight]: [Departure | null, number] = [null, -1];
  for (const c of COMPONENTS) {
    const light = finding.lights[c];
    if (light === 'green' && !departures[c]) continue;
    const history = { timeMs, valuesMm: learners[c].valuesMm, sMm: figures.accuracyMm[c], cut };
    const onsetMs = startMs - (light === 'red' ? finding.onsetBlocksAgo * blockMs : 0);
    const departure = followDeparture(departures[c], history, light, onsetMs, finding.earlyStepMm?.[c] ?? NaN);
    departures[c] = departure;
    if (!departure || departure.shape === Shape.none || (light !== 'red' && finding.lights.includes('red'))) continue;
    const weight = Math.abs(departure.peakMm) / history.sMm;
    if (weight > mostWeight) [leading, mostWeight] = [departure, weight];
  }
  if (!leading) return;
  const { shape, onsetMs } = leading;
  figures.shape = shape;
  figures.shapeSize = triple((c) => (departures[c]?.shape === shape ? departures[c].size : NaN));
  figures.onsetBlocksAgo = Math.round((startMs - onsetMs) / blockMs);
}

export function stepMotion(motion: Motion, sample: MotionSample, velocityHours: number): MotionFigures {
  const { learners, historyMs, timeMs, valuesMm, jumps, moments } = motion;
  const { startMs, finding, block } = sample;
  const { blockMs } = learners[0];
  const { intervalMs } = block;
  const slow = isSlow(block);
  const epochVariances = epochVariancesMm2(block);
  for (const c of COMPONENTS) learn(learners[c], finding.meanMm[c], 1, { slow, epochVarianceMm2: epochVariances[c] });
  if (historyMs.push(startMs) > learners[0].valuesMm.length) {
    historyMs.splice(0, historyMs.length - learners[0].valuesMm.length);
    motion.cut = true;
  }
  const roundingMm2 = triple((c) =>
    roundingVarianceMm2(block.resolutionMm?.[c], slow ? learners[c].model.variancesMm2[0] : epochVariances[c]),
  );
  const sChangeMm = triple((c) => Math.sqrt(varianceOfChange(learners[c].model, 1)));
  noteChange(motion, sChangeMm);

  timeMs.push(startMs);
  const oldestMs = startMs - velocityWindowMs(velocityHours, blockMs, intervalMs);
  let stale = 0;
  while (timeMs[0] <= oldestMs && ++stale) timeMs.shift();
  const figures: MotionFigures = {
    accuracyMm: [NaN, NaN, NaN],
    velocityMmPerDay: [NaN, NaN, NaN],
    sVelocityMmPerDay: [NaN, NaN, NaN],
    correlationEastNorth: moments[1] / Math.sqrt(moments[0] * moments[2]) || 0,
    shape: Shape.none,
    shapeSize: [NaN, NaN, NaN],
  };
  for (const c of COMPONENTS) {
    const { model } = learners[c];
    const referenceMm2 = referenceVarianceMm2(learners[c], sample.referenceSeconds);
    figures.accuracyMm[c] = Math.sqrt(varianceOfMean(model, 1) + referenceMm2 + roundingMm2[c]);
  }
  nameDeparture(motion, finding, startMs, figures);
  for (const c of COMPONENTS) {
    const { model } = learners[c];
    valuesMm[c].push(sample.meanMm[c]);
    jumps[c].push(false);
    for (let k = 0; k < stale; k++) {
      valuesMm[c].shift();
      jumps[c].shift();
    }
    markJumps(jumps[c], timeMs, valuesMm[c], sChangeMm[c]);
    if (timeMs.length < LEAST_VELOCITY_BLOCKS) continue;
    const departure = motion.departures[c];
    const stepMs = departure?.shape === Shape.step ? departure.onsetMs : NaN;
    const { mmPerDay, daySquares } = slopeWithoutSteps(timeMs, valuesMm[c], jumps[c], stepMs, model);
    const accuracy = slopeAccuracy(model, Math.max(blockMs, intervalMs), timeMs.length, daySquares);
    figures.velocityMmPerDay[c] = mmPerDay;
    figures.sVelocityMmPerDay[c] = Math.sqrt(accuracy * accuracy + (roundingMm2[c] * timeMs.length) / (3 * daySquares));
  }
  return figures;
}
