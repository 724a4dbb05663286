/** Decides one component's light from its displacements and the noise learnt from them. */
import type { Light } from '../../model/light';
import {
  blocksIn,
  forgetLevels,
  learn,
  learntDays,
  markDisturbed,
  referenceVarianceMm2,
  startLearner,
  type Learner,
  type Surprise,
} from '../../noise/learner';
import { varianceOfMean } from '../../noise/model';
import { mean } from '../../statistics/moments';
import { POWER_Z } from '../../statistics/quantiles';
import { DAY_MS, MINUTE_MS } from '../../basics/time';
import { levelsOf, type Level, type Levels, type RecentBlock } from './levels';
import { hasReturned, recentStep, strongestEvidence, type Held } from './red';
import { addOnset, observe, predict, startStepSearch, type StepSearch } from './stepSearch';

/** In standard deviations. Normal noise passes the first 0.3 % of the time, and the second about once a year. */
const AMBER_Z = 3;
const RED_Z = 4.6;
const AT_ONCE_Z = 9;
const CLIP_Z = 4;
/** An alarm whose evidence never passes the threshold by more than this is narrow. */
const NARROW_Z = 2;
/** The variance that satellite geometry alone can add. */
const MOST_GEOMETRY_FACTOR = 3;

const AMBER_MS = 30 * MINUTE_MS;
const ONSET_SPACING_MS = 15 * MINUTE_MS;
const MOST_ONSETS = 12;

export interface ComponentWatch {
  learner: Learner;
  steps: StepSearch;
  clock: number;
  /** The latest day's worth of blocks that had data. */
  recent: RecentBlock[];
  /** Set while it is red. */
  held: Held | null;
}

export interface ComponentSample {
  valueMm: number;
  /** The displacement that held through the block's last minutes. */
  lastingMm: number;
  /** Factors on the model's variance: for the template and missing data, the reception, and the time of day. */
  baseFactor: number;
  receptionFactor: number;
  timeOfDayFactor: number;
  /** The variance that comes on top where epochs are much sparser than they used to be. */
  sparseMm2: number;
  extraRedZ: number;
  epochVarianceMm2: number;
  referenceSeconds: number;
  inReference: boolean;
}

export interface ComponentJudgement {
  light: Light;
  sMm: number;
  halfHour: Level;
  evidenceZ: number;
  amberZ: number;
  redZ: number;
  atOnce: boolean;
  stepInReference: boolean;
  onsetBlocksAgo: number;
  detectsInHalfHourMm: number;
  detectsInDayMm: number;
  /** A narrow alarm has just ended by itself, as a false one does. */
  passed: boolean;
  surprises: Surprise[];
}

export function startComponentWatch(blockMs: number): ComponentWatch {
  return { learner: startLearner(blockMs), steps: startStepSearch(), clock: 0, recent: [], held: null };
}

function dropEvidence(watch: ComponentWatch): void {
  Object.assign(watch, { steps: startStepSearch(), recent: [], held: null });
}

export function rebaseComponent(watch: ComponentWatch): void {
  dropEvidence(watch);
  forgetLevels(watch.learner);
}

export function skipComponent(watch: ComponentWatch): void {
  watch.clock++;
  if (watch.steps.state.length > 0) predict(watch.steps, watch.learner.model, watch.recent.at(-1)?.factor ?? 1, 0);
}

/** Its s follows the geometry only in part, so that amber stays about equally sensitive through the day. */
function lastHalfHour({ recent, clock, learner }: ComponentWatch, levels: Levels): Level {
  const blocks = recent.slice(recent.findIndex((block) => block.clock > clock - blocksIn(AMBER_MS, learner.blockMs)));
  const level = levels(blocks.length);
  const relief = Math.min(mean(blocks.map(({ receptionFactor }) => receptionFactor)), MOST_GEOMETRY_FACTOR) ** 0.2;
  return { ...level, sMm: level.sMm / relief, z: level.z * relief };
}

export function watchComponent(watch: ComponentWatch, sample: ComponentSample): ComponentJudgement {
  const { learner, steps, recent, held } = watch;
  const { valueMm, receptionFactor } = sample;
  const baseFactor = sample.baseFactor + sample.sparseMm2 / varianceOfMean(learner.model, 1);
  const factor = baseFactor * receptionFactor * sample.timeOfDayFactor;
  const blocks = (durationMs: number): number => blocksIn(durationMs, learner.blockMs);
  const clock = ++watch.clock;
  const surprises = learn(learner, valueMm, baseFactor * receptionFactor, sample.epochVarianceMm2);
  if (recent.push({ clock, valueMm, factor, receptionFactor }) > Math.max(2, blocks(DAY_MS))) recent.shift();

  const referenceMm2 = referenceVarianceMm2(learner, sample.referenceSeconds);
  predict(steps, learner.model, factor, referenceMm2);
  if (clock % blocks(ONSET_SPACING_MS) === 0) addOnset(steps, MOST_ONSETS);
  observe(steps, valueMm, factor * learner.model.variancesMm2[0]);

  // A young model may be far too small, so its thresholds start higher.
  const caution = 1 + 0.4 * Math.exp(-learntDays(learner) / 2.5);
  const [amberZ, redZ] = [AMBER_Z * Math.sqrt(caution), (RED_Z + sample.extraRedZ) * caution];
  const levels = levelsOf(recent, learner.model, referenceMm2);
  const [{ sMm }, halfHour] = [levels(1), lastHalfHour(watch, levels)];
  const bench = { levels, clipMm: CLIP_Z * caution * sMm, blocksIn: blocks };
  const step = recentStep(bench, steps);
  // A step that is too small for red while the model is young must not go on to widen it.
  if (step && step.z > RED_Z) markDisturbed(learner, step.blocks + 1);
  // A step towards the reference is a return, except within the reference period, where it may be what set the reference.
  const evidence = strongestEvidence(bench, step?.away || sample.inReference ? step : undefined, valueMm);
  const atOnce = Math.abs(sample.lastingMm) > AT_ONCE_Z * caution * sMm;
  const narrow = !atOnce && evidence.z < redZ + NARROW_Z;

  if (held) {
    held.narrow &&= narrow;
    markDisturbed(learner, 1);
    if (hasReturned(held, bench, clock) && !atOnce) dropEvidence(watch);
  } else if (atOnce || evidence.z > redZ) {
    const shown = recent.length - 1 - recent.findLastIndex((block) => block.valueMm / sample.lastingMm < 0.5);
    const cause = atOnce ? { blocks: Math.max(1, shown), levelMm: sample.lastingMm } : evidence;
    watch.held = {
      levelMm: cause.levelMm,
      onsetClock: recent[Math.max(0, recent.length - cause.blocks)].clock,
      narrow,
    };
    markDisturbed(learner, cause.blocks + 1);
  }

  const sOver = (durationMs: number): number =>
    Math.sqrt(baseFactor * varianceOfMean(learner.model, blocks(durationMs)) + referenceMm2);
  const detectsInHalfHourMm = (amberZ + POWER_Z) * sOver(AMBER_MS);
  return {
    light: watch.held ? 'red' : halfHour.z > amberZ ? 'amber' : 'green',
    sMm,
    halfHour,
    evidenceZ: evidence.z,
    amberZ,
    redZ,
    atOnce,
    stepInReference: !held && watch.held !== null && !atOnce && !evidence.away,
    onsetBlocksAgo: watch.held ? clock - watch.held.onsetClock : 0,
    detectsInHalfHourMm,
    detectsInDayMm: Math.min(detectsInHalfHourMm, (redZ + POWER_Z) * sOver(DAY_MS)),
    passed: held !== null && held.narrow && !watch.held,
    surprises,
  };
}
