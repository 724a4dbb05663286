/** Decides one component's light from its displacements and the noise learnt from them. */
import type { Light } from '../../light';
import {
  blocksIn,
  forgetLevels,
  learn,
  learntDays,
  markDisturbed,
  referenceVarianceMm2,
  startLearner,
  type Learner,
} from '../../noise/learner';
import { varianceOfMean } from '../../noise/model';
import { clamp, mean } from '../../statistics/moments';
import { POWER_Z } from '../../statistics/quantiles';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../time';
import { addOnset, likeliestStep, observe, predict, startStepSearch, type StepSearch } from './stepSearch';

/** In standard deviations. Normal noise passes the first 0.3 % of the time, and the second once in years. */
const AMBER_Z = 2.95;
const RED_Z = 4.6;
/** Heavy tails raise the threshold for red by this much per unit of excess kurtosis, up to the limit. */
const TAIL_Z = 0.7;
const MOST_TAIL_Z = 1;
/** The shortest run needs this much more: runs of three blocks are the commonest false alarms. It fades with the square. */
const SHORT_RUN_Z = 1.1;
const AT_ONCE_Z = 9;
/** No block counts for more in a long mean, so that red needs several. */
const CLIP_Z = 4;
/** The variance that satellite geometry alone can add. */
const MOST_GEOMETRY_FACTOR = 3;

const AMBER_MS = 30 * MINUTE_MS;
const LEAST_RED_MS = 45 * MINUTE_MS;
const LEVEL_WINDOWS_MS = [1, 2, 4, 8, 24].map((hours) => hours * HOUR_MS);
const RETURN_MS = 2 * HOUR_MS;
const ONSET_SPACING_MS = 15 * MINUTE_MS;
const MOST_ONSETS = 12;

export interface ComponentWatch {
  learner: Learner;
  steps: StepSearch;
  /** Counts blocks, missing ones too. */
  clock: number;
  /** The latest day's worth of blocks that had data. */
  recent: { clock: number; valueMm: number; factor: number; receptionFactor: number }[];
  /** While red: the level that raised it, and when it began. */
  held: { levelMm: number; onsetClock: number } | null;
}

export interface ComponentSample {
  valueMm: number;
  /** The displacement that held through the block's second half and to its end; NaN if that is not known. */
  lastingMm: number;
  /** Factors on the model's variance: for the template and missing data, the reception, and the time of day. */
  baseFactor: number;
  receptionFactor: number;
  timeOfDayFactor: number;
  excessKurtosis: number;
  epochVarianceMm2: number;
  referenceSeconds: number;
}

export interface ComponentJudgement {
  light: Light;
  sMm: number;
  halfHourMm: number;
  halfHourSMm: number;
  halfHourZ: number;
  /** The strongest sequential evidence. */
  evidenceZ: number;
  amberZ: number;
  redZ: number;
  atOnce: boolean;
  onsetBlocksAgo: number;
  detectsInHalfHourMm: number;
  detectsInDayMm: number;
  /** As `learn` returns it. */
  surprise: number;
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
  learn(watch.learner, NaN, 1, NaN);
  if (watch.held) markDisturbed(watch.learner, 1);
  if (watch.steps.state.length > 0) predict(watch.steps, watch.learner.model, watch.recent.at(-1)?.factor ?? 1, 0);
}

interface Level {
  meanMm: number;
  sMm: number;
  z: number;
  blocks: number;
}

/** The mean of the latest blocks and its s, the reference's uncertainty included. */
function levelOf({ recent, learner }: ComponentWatch, wanted: number, referenceMm2: number, clipMm = Infinity): Level {
  const blocks = Math.min(wanted, recent.length);
  let [sum, factors] = [0, 0];
  for (let i = recent.length - blocks; i < recent.length; i++) {
    sum += clamp(recent[i].valueMm, -clipMm, clipMm);
    factors += recent[i].factor;
  }
  const sMm = Math.sqrt((factors / blocks) * varianceOfMean(learner.model, blocks) + referenceMm2);
  return { meanMm: sum / blocks, sMm, z: Math.abs(sum / blocks) / sMm, blocks };
}

/** Red ends when the displacement has clearly gone back, or when all that followed the alarm says nothing. */
function hasReturned(heldMm: number, lately: Level, sinceOnset: Level): boolean {
  const [held, now] = [Math.abs(heldMm), Math.sign(heldMm) * lately.meanMm];
  if (lately.z > 2) return false;
  return (now < held / 3 && held - now > 4 * lately.sMm) || (sinceOnset.z < 2 && now < held / 3);
}

export function watchComponent(watch: ComponentWatch, sample: ComponentSample): ComponentJudgement {
  const { learner, steps, recent } = watch;
  const { valueMm, baseFactor, receptionFactor } = sample;
  const factor = baseFactor * receptionFactor * sample.timeOfDayFactor;
  const blocks = (durationMs: number): number => blocksIn(durationMs, learner.blockMs);
  const clock = ++watch.clock;
  const surprise = learn(learner, valueMm, baseFactor * receptionFactor, sample.epochVarianceMm2);
  recent.push({ clock, valueMm, factor, receptionFactor });
  if (recent.length > Math.max(2, blocks(DAY_MS))) recent.shift();

  const referenceMm2 = referenceVarianceMm2(learner, sample.referenceSeconds);
  predict(steps, learner.model, factor, referenceMm2);
  if (clock % blocks(ONSET_SPACING_MS) === 0) addOnset(steps, MOST_ONSETS);
  observe(steps, valueMm, factor * learner.model.variancesMm2[0]);

  // A young model may be far too small, so its thresholds start higher.
  const caution = 1 + 0.4 * Math.exp(-learntDays(learner) / 2.5);
  const { sMm } = levelOf(watch, 1, referenceMm2);
  const [amberZ, redZ, clipMm] = [
    AMBER_Z * Math.sqrt(caution),
    (RED_Z + Math.min(MOST_TAIL_Z, TAIL_Z * sample.excessKurtosis)) * caution,
    CLIP_Z * caution * sMm,
  ];
  const lastHalfHour = recent.length - recent.findIndex((block) => block.clock > clock - blocks(AMBER_MS));
  const halfHour = levelOf(watch, lastHalfHour, referenceMm2);
  // Amber follows the geometry only halfway, so that it stays about equally sensitive through the day.
  const halfHourReception = mean(recent.slice(-lastHalfHour).map((block) => block.receptionFactor));
  const halfHourSMm = halfHour.sMm / clamp(halfHourReception, 0, MOST_GEOMETRY_FACTOR) ** 0.25;
  const halfHourZ = Math.abs(halfHour.meanMm) / halfHourSMm;

  const leastBlocks = Math.max(2, blocks(LEAST_RED_MS));
  const step = likeliestStep(steps, leastBlocks);
  const levels = LEVEL_WINDOWS_MS.map((windowMs) => levelOf(watch, blocks(windowMs), referenceMm2, clipMm));
  const discount = (run: { blocks: number }): number => SHORT_RUN_Z * (leastBlocks / run.blocks) ** 2;
  const evidence = [
    ...levels
      .filter((level) => level.blocks >= leastBlocks && level.meanMm * valueMm > 0)
      .map((level) => ({ ...level, levelMm: level.meanMm })),
    ...(step && levelOf(watch, step.blocks, referenceMm2).z > 1 ? [step] : []),
  ]
    .map((run) => ({ ...run, z: run.z - discount(run) }))
    .reduce((best, next) => (next.z > best.z ? next : best), { z: 0, blocks: 1, levelMm: valueMm });
  const atOnce = Math.abs(sample.lastingMm) > AT_ONCE_Z * caution * sMm;

  if (watch.held) {
    const sinceOnset = levelOf(watch, clock - watch.held.onsetClock + 1, referenceMm2, clipMm);
    const lately = levelOf(watch, blocks(RETURN_MS), referenceMm2);
    if (lately.z > RED_Z)
      watch.held.levelMm = Math.abs(lately.meanMm) > Math.abs(watch.held.levelMm) ? lately.meanMm : watch.held.levelMm;
    if (!atOnce && hasReturned(watch.held.levelMm, lately, sinceOnset)) dropEvidence(watch);
    markDisturbed(learner, 1);
  } else if (atOnce || evidence.z > redZ) {
    const cause = evidence.z > redZ ? evidence : { blocks: 1, levelMm: sample.lastingMm };
    const onsetClock = recent[Math.max(0, recent.length - cause.blocks)].clock;
    watch.held = { levelMm: cause.levelMm, onsetClock };
    markDisturbed(learner, clock - onsetClock + 2);
  }

  const sOver = (durationMs: number): number =>
    Math.sqrt(baseFactor * varianceOfMean(learner.model, blocks(durationMs)) + referenceMm2);
  const detectsInHalfHourMm = (amberZ + POWER_Z) * sOver(AMBER_MS);
  return {
    light: watch.held ? 'red' : halfHourZ > amberZ ? 'amber' : 'green',
    sMm,
    halfHourMm: halfHour.meanMm,
    halfHourSMm,
    halfHourZ,
    evidenceZ: evidence.z,
    amberZ,
    redZ,
    atOnce,
    onsetBlocksAgo: watch.held ? clock - watch.held.onsetClock : 0,
    detectsInHalfHourMm,
    detectsInDayMm: Math.min(detectsInHalfHourMm, (redZ + POWER_Z) * sOver(DAY_MS)),
    surprise,
  };
}
