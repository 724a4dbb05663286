/**
 * What one station is expected to do, block by block. While it learns, the model is fitted again each time the record
 * has grown a little. After that it is refined now and then, on old blocks that were quiet. A block is always predicted
 * before it is learnt from.
 */
import { DAY_MS, parseIso, type Period } from '../basics/time';
import { COMPONENTS, norm, triple, type Triple } from '../basics/triple';
import { defaultLearnDays, type Expectation } from '../model/expectation';
import type { Influences } from '../model/influence';
import { lowerBound } from '../model/series';
import { Flag } from '../model/verdict';
import { doubtAt } from './doubt';
import { LEAST_SAMPLES } from './fitComponent';
import { fitModel, isFresh, type Model } from './model';
import { dot, quadraticForm } from './regression';
import { isLearnt } from './response';
import { dropSamplesFrom, offerSample, startSamples, type Samples } from './samples';
import { borneOut, hasMoved, standingOf, type Standing } from './standing';
import { fillTerms, momentsAt, type Moments } from './terms';
import { varianceBeyond } from './wander';

/** The record grows by these shares between two fits. Smaller ones cost time, and larger ones extrapolate further. */
const LEARNING_GROWTH = 0.08;
const REFINING_GROWTH = 0.15;
/** Refining leaves out the newest blocks, this share of the record, in which a movement may not have shown yet. */
const QUARANTINE_SHARE = 0.15;
/** A gap counts towards the learning period up to this share of it. */
const LONGEST_GAP_SHARE = 0.1;
/** Wander that is slower than both is too slow for a method to learn as noise, so it counts as the model's error. */
const SLOW_MS = DAY_MS;
const SLOW_BLOCKS = 32;

export interface Behaviour {
  expect: Expectation;
  learnMs: number;
  /** How much of it has passed, when it began, and when it ended. */
  learntMs: number;
  beganMs: number;
  endedMs: number | null;
  lastMs: number;
  samples: Samples;
  model: Model | null;
  /** The next fit is due when so many blocks have been offered. */
  dueAt: number;
  /** How many had been offered when the learning began, or began again. */
  begunAt: number;
  /** What the model before expected more than this one. It fades, so that a new fit makes no jump. */
  carry: { mm: Triple; atMs: number; fadeMs: number };
  rebasesMs: number[];
  /** The level under a new reference, until a fit takes that over: the mean of so many blocks. */
  shift: { mm: Triple; blocks: number; open: boolean } | null;
  /** Per influence: the s that it adds. It fades as the readings that were missed do. */
  doubtsMm: Triple[];
  redSinceMs: Triple<number | null>;
  /** The share of the last blocks that bear out a movement which the fit has found. */
  shown: Triple;
}

/** One block with data. */
export interface Observation {
  period: Period;
  /** The mean of its epochs' times, and the time from one block with data to the next. */
  timeMs: number;
  cadenceMs: number;
  meanMm: Triple;
  inReference: boolean;
}

export interface Forecast {
  expectedMm: Triple;
  sMm: Triple;
  /** Of `Flag`. */
  flags: number;
  /** The model may still be off by more than it knows, so only sudden changes count. */
  unsettled: boolean;
  /** Absent where the fit has found no movement. */
  standing?: Triple<Standing | undefined>;
}

export function startBehaviour(expect: Expectation, { period, cadenceMs }: Observation): Behaviour {
  return {
    expect,
    learnMs: (expect.learnDays ?? defaultLearnDays(expect, cadenceMs)) * DAY_MS,
    learntMs: 0,
    beganMs: period.startMs,
    endedMs: null,
    lastMs: period.startMs,
    samples: startSamples(),
    model: null,
    dueAt: LEAST_SAMPLES,
    begunAt: 0,
    carry: { mm: [0, 0, 0], atMs: period.startMs, fadeMs: 1 },
    rebasesMs: [],
    shift: null,
    doubtsMm: (expect.influences ?? []).map(() => [0, 0, 0]),
    redSinceMs: [null, null, null],
    shown: [0, 0, 0],
  };
}

/** Whether the user has asked to learn afresh from a time that has now come. */
export function isOutdated({ expect, beganMs }: Behaviour, { startMs }: Period): boolean {
  const fromMs = expect.learnFrom === undefined ? undefined : parseIso(expect.learnFrom);
  return fromMs !== undefined && beganMs < fromMs && fromMs <= startMs;
}

/** A new reference moves the level and accepts the steps before it. All else that was learnt stays. */
export function rebaseBehaviour(behaviour: Behaviour, timeMs: number): void {
  const { samples, model } = behaviour;
  for (const component of model?.components ?? []) {
    if (component.changeMs !== null) dropSamplesFrom(samples, component.learntToMs);
    Object.assign(component, { changeMs: null, steppedMm: 0 });
  }
  behaviour.rebasesMs.push(timeMs);
  behaviour.shift = { mm: [0, 0, 0], blocks: 0, open: true };
  behaviour.carry.mm = [0, 0, 0];
  behaviour.redSinceMs = [null, null, null];
}

let row = new Float64Array(64);

/** Leaves the terms in `row`. */
function valueOf({ terms, components }: Model, timeMs: number, moments: Moments): Triple {
  const size = components[0].coefficients.length;
  if (row.length < size) row = new Float64Array(size);
  fillTerms(terms, timeMs, moments, row);
  return triple((c) => dot(components[c].coefficients, row, 0, size));
}

/** The model alone, without what is carried over or shifted. */
export const modelAt = (model: Model, influences: Influences, timeMs: number, knownMs: number): Triple =>
  valueOf(model, timeMs, momentsAt(model.terms.responses, influences, timeMs, knownMs));

const carriedShare = ({ carry }: Behaviour, timeMs: number): number => Math.exp((carry.atMs - timeMs) / carry.fadeMs);

function refitIfDue(behaviour: Behaviour, { period, timeMs, cadenceMs }: Observation, influences: Influences): void {
  const { samples, model: previous, endedMs, rebasesMs, redSinceMs, carry, shift } = behaviour;
  const ending = endedMs === null && behaviour.learntMs >= behaviour.learnMs;
  if (samples.offered < behaviour.dueAt && !(ending && previous)) return;
  if (endedMs !== null && redSinceMs.some((ms) => ms !== null)) return;
  const newestMs = samples.timeMs[Math.floor((1 - QUARANTINE_SHARE) * samples.timeMs.length)];
  const refining = endedMs === null ? undefined : { sinceMs: endedMs, toMs: Math.max(endedMs, newestMs) };
  const sinceRebase =
    lowerBound(samples.timeMs, refining?.toMs ?? Infinity) - lowerBound(samples.timeMs, rebasesMs.at(-1) ?? -Infinity);
  if (sinceRebase < LEAST_SAMPLES) return;

  const { expect, learnMs } = behaviour;
  const blocks = samples.offered - behaviour.begunAt;
  const model = fitModel({
    expect,
    learnMs,
    cadenceMs,
    samples,
    influences,
    rebasesMs,
    redSinceMs,
    previous,
    refining,
  });
  if (previous) {
    const [before, now] = [previous, model].map((each) => modelAt(each, influences, timeMs, period.endMs));
    const share = carriedShare(behaviour, timeMs);
    // What the model before had swallowed of a movement is given up at once.
    const found = triple((c) => hasMoved(model.components[c]) && !hasMoved(previous.components[c]));
    const mm = triple((c) => (found[c] ? 0 : before[c] + share * carry.mm[c] + (shift?.mm[c] ?? 0) - now[c]));
    const fadeMs = (blocks * cadenceMs * LEARNING_GROWTH) / 2;
    behaviour.carry = { mm, atMs: timeMs, fadeMs };
  }
  if (ending) behaviour.endedMs = period.startMs;
  const growth = behaviour.endedMs === null ? LEARNING_GROWTH : REFINING_GROWTH;
  Object.assign(behaviour, {
    model,
    shift: null,
    dueAt: samples.offered + Math.max(1, growth * blocks),
  });
}

/** Notes the influences' doubts, and returns their flags. */
function doubtInfluences(behaviour: Behaviour, model: Model, moments: Moments, sinceMs: number): number {
  let flags = 0;
  for (let k = 0; k < moments.length; k++) {
    const { sMm, missing, outOfRange } = doubtAt(model, k, moments[k]);
    const keep = Math.exp(-sinceMs / (model.terms.responses[k].main.ms || 1));
    for (const c of COMPONENTS) behaviour.doubtsMm[k][c] = Math.max(sMm[c], keep * behaviour.doubtsMm[k][c]);
    if (missing) flags |= Flag.influenceMissing;
    // A range that is still being learnt is left every other day.
    if (outOfRange && behaviour.endedMs !== null) flags |= Flag.influenceOutOfRange;
  }
  return flags;
}

/** An influence whose first readings come after the learning period needs one of its own. */
function reopenIfNewInfluence(behaviour: Behaviour, { terms, components }: Model, moments: Moments): void {
  if (behaviour.endedMs === null || behaviour.redSinceMs.some((ms) => ms !== null)) return;
  if (!terms.responses.some((response, k) => !isLearnt(response) && isFresh(moments[k], 0))) return;
  if (components.some(hasMoved)) return;
  // The blocks so far were learnt without it, so their level says nothing about the level with it.
  behaviour.rebasesMs.push(behaviour.lastMs);
  Object.assign(behaviour, { endedMs: null, learntMs: 0, dueAt: 0, begunAt: behaviour.samples.offered });
}

/** What is expected of a block; undefined until there is a first model. Call `learnBlock` once it has been judged. */
export function forecastBlock(behaviour: Behaviour, block: Observation, influences: Influences): Forecast | undefined {
  const { period, timeMs, cadenceMs } = block;
  const sinceMs = period.startMs - behaviour.lastMs;
  behaviour.learntMs += Math.min(sinceMs, Math.max(cadenceMs, LONGEST_GAP_SHARE * behaviour.learnMs));
  behaviour.lastMs = period.startMs;
  refitIfDue(behaviour, block, influences);
  const { model, shift, carry } = behaviour;
  if (!model) return undefined;

  const moments = momentsAt(model.terms.responses, influences, timeMs, period.endMs);
  reopenIfNewInfluence(behaviour, model, moments);
  const learning = behaviour.endedMs === null;
  const flags = doubtInfluences(behaviour, model, moments, sinceMs) | (learning ? Flag.learningBehaviour : 0);
  const expectedMm = valueOf(model, timeMs, moments);
  if (shift?.open) {
    shift.blocks++;
    for (const c of COMPONENTS) shift.mm[c] += (block.meanMm[c] - expectedMm[c] - shift.mm[c]) / shift.blocks;
    shift.open = block.inReference || shift.blocks < LEAST_SAMPLES;
  }
  const share = carriedShare(behaviour, timeMs);
  const sMm = triple((c) => {
    const { covariance, coefficients, wander } = model.components[c];
    const carriedMm = share * carry.mm[c];
    expectedMm[c] += carriedMm + (shift?.mm[c] ?? 0);
    let varianceMm2 = quadraticForm(covariance, row, coefficients.length) + carriedMm ** 2;
    varianceMm2 += varianceBeyond(wander, Math.max(SLOW_MS, SLOW_BLOCKS * cadenceMs));
    if (shift) varianceMm2 += wander.whiteMm2 / shift.blocks + varianceBeyond(wander, (shift.blocks * cadenceMs) / 4);
    for (const doubtMm of behaviour.doubtsMm) varianceMm2 += doubtMm[c] ** 2;
    return Math.sqrt(varianceMm2);
  });
  // No test fails on NaN, so it would pass for green.
  if (!Number.isFinite(norm(expectedMm) + norm(sMm))) return undefined;
  if (!model.components.some(hasMoved)) {
    behaviour.shown.fill(0);
    return { expectedMm, sMm, flags, unsettled: learning };
  }
  const standing = triple((c) => {
    const fit = model.components[c];
    if (!hasMoved(fit)) return undefined;
    behaviour.shown[c] = borneOut(fit, behaviour.shown[c], block.meanMm[c] - expectedMm[c], sMm[c]);
    return standingOf(fit, behaviour.shown[c]);
  });
  return { expectedMm, sMm, flags, unsettled: false, standing };
}

/** `redSinceMs` gives, per component that the method holds red, when the movement began. */
export function learnBlock(behaviour: Behaviour, block: Observation, redSinceMs: Triple<number | null>): void {
  const { samples, endedMs, shift } = behaviour;
  let onsetMs = Infinity;
  for (const c of COMPONENTS) {
    const sinceMs = redSinceMs[c] === null ? null : (behaviour.redSinceMs[c] ?? redSinceMs[c]);
    behaviour.redSinceMs[c] = sinceMs;
    onsetMs = Math.min(onsetMs, sinceMs ?? Infinity);
  }
  if (shift && onsetMs < Infinity) shift.open = false;
  // A model that is still learning goes on across a red, or one false alarm would leave it half made for good.
  if (endedMs === null || onsetMs === Infinity) offerSample(samples, block.timeMs, block.period.endMs, block.meanMm);
  else dropSamplesFrom(samples, Math.max(endedMs, onsetMs));
}
