/** Looks for creep and cycles in a record of which nothing is expected yet, so that they can be offered. */
import { DAY_MS, YEAR_MS } from '../basics/time';
import { COMPONENTS, norm, type Triple } from '../basics/triple';
import { expectsAnything, influencesNamedBy, type Expectation } from '../model/expectation';
import type { Influences } from '../model/influence';
import { standardDeviation } from '../statistics/moments';
import { fitModel, type Model } from './model';
import { offerSample, startSamples } from './samples';
import { sharesOf, trendOf, type Share } from './shares';
import { totalVariance } from './wander';

const LEAST_BLOCKS = 40;
/** A cycle must have come round again, and a creep must have outlasted the daily swings. */
const LEAST_SEASONS_MS = 1.5 * YEAR_MS;
export const LEAST_RECORD_MS = 3 * DAY_MS;
/** A part is offered if its s is this many times the noise's. A smaller one turns no light, and multipath reaches 0.7. */
const LEAST_SPREAD = 1.1;
const LEAST_TREND_Z = 8;

export interface Offer {
  expect: Expectation;
  /** The length of the trend's vector, and the amplitude of the largest cycle. */
  mmPerDay: number;
  cycleMm: number;
}

export interface Recorded {
  timeMs: number;
  knownMs: number;
  meanMm: Triple;
}

/** `candidates` names the parts to try. Steps and changes of speed are no part of any, as in every fit. */
export function offerFor(
  record: readonly Recorded[],
  candidates: Expectation,
  influences: Influences,
): Offer | undefined {
  if (record.length < LEAST_BLOCKS) return undefined;
  const spanMs = record[record.length - 1].timeMs - record[0].timeMs;
  if (spanMs < LEAST_RECORD_MS) return undefined;
  const samples = startSamples();
  for (const { timeMs, knownMs, meanMm } of record) offerSample(samples, timeMs, knownMs, meanMm);
  const expect = { ...candidates, seasons: candidates.seasons && spanMs >= LEAST_SEASONS_MS };
  const task = { expect, samples, influences, learnMs: spanMs, cadenceMs: spanMs / record.length, rebasesMs: [] };
  const refit = (previous: Model | null): Model => fitModel({ ...task, redSinceMs: [null, null, null], previous });
  // The second fit has the lags and the noise that the first has found.
  const model = refit(refit(null));

  const learntToMs = Math.min(...model.components.map((component) => component.learntToMs));
  const times = samples.timeMs.flatMap((timeMs, i) =>
    timeMs < learntToMs ? [{ timeMs, knownMs: samples.knownMs[i] }] : [],
  );
  const { mmPerDay, sMmPerDay } = trendOf(model);
  const standsOut = ({ kind, mm }: Share): boolean =>
    COMPONENTS.some(
      (c) =>
        standardDeviation(mm[c]) > LEAST_SPREAD * Math.sqrt(totalVariance(model.components[c].wander)) &&
        (kind !== 'trend' || Math.abs(mmPerDay[c]) > LEAST_TREND_Z * sMmPerDay[c]),
    );
  const found = sharesOf(model, influences, times).filter(standsOut);
  const offered: Expectation = {};
  for (const { kind, response } of found) {
    if (kind !== 'influence') offered[kind] = true;
    else if (response) (offered.influences ??= []).push(response.name);
  }
  const cycles = found.filter(({ kind }) => kind === 'seasons' || kind === 'daily');
  const cycleMm = Math.SQRT2 * Math.max(0, ...cycles.flatMap(({ mm }) => mm.map(standardDeviation)));
  return expectsAnything(offered)
    ? { expect: offered, mmPerDay: offered.trend ? norm(mmPerDay) : 0, cycleMm }
    : undefined;
}

/** Every part that any of them has, at its largest. */
export function joinOffers(offers: readonly Offer[]): Offer {
  const named = (['trend', 'seasons', 'daily'] as const).filter((part) => offers.some(({ expect }) => expect[part]));
  const influences = influencesNamedBy(offers.map(({ expect }) => expect));
  return {
    expect: { ...Object.fromEntries(named.map((part) => [part, true])), ...(influences.length > 0 && { influences }) },
    mmPerDay: Math.max(...offers.map(({ mmPerDay }) => mmPerDay)),
    cycleMm: Math.max(...offers.map(({ cycleMm }) => cycleMm)),
  };
}
