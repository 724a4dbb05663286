/** Decides one component's light from its displacements and the noise learnt from them. */
import type { Light } from '../../model/light';
import { learn, markDisturbed, referenceVarianceMm2, type Hint, type Surprise } from '../../noise/learner';
import { varianceOfMean } from '../../noise/model';
import { durationsOf } from '../../noise/durations';
import { roundingVarianceMm2 } from '../../noise/rounding';
import { median, middleOf } from '../../statistics/median';
import { agreed } from '../../statistics/moments';
import { POWER_Z } from '../../statistics/quantiles';
import { dropEvidence, type ComponentWatch } from './componentState';
import { followDailyCycle } from './dailyCycle';
import { followDoubt } from './doubt';
import { hasReturned } from './held';
import { addRecent, levelOf, type Level } from './levels';
import { discounted, leavesSteadyLevel, strongestEvidence, type Bench } from './red';
import { followRestarts, jumpVarianceMm2, restartLevelMm2, type Restart } from './restarts';
import { addOnset, allowJump, likeliestStep, observe, predict } from './stepSearch';
import { abandonSwing, followSwings } from './swings';
import { hold, retest } from './turnRed';

/** In standard deviations. Normal noise passes the first 0.3 % of the time, and the second about once a year. */
const AMBER_Z = 3;
const RED_Z = 4.6;
const AT_ONCE_Z = 9;
/** Comes on top while the expectation is provisional, and the noise of every season has not been seen yet. */
const PROVISIONAL_Z = 1;
const CLIP_Z = 4;
/** An alarm whose evidence never passes the threshold by more than this is narrow. */
const NARROW_Z = 2;
/** The variance that satellite geometry alone can add. */
const MOST_GEOMETRY_FACTOR = 3;
const MOST_ONSETS = 12;
/** Fewer slow solutions than this say too little about their noise for a red. */
const LEAST_SOLUTIONS = 8;

export interface ComponentSample extends Hint {
  /** The block's number, and how many solutions were due since the last: more than 1 after a gap. */
  clock: number;
  elapsed: number;
  restart: Restart | undefined;
  valueMm: number;
  /** The displacement that held through the block's last minutes. */
  lastingMm: number;
  /** Factors on the model's variance: for the template and missing data, the reception, and the time of day. */
  baseFactor: number;
  receptionFactor: number;
  timeOfDayFactor: number;
  /** The variance that comes on top where epochs are much sparser than they used to be. */
  sparseMm2: number;
  /** The variance of what was expected and has been taken off. */
  expectedMm2: number;
  resolutionMm: number;
  extraRedZ: number;
  referenceSeconds: number;
  inReference: boolean;
}

export interface ComponentJudgement {
  light: Light;
  sMm: number;
  /** The mean that amber tests. */
  brief: Level;
  evidenceZ: number;
  amberZ: number;
  redZ: number;
  atOnce: boolean;
  /** It stands out from the same time on earlier days. */
  offCycle: boolean;
  detectsInHalfHourMm: number;
  detectsInDayMm: number;
  /** A narrow alarm has just ended by itself, as a false one does. */
  passed: boolean;
  surprises: Surprise[];
}

/** Where the station stood a little while ago. */
const formerLevelMm = ({ recent: { valuesMm } }: ComponentWatch): number =>
  median(valuesMm.length > 4 ? valuesMm.slice(-MOST_ONSETS - 4, -4) : valuesMm);

/** Gives the block to the search for steps. Returns the variance of a jump before it that would be no movement. */
function searchSteps(watch: ComponentWatch, sample: ComponentSample, factor: number, steadyMm2: number): number {
  const { learner, steps, restarts } = watch;
  const { model } = learner;
  const { valueMm, restart } = sample;
  const whiteMm2 = factor * model.variancesMm2[0];
  predict(steps, model, sample.elapsed, factor, steadyMm2);
  let { jumpMm2 } = watch.doubt;
  followRestarts(restarts, restart, learner);
  if (restart) {
    jumpMm2 += jumpVarianceMm2(restarts, restart, varianceOfMean(model, 1));
    watch.lastRestartClock = sample.clock;
  }
  allowJump(steps, jumpMm2);
  if (sample.clock % durationsOf(learner.blockMs).onsetSpacing === 0) addOnset(steps, MOST_ONSETS);
  observe(steps, valueMm, whiteMm2);
  return jumpMm2;
}

/** Its s follows the geometry only in part, so that amber stays about equally sensitive through the day. */
function briefLevel(bench: Bench, clock: number): Level {
  const { recent, durations, slow } = bench;
  let blocks = 0;
  let factors = 0;
  for (let i = recent.clocks.length - 1; i >= 0 && recent.clocks[i] > clock - durations.amber; i--, blocks++)
    factors += recent.receptionFactors[i];
  const level = levelOf(bench, blocks);
  const relief = slow ? 1 : Math.min(factors / blocks, MOST_GEOMETRY_FACTOR) ** 0.2;
  level.sMm /= relief;
  level.z *= relief;
  return level;
}

export function watchComponent(watch: ComponentWatch, sample: ComponentSample): ComponentJudgement {
  const { learner, swings, doubt } = watch;
  const { valueMm, receptionFactor, clock, slow, provisional = false } = sample;
  const durations = durationsOf(learner.blockMs);
  const blockMm2 = varianceOfMean(learner.model, 1);
  followDoubt(doubt, sample.expectedMm2, blockMm2, provisional);
  // Departures from a provisional or doubtful expectation are no evidence against a better one.
  if (((watch.provisional && !provisional) || doubt.eased) && !watch.held) dropEvidence(watch);
  watch.provisional = provisional;
  if (provisional || doubt.unusual) watch.early = null;
  const { recent, held } = watch;

  const baseFactor = sample.baseFactor + sample.sparseMm2 / blockMm2;
  const factor = baseFactor * receptionFactor * sample.timeOfDayFactor;
  const surprises = doubt.unusual ? [] : learn(learner, valueMm, baseFactor * receptionFactor, sample);
  addRecent(recent, clock, valueMm, factor, receptionFactor);
  const { valuesMm } = recent;
  const count = valuesMm.length;
  const beforeMm = count > 1 ? valuesMm[count - 2] : 0;
  if (!provisional && !doubt.unusual)
    followSwings(swings, middleOf(valueMm, beforeMm, count > 2 ? valuesMm[count - 3] : 0));

  const { model } = learner;
  const roundingMm2 = roundingVarianceMm2(sample.resolutionMm, slow ? model.variancesMm2[0] : sample.epochVarianceMm2);
  // While the expectation is provisional, wherever the station has been for a while counts as expected.
  const formerMm = provisional && !held ? formerLevelMm(watch) : 0;
  const slowMm2 = referenceVarianceMm2(learner, sample.referenceSeconds) + sample.expectedMm2 + formerMm ** 2;
  const jumpMm2 = searchSteps(watch, sample, factor, slowMm2);
  const steadyMm2 = slowMm2 + roundingMm2 + restartLevelMm2(watch.restarts);

  // A young model may be far too small, so its thresholds start higher.
  const caution = 1 + 0.4 * Math.exp(-learner.blocksSeen / durations.caution);
  const amberZ = AMBER_Z * Math.sqrt(caution);
  const redZ = (RED_Z + sample.extraRedZ + (provisional ? PROVISIONAL_Z : 0)) * caution;
  const sMm = Math.sqrt(factor * varianceOfMean(model, 1) + steadyMm2);
  const leastRun = slow || durations.amber > 1 ? durations.leastRun : 2;
  const bench = { recent, model, steadyMm2, clipMm: CLIP_Z * caution * sMm, leastRun, slow, durations };
  const brief = briefLevel(bench, clock);
  const step = likeliestStep(watch.steps, valuesMm, leastRun, roundingMm2 + doubt.driftMm2);
  // A step that is too small for red while the model is young must not go on to widen it.
  if (step && step.z > RED_Z) markDisturbed(learner, step.blocks + 1);
  const clearStep = step && discounted(step.z, step.blocks, bench) > redZ ? step : undefined;
  const away = step?.away && (provisional || levelOf(bench, step.blocks).z > 1);
  const evidence = strongestEvidence(bench, away ? step : undefined, valueMm);
  // A slow solution may be wild, so it takes the one before to confirm it.
  const lastingMm = slow ? agreed(valueMm, beforeMm) : sample.lastingMm;
  const atOnce = Math.abs(lastingMm) > AT_ONCE_Z * caution * sMm;
  const narrow = !atOnce && evidence.z < redZ + NARROW_Z;
  const isComparable = slow && !held && !provisional && !doubt.unusual;
  const cycle = isComparable ? followDailyCycle(watch.cycle, sample, learner.blockMs, roundingMm2) : undefined;
  const offCycle = cycle !== undefined && (cycle.briefZ > amberZ || (cycle.shift?.z ?? 0) > amberZ);
  const ready = !slow || learner.blocksSeen >= LEAST_SOLUTIONS;

  if (held) {
    held.narrow &&= narrow;
    markDisturbed(learner, 1);
    // What looked like a step at the first restarts may since have proved to be the solution's habit.
    const habitual =
      held.atRestart && Math.max(held.sizeMm ** 2, valueMm ** 2) < AMBER_Z ** 2 * restartLevelMm2(watch.restarts);
    // Nothing has clearly gone back while the expectation itself is in doubt.
    if (!doubt.unusual && (hasReturned(held, bench, swings, clearStep) || habitual) && !atOnce) {
      if (held.steppedBack) abandonSwing(swings);
      dropEvidence(watch);
    }
  } else if (ready && atOnce) {
    const shown = count - 1 - valuesMm.findLastIndex((mm) => mm / lastingMm < 0.5);
    hold(watch, { blocks: Math.max(1, shown), levelMm: lastingMm, fromMm: formerMm }, false);
  } else if (ready && evidence.z > redZ) hold(watch, evidence, narrow);
  else if (clearStep && leavesSteadyLevel(clearStep, bench)) hold(watch, clearStep, narrow, true);
  else if (cycle?.shift && cycle.shift.z > RED_Z * caution) hold(watch, cycle.shift, false);
  const ended = held !== null && !watch.held;
  if (watch.early) {
    const block = { clock, valueMm, factor, jumpMm2, inReference: sample.inReference, reported: watch.held !== null };
    // These few tests meet the far tails less often than a test in every block does.
    const leastZ = (RED_Z + sample.extraRedZ / 2) * caution;
    retest(watch, block, ended || clearStep !== undefined, leastZ, roundingMm2 + 2 * restartLevelMm2(watch.restarts));
  }

  const detectsInHalfHourMm =
    (amberZ + POWER_Z) * Math.sqrt(baseFactor * varianceOfMean(model, durations.amber) + steadyMm2);
  const inDayMm = (redZ + POWER_Z) * Math.sqrt(baseFactor * varianceOfMean(model, durations.day) + steadyMm2);
  return {
    light: watch.held ? 'red' : brief.z > amberZ || offCycle ? 'amber' : 'green',
    sMm,
    brief,
    evidenceZ: evidence.z,
    amberZ,
    redZ,
    atOnce,
    offCycle,
    detectsInHalfHourMm,
    detectsInDayMm: Math.min(detectsInHalfHourMm, inDayMm),
    passed: ended && held.narrow,
    surprises,
  };
}
