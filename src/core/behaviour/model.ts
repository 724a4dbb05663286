/** The fitted model of a station's three components, and how it is made from the samples. */
import { HOUR_MS, MINUTE_MS } from '../basics/time';
import { triple, type Triple } from '../basics/triple';
import type { Expectation } from '../model/expectation';
import type { Influences } from '../model/influence';
import { lowerBound } from '../model/series';
import { median } from '../statistics/median';
import { standardDeviation } from '../statistics/moments';
import { fitComponent, type ComponentFit, type ComponentTask } from './fitComponent';
import { AT_ONCE, type Lag, type Moment } from './lags';
import { findMainLag } from './mainLag';
import {
  START_TERMS,
  isLearnt,
  lagTimesMs,
  placeOf,
  readingIntervalMs,
  responseOver,
  unlearntResponse,
} from './response';
import type { Samples } from './samples';
import { fillTerms, momentsAt, partsOf, priorsOf, type Moments, type Part, type Terms } from './terms';
import { totalVariance } from './wander';

/** Blocks this far apart do not see a daily cycle. */
const LONGEST_DAILY_STEP_MS = 12 * HOUR_MS;
/** A reading or two may be late, and a logger may send its last half hour at once. */
const MISSING_AFTER_READINGS = 3;
const LEAST_MISSING_MS = 30 * MINUTE_MS;
const LEAST_MOMENTS = 3;

/** What is known about an influence's effect, besides its coefficients. */
export interface Effect {
  /** The s of its share over the samples. */
  spreadMm: Triple;
  /** The main lag that the next fit will use. */
  nextLag: Lag;
  /** By how much its share errs when the last reading is 1, 2, 4, … intervals old. Filled when first needed. */
  staleMm: Triple[];
}

export interface Model {
  terms: Terms;
  components: Triple<ComponentFit>;
  /** Per influence. */
  effects: Effect[];
}

export interface FitTask extends Pick<ComponentTask, 'rebasesMs' | 'refining'> {
  expect: Expectation;
  learnMs: number;
  /** The time from one block with data to the next. */
  cadenceMs: number;
  samples: Samples;
  influences: Influences;
  redSinceMs: Triple<number | null>;
  previous: Model | null;
}

export const isFresh = (moment: Moment | undefined, intervalMs: number): moment is Moment =>
  moment !== undefined && moment.ageMs <= Math.max(LEAST_MISSING_MS, MISSING_AFTER_READINGS * (intervalMs || 0));

/** A lag that is not short beside the record cannot be told from a drift, and would learn one. */
const longestLagMs = ({ learnMs }: FitTask, spanMs: number): number => Math.min(learnMs / 6, spanMs / 3);

function termsFor(task: FitTask, moments: readonly Moments[]): Terms {
  const { expect, samples, previous } = task;
  const rows = lowerBound(samples.timeMs, task.refining?.toMs ?? Infinity);
  const spanMs = samples.timeMs[rows - 1] - samples.timeMs[0];
  const longestMs = longestLagMs(task, spanMs);
  const trend = expect.trend ?? false;
  const responses = (expect.influences ?? []).map((name, k) => {
    const readings = task.influences.get(name);
    const intervalMs = readings ? readingIntervalMs(readings, samples.knownMs[rows - 1]) : NaN;
    const fresh = moments
      .slice(0, rows)
      .map((all) => all[k])
      .filter((moment) => isFresh(moment, intervalMs));
    return fresh.length < LEAST_MOMENTS || Number.isNaN(intervalMs)
      ? unlearntResponse(name)
      : responseOver(name, fresh, previous?.effects[k].nextLag ?? AT_ONCE, { intervalMs, longestMs, trend });
  });
  return {
    originMs: samples.timeMs[rows - 1],
    spanMs,
    trend,
    seasons: expect.seasons ?? false,
    daily: (expect.daily ?? false) && task.cadenceMs < LONGEST_DAILY_STEP_MS,
    responses,
  };
}

function columnsOf(terms: Terms, size: number, timeMs: readonly number[], moments: readonly Moments[]): Float64Array[] {
  const columns = Array.from({ length: size }, () => new Float64Array(timeMs.length));
  const row = new Float64Array(size);
  for (let i = 0; i < timeMs.length; i++) {
    fillTerms(terms, timeMs[i], moments[i], row);
    for (let k = 0; k < size; k++) columns[k][i] = row[k];
  }
  return columns;
}

/** Per influence, the rows whose reading is neither missing nor wild. */
const seeingRows = ({ responses }: Terms, moments: readonly Moments[]): number[][] =>
  responses.map((response, k) =>
    moments.flatMap(({ [k]: moment }, row) =>
      isFresh(moment, response.intervalMs) && Math.abs(placeOf(response, moment) - 0.5) < 1.5 ? [row] : [],
    ),
  );

function effectOf(
  { from, to, response }: Part,
  components: Triple<ComponentFit>,
  columns: readonly Float64Array[],
  rows: readonly number[],
  moments: readonly Moment[],
  longestMs: number,
): Effect {
  if (!response || !isLearnt(response) || rows.length < LEAST_MOMENTS) {
    // Whatever the model leaves over may be this influence's doing.
    const spreadMm = triple((c) => Math.sqrt(totalVariance(components[c].wander)));
    return { spreadMm, nextLag: AT_ONCE, staleMm: [] };
  }
  const shares = components.map(({ coefficients }) => {
    const share = new Float64Array(rows.length);
    for (let k = from; k < to - START_TERMS; k++)
      for (let i = 0; i < rows.length; i++) share[i] += coefficients[k] * columns[k][rows[i]];
    return share;
  });
  const scaled = shares.map((share, c) => {
    const noiseMm = Math.sqrt(totalVariance(components[c].wander));
    return share.map((mm) => mm / noiseMm);
  });
  return {
    spreadMm: triple((c) => standardDeviation(shares[c])),
    nextLag: findMainLag(moments, scaled, lagTimesMs(response.intervalMs, longestMs)),
    staleMm: [],
  };
}

export function fitModel(task: FitTask): Model {
  const { samples, previous, influences } = task;
  const { timeMs, knownMs } = samples;
  const named = (task.expect.influences ?? []).map((name) => ({ name }));
  const moments = timeMs.map((ms, i) => momentsAt(named, influences, ms, knownMs[i]));
  const terms = termsFor(task, moments);
  const spreadsMm = triple((c) => named.map((_, k) => previous?.effects[k].spreadMm[c] ?? 1));
  const priors = triple((c) => priorsOf(terms, spreadsMm[c]));
  const columns = columnsOf(terms, priors[0].length, timeMs, moments);
  const seeing = seeingRows(terms, moments);
  const stepMs = median(timeMs.slice(1).map((ms, i) => ms - timeMs[i]));
  const components = triple((c) => {
    const blindMm2 = new Float64Array(timeMs.length);
    terms.responses.forEach((response, k) => {
      if (!isLearnt(response) || seeing[k].length === timeMs.length) return;
      // The error lasts as long as the gap does, so it does not average out as the white noise that it is taken for.
      const varianceMm2 = (10 * spreadsMm[c][k]) ** 2;
      const seen = new Set(seeing[k]);
      for (let row = 0; row < timeMs.length; row++) if (!seen.has(row)) blindMm2[row] += varianceMm2;
    });
    return fitComponent({
      timeMs,
      valuesMm: samples.valuesMm[c],
      wildMm2: samples.wildMm2[c],
      blindMm2,
      stepMs,
      columns,
      priors: priors[c],
      trend: terms.trend,
      rebasesMs: task.rebasesMs,
      redSinceMs: task.redSinceMs[c],
      previous: previous?.components[c],
      refining: task.refining,
    });
  });
  const effects = partsOf(terms)
    .filter(({ response }) => response)
    .map((part, k) => {
      const own = seeing[k].map((row) => moments[row][k] as Moment);
      return effectOf(part, components, columns, seeing[k], own, longestLagMs(task, terms.spanMs));
    });
  return { terms, components, effects };
}
