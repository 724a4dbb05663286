/** Fits one component. Steps, and a creep that was not named, get coefficients of their own, which are then left out of what is expected. */
import { DAY_MS } from '../basics/time';
import { lowerBound } from '../model/series';
import { standardDeviation } from '../statistics/moments';
import { FLAT, regress, without, zOf, zOfAdding, type Prior, type Regression } from './regression';
import { creepColumn, likelyStepRows, speedColumn, stepColumn, tameOutliers } from './upsets';
import { totalVariance, wanderOf, whitener, type Wander } from './wander';

export const LEAST_SAMPLES = 6;
/** Until there are this many samples the terms can follow any noise, so it is measured on the displacements. */
const LEAST_SAMPLES_FOR_RESIDUALS = 24;
/** Over less time a warm afternoon looks like creep. */
const LEAST_CREEP_MS = 3 * DAY_MS;
const MOST_ROUNDS = 5;
const MOST_STEPS = 12;
/** In s. A false step would stay in the departure for good, so one is found late and dropped early. */
const NEW_STEP_Z = 6;
const KEPT_STEP_Z = 4.5;
/** A change of speed stops the learning. Once that is over, mere suspicion may stop the refining, at little cost. */
const NEW_CHANGE_Z = 6;
const KEPT_CHANGE_Z = 4.5;
const SUSPECT_CHANGE_Z = 4;
/** Where a change of speed is looked for, as shares of the record. */
const CHANGE_ONSETS = [0, 0.35, 0.6, 0.78, 0.9];

export interface ComponentFit extends Regression {
  wander: Wander;
  stepsMs: number[];
  /** Since when it creeps though no trend is expected; null if it does not. */
  creepMs: number | null;
  /** What the steps and that creep add up to since the last new reference. */
  steppedMm: number;
  /** Where the speed changed; null if it has not. */
  changeMs: number | null;
  /** The coefficients rest on the samples before this time. */
  learntToMs: number;
}

export interface ComponentTask {
  timeMs: readonly number[];
  valuesMm: readonly number[];
  /** Is updated. */
  wildMm2: number[];
  /** Per sample: the variance that a missing influence adds. */
  blindMm2: Float64Array;
  /** The usual time between samples. */
  stepMs: number;
  columns: readonly Float64Array[];
  priors: readonly Prior[];
  /** Whether the columns hold a trend. If not, one is fitted all the same, and left out like a step. */
  trend: boolean;
  /** When new references began, ascending. */
  rebasesMs: readonly number[];
  /** Since when the light has been red; null if it is not. */
  redSinceMs: number | null;
  previous: ComponentFit | undefined;
  /** Once the learning is over: when that was, and the time up to which samples are old enough to be trusted. */
  refining?: { sinceMs: number; toMs: number };
}

/** The whitened problem and its solution. */
interface Solved extends Regression {
  whiten(column: ArrayLike<number>): Float64Array;
  plain: Float64Array[];
  columns: Float64Array[];
  target: Float64Array;
  priors: Prior[];
  scaleMm: number;
  residualsMm: Float64Array;
}

const lastRebaseMs = ({ rebasesMs }: ComponentTask): number => rebasesMs.at(-1) ?? -Infinity;

function residualsOf(valuesMm: readonly number[], columns: Float64Array[], { coefficients }: Regression): Float64Array {
  const residualsMm = new Float64Array(valuesMm);
  columns.forEach((column, k) => {
    for (let i = 0; i < column.length; i++) residualsMm[i] -= coefficients[k] * column[i];
  });
  return residualsMm;
}

function solve(task: ComponentTask, wander: Wander, stepsMs: readonly number[]): Solved {
  const { timeMs, valuesMm, wildMm2, blindMm2 } = task;
  const plain = [
    ...task.columns,
    ...(task.trend ? [] : [creepColumn(timeMs, Math.max(timeMs[0], lastRebaseMs(task)))]),
    // What the user has accepted is 1 before its time, so that the level is the one that holds since.
    ...[...task.rebasesMs, ...stepsMs].map((ms) => stepColumn(timeMs, ms, ms <= lastRebaseMs(task))),
  ];
  const whiten = whitener(wander, timeMs, (row) => wildMm2[row] + blindMm2[row]);
  const [columns, target] = [plain.map(whiten), whiten(valuesMm)];
  const priors = plain.map((_, k) => task.priors[k] ?? FLAT);
  const scaleMm = Math.max(1, standardDeviation(valuesMm), Math.abs(valuesMm[0]) / 100);
  const regression = regress(columns, target, timeMs.length, priors, scaleMm);
  const residualsMm = residualsOf(valuesMm, plain, regression);
  return { ...regression, whiten, plain, columns, target, priors, scaleMm, residualsMm };
}

const zOfColumn = (solved: Solved, column: Float64Array): number =>
  zOfAdding(solved.whiten(column), solved.columns, solved.target, solved);

/** A noise that rests on few samples may be far too small. */
const cautionOf = ({ timeMs }: ComponentTask): number => 1 + 8 / timeMs.length;

/** The steps with one more or one fewer; the same list if it is right as it is. */
function reviseSteps(task: ComponentTask, solved: Solved, stepsMs: number[], forcedMs: number | null): number[] {
  const { timeMs, rebasesMs, blindMm2 } = task;
  const size = solved.columns.length;
  const strengths = stepsMs.map((ms, k) => (ms === forcedMs ? Infinity : zOf(solved, size - stepsMs.length + k)));
  const weakest = Math.min(...strengths);
  if (weakest < KEPT_STEP_Z) return stepsMs.filter((_, k) => k !== strengths.indexOf(weakest));
  if (stepsMs.length >= MOST_STEPS) return stepsMs;
  const taken = [...rebasesMs, ...stepsMs].map((ms) => lowerBound(timeMs, ms));
  const [best] = likelyStepRows(solved.residualsMm)
    .filter((row) => !taken.includes(row) && blindMm2[row] === blindMm2[row - 1])
    .map((row) => ({ ms: timeMs[row], z: zOfColumn(solved, stepColumn(timeMs, timeMs[row])) }))
    .sort((a, b) => b.z - a.z);
  return best && best.z > NEW_STEP_Z * cautionOf(task) ? [...stepsMs, best.ms] : stepsMs;
}

/** The noise of the samples before `toMs`, without those that a missing influence has made blind. */
function remeasure(task: ComponentTask, residualsMm: Float64Array, toMs: number): Wander | undefined {
  const rows = lowerBound(task.timeMs, toMs);
  const seeing = residualsMm.filter((_, i) => i < rows && task.blindMm2[i] === 0);
  const trusted = seeing.length >= rows / 2 ? seeing : residualsMm.subarray(0, rows);
  return trusted.length >= LEAST_SAMPLES_FOR_RESIDUALS ? wanderOf(trusted, task.stepMs) : undefined;
}

/** Whether the speed has changed since the last new reference, and up to which time the samples can be learnt. */
function findChange(task: ComponentTask, solved: Solved): Pick<ComponentFit, 'changeMs' | 'learntToMs'> {
  const { timeMs, previous, refining, redSinceMs } = task;
  const zAt = (onsetMs: number): number => zOfColumn(solved, speedColumn(timeMs, onsetMs)) / cautionOf(task);
  const firstMs = Math.max(timeMs[0], lastRebaseMs(task), refining?.sinceMs ?? -Infinity);
  const spanMs = timeMs[timeMs.length - 1] - firstMs;
  const scores = CHANGE_ONSETS.map((share) => zAt(firstMs + share * spanMs));
  const bestZ = Math.max(...scores);
  if (previous?.changeMs != null && zAt(previous.changeMs) > KEPT_CHANGE_Z) return previous;
  if (refining)
    return { changeMs: null, learntToMs: bestZ > SUSPECT_CHANGE_Z ? (previous?.learntToMs ?? 0) : refining.toMs };
  if (timeMs.length < LEAST_SAMPLES_FOR_RESIDUALS || bestZ < (redSinceMs === null ? NEW_CHANGE_Z : KEPT_CHANGE_Z))
    return { changeMs: null, learntToMs: timeMs[timeMs.length - 1] + 1 };
  const share = CHANGE_ONSETS[scores.indexOf(bestZ)];
  // A change begins before it shows. One that was there from the start leaves the first quarter to learn from.
  return { changeMs: firstMs + share * spanMs, learntToMs: firstMs + Math.max(0.25, 1.3 * share - 0.3) * spanMs };
}

export function fitComponent(task: ComponentTask): ComponentFit {
  const { timeMs, previous, refining, redSinceMs } = task;
  const young = timeMs.length < LEAST_SAMPLES_FOR_RESIDUALS;
  let wander = previous && (refining || !young) ? previous.wander : wanderOf(task.valuesMm, task.stepMs);
  const sinceMs = Math.max(timeMs[0], lastRebaseMs(task));
  // Whatever made the light red is taken for a step, however it scores here.
  const forcedMs = timeMs[lowerBound(timeMs, redSinceMs ?? Infinity)] ?? null;
  let stepsMs = [...(previous?.stepsMs ?? [])];
  if (forcedMs !== null && forcedMs > sinceMs && !stepsMs.includes(forcedMs)) stepsMs.push(forcedMs);

  let solved = solve(task, wander, stepsMs);
  for (let round = 1; ; round++) {
    const reweighed = tameOutliers(solved.residualsMm, Math.sqrt(totalVariance(wander)), task.wildMm2);
    const revised = reweighed ? stepsMs : reviseSteps(task, solved, stepsMs, forcedMs);
    const before = totalVariance(wander);
    // The noise stays as it was learnt, or a slow movement would widen its own test.
    if (!refining && previous?.changeMs == null)
      wander = remeasure(task, solved.residualsMm, redSinceMs ?? Infinity) ?? wander;
    const settled = !reweighed && revised === stepsMs && Math.abs(Math.log(totalVariance(wander) / before)) < 0.5;
    if (settled || round === MOST_ROUNDS) break;
    stepsMs = revised;
    solved = solve(task, wander, stepsMs);
  }

  const { changeMs, learntToMs } = findChange(task, solved);
  const rows = Math.max(lowerBound(timeMs, learntToMs), lowerBound(timeMs, sinceMs) + LEAST_SAMPLES);
  const learnt =
    rows < timeMs.length ? regress(solved.columns, solved.target, rows, solved.priors, solved.scaleMm) : solved;
  if (changeMs !== null && !refining)
    wander = remeasure(task, residualsOf(task.valuesMm, solved.plain, learnt), learntToMs) ?? wander;
  const [size, all] = [task.columns.length, solved.columns.length];
  const old = !young && timeMs[timeMs.length - 1] - timeMs[0] >= LEAST_CREEP_MS;
  const creeps = !task.trend && old && zOf(learnt, size) > (previous?.creepMs == null ? NEW_STEP_Z : KEPT_STEP_Z);
  const { coefficients, covariance } = task.trend || creeps ? learnt : without(learnt, size);
  const stepsMm = solved.coefficients.subarray(all - stepsMs.length);
  const creptMm = creeps ? coefficients[size] * solved.plain[size][timeMs.length - 1] : 0;
  return {
    coefficients: coefficients.slice(0, size),
    covariance: new Float64Array(size * size).map((_, at) => covariance[Math.floor(at / size) * all + (at % size)]),
    wander,
    stepsMs,
    creepMs: creeps ? sinceMs : null,
    steppedMm: stepsMs.reduce((total, ms, k) => total + (ms > sinceMs ? stepsMm[k] : 0), creptMm),
    changeMs,
    learntToMs,
  };
}
