/** What a plan needs to know of each baseline and difference. Only references and neighbours read epochs, and are kept. */
import type { Cadence } from '../../core/engine/cadence';
import type { Reference } from '../../core/engine/job';
import { chooseNeighbours } from '../../core/engine/neighbours';
import type { InputFacts } from '../../core/engine/planning';
import { findReferences, referencePlan } from '../../core/engine/reference';
import { fingerprint } from '../../core/basics/fingerprint';
import type { Site } from '../../core/model/site';
import { differencesOf, isLink, roversOf } from '../../core/model/stations';
import { dayOf, type Period } from '../../core/basics/time';
import { getDerived, keepIfPossible, settledResult, type Address } from '../../store/derived';
import { daySourceOf, feedOf, type Feed } from '../../store/feeds';
import { openTracks, type Track } from '../../store/tracks';

/** How an input reports. No verdict depends on it. */
export interface Reporting extends Omit<Cadence, 'paces'> {
  /** The time of its last epoch. */
  lastSeenMs: number;
  ppp: boolean;
  /** The rows that it is the difference of. */
  difference?: { to: string; from: string };
}

export interface KnownInput extends InputFacts {
  feed: Feed;
  reporting: Reporting;
  /** The days that hold epochs, ascending. */
  days: number[];
  versionWithin(period: Period): unknown;
  versionUpTo(day: number): string;
}

/** A difference runs from when both have begun until the first has ended. */
function commonExtent(tracks: Track[]): Period {
  const startMs = Math.max(...tracks.map(({ extent }) => extent.startMs));
  const endMs = Math.min(...tracks.map(({ extent }) => extent.endMs));
  return { startMs, endMs: Math.max(endMs, startMs + 1) };
}

/** `stations` are those at which the tracks end; none for a link, which has no reference. */
async function inputOf(
  site: Site,
  id: string,
  tracks: Track[],
  stations: string[],
  keep: boolean,
): Promise<KnownInput> {
  const feed = feedOf(...tracks);
  const { paces } = feed;
  const extent = commonExtent(tracks);
  const hasFixed = tracks.length > 1 || tracks[0].hasFixed;
  const days = tracks
    .map((track) => track.days)
    .reduce((a, b) => {
      const others = new Set(b);
      return a.filter((day) => others.has(day));
    });
  const reading = [feed.baselines.map(({ swapped }) => swapped), feed.hasFixed];
  const versionUpTo = (day: number): string => tracks.map(({ versions }) => versions.upTo(day)).join();
  const plan = referencePlan(site, stations, hasFixed, paces);
  const address: Address<'references'> = {
    kind: 'references',
    name: id,
    day: 0,
    fingerprint: fingerprint([__NUMERICS__, plan, reading]),
  };
  const work = async (): Promise<{ value: Reference[]; lastDayNeeded: number }> => {
    const { references, lastDayNeeded } = await findReferences(plan, days, daySourceOf(site.id, feed));
    return { value: references, lastDayNeeded };
  };
  return {
    feed,
    paces,
    extent,
    hasFixed,
    days,
    references: stations.length > 0 ? await settledResult(site.id, address, versionUpTo, work, keep) : [],
    reporting: {
      intervalMs: Math.max(...tracks.map(({ cadence }) => cadence.intervalMs)),
      patienceMs: Math.max(...tracks.map(({ cadence }) => cadence.patienceMs)),
      sleeps: tracks.some(({ cadence }) => cadence.sleeps),
      lastSeenMs: Math.min(...tracks.map((track) => track.extent.endMs)) - 1,
      ppp: tracks.some(({ ppp }) => ppp),
    },
    versionWithin: (period) => [reading, tracks.map(({ versions }) => versions.within(period))],
    versionUpTo,
  };
}

/** By the ids of baselines and differences. */
export async function inputsOf(site: Site, keep: boolean): Promise<Map<string, KnownInput>> {
  const tracks = await openTracks(site);
  const baselines = site.baselines.filter(({ id }) => tracks.has(id));
  const inputs = new Map<string, KnownInput>();
  for (const baseline of baselines) {
    const stations = isLink(site, baseline) ? [] : [baseline.to];
    inputs.set(baseline.id, await inputOf(site, baseline.id, [tracks.get(baseline.id) as Track], stations, keep));
  }
  for (const { id, to, from } of differencesOf({ ...site, baselines })) {
    const ends = [to, from].map(({ baseline }) => tracks.get(baseline.id) as Track);
    const input = await inputOf(site, id, ends, [to.station.name, from.station.name], keep);
    input.reporting.difference = { to: to.name, from: from.name };
    inputs.set(id, input);
  }
  return inputs;
}

/** Method 2's neighbours, each station over the period of its first reference. */
export async function neighboursOf(
  site: Site,
  inputs: Map<string, KnownInput>,
  keep: boolean,
): Promise<Map<string, string>> {
  const candidates = roversOf(site).flatMap((rover) => {
    const input = inputs.get(rover.baseline.id);
    const period = input?.references[0]?.period;
    if (!input || !period) return [];
    const slow = input.paces.every(({ slowMs }) => slowMs);
    const version = [input.versionUpTo(dayOf(period.endMs - 1)), rover.baseline.swapped, input.hasFixed];
    return {
      name: rover.name,
      station: rover.station.name,
      period,
      slow,
      version,
      source: daySourceOf(site.id, input.feed),
    };
  });
  const address: Address<'neighbours'> = {
    kind: 'neighbours',
    name: '',
    day: 0,
    fingerprint: fingerprint([__NUMERICS__, candidates]),
  };
  let pairs = await getDerived(site.id, address);
  if (!pairs) {
    pairs = [...(await chooseNeighbours(candidates))];
    if (keep) await keepIfPossible(site.id, { ...address, value: pairs });
  }
  return new Map(pairs);
}
