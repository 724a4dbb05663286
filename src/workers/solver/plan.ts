/** Works out which baselines a site should have, and from when each must be solved. */
import { fingerprint } from '../../core/basics/fingerprint';
import { HOUR_MS } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import type { Setup } from '../../core/gnss/observations';
import type { System } from '../../core/gnss/signals';
import { nameKey, spelledAs } from '../../core/model/joining';
import { concerns, type Site } from '../../core/model/site';
import { linkBetween } from '../../core/model/stations';
import { Place } from '../../core/solver/model/place';
import { STATE_VERSION } from '../../core/solver/state';
import { hoursOf, rawStationsOf } from '../../store/raw/observations';
import { RawRecords, writingRaw, type Progress, type RawStation } from '../../store/raw/records';
import { stationOf } from '../../store/recordings';
import { getSite } from '../../store/sites';
import { placeOf } from './basePlace';
import { decodeRecordings } from './decode';
import { discardBaseline } from './discard';

export interface SolvedEnds {
  from: string;
  to: string;
}

export interface SolveJob extends SolvedEnds {
  siteId: string;
  baseEcefM: Triple;
  systems?: System[];
  multipathMap: boolean;
  /** Of the base and the rover: their data, and what the site says of antennas that the data does not describe. */
  parts: [RawStation[], RawStation[]];
  setups: [Setup, Setup];
  antennaChangesMs: number[];
  /** The hour of the checkpoint to start from, if any, and the hours to solve. */
  checkpoint?: number;
  hours: number[];
}

/** The base as its data spells it. A site file may give only the first four letters of a RINEX 3 name. */
export function baseAmong(site: Site, names: string[]): string | undefined {
  if (!site.solver) return undefined;
  const base = spelledAs(names, stationOf(site, site.solver.base).name);
  const isLongForm = (name: string): boolean =>
    /^\w{4}\d\d[A-Z]{3}$/.test(name) && nameKey(name.slice(0, 4)) === nameKey(base);
  return names.includes(base) ? base : (names.find(isLongForm) ?? base);
}

export function commonHours(a: RawStation[] | undefined, b: RawStation[] | undefined): number[] {
  const ofA = new Set(hoursOf(a));
  return hoursOf(b).filter((hour) => ofA.has(hour));
}

function setupOf(site: Site, name: string): Setup {
  const { antennaType, antennaHeightM } = stationOf(site, name);
  return { antennaType, antennaOffsetM: antennaHeightM ? [0, 0, antennaHeightM] : undefined };
}

/** Takes in what has changed since the last look. Undefined if nothing is to be solved. */
async function jobOf(
  records: RawRecords,
  site: Site,
  stations: Map<string, RawStation[]>,
  ends: SolvedEnds & Pick<Progress, 'link'>,
  baseEcefM: Triple,
): Promise<SolveJob | undefined> {
  const { from, to } = ends;
  const { systems, multipathMap = true } = site.solver ?? {};
  const setups: SolveJob['setups'] = [setupOf(site, from), setupOf(site, to)];
  const settings = fingerprint([STATE_VERSION, baseEcefM, systems, multipathMap, setups]);
  const antennaChangesMs = site.rebases
    .filter((rebase) => rebase.cause === 'antenna' && (concerns(rebase, from) || concerns(rebase, to)))
    .map(({ timeMs }) => timeMs);
  const old = await records.get('progress', from, to);
  const before = old?.antennaChangesMs ?? [];
  const altered = [...before, ...antennaChangesMs].filter(
    (timeMs) => before.includes(timeMs) !== antennaChangesMs.includes(timeMs),
  );
  const dueMs = old?.settings === settings ? Math.min(old.solvedToMs, old.changedFromMs, ...altered) : -Infinity;
  if (dueMs === Infinity) return undefined;

  const parts: SolveJob['parts'] = [stations.get(from) ?? [], stations.get(to) ?? []];
  const common = commonHours(...parts);
  const firstHour = common.find((hour) => (hour + 1) * HOUR_MS > dueMs);
  // Where the data before it has been deleted, a checkpoint at the first hour still carries what was learnt.
  const holds = (hour: number): boolean => old?.settings === settings && hour <= (firstHour ?? Infinity);
  const checkpoints = old?.checkpoints.filter(({ hour }) => holds(hour)) ?? [];
  const solvedToMs = firstHour === undefined ? Infinity : dueMs;
  await records.put('progress', [from, to], {
    days: {},
    ...old,
    ...ends,
    settings,
    antennaChangesMs,
    solvedToMs,
    changedFromMs: Infinity,
    checkpoints,
  });
  if (firstHour === undefined) return undefined;
  const checkpoint = checkpoints.at(-1)?.hour;
  const hours = common.filter((hour) => hour >= (checkpoint ?? -Infinity));
  return {
    siteId: site.id,
    from,
    to,
    baseEcefM,
    systems,
    multipathMap,
    parts,
    setups,
    antennaChangesMs,
    checkpoint,
    hours,
  };
}

async function baseOf(
  site: Site,
  stations: Map<string, RawStation[]>,
): Promise<{ base: string; ecefM: Triple } | undefined> {
  const base = baseAmong(site, [...stations.keys()]);
  const parts = base === undefined ? undefined : stations.get(base);
  const ecefM = parts && (await placeOf(site.id, parts));
  return base !== undefined && ecefM ? { base, ecefM: site.solver?.baseEcefM ?? ecefM } : undefined;
}

const jobsOf = (siteId: string, wanted: [SolvedEnds & Pick<Progress, 'link'>, Triple][]): Promise<SolveJob[]> =>
  writingRaw(
    siteId,
    async (records, site) => {
      const stations = await rawStationsOf(records, site);
      return (await Promise.all(wanted.map((one) => jobOf(records, site, stations, ...one)))).flatMap(
        (job) => job ?? [],
      );
    },
    'relaxed',
  );

/** From the base to every other station that has raw data. */
export async function planRovers(siteId: string): Promise<SolveJob[]> {
  await decodeRecordings(siteId);
  const [site, records] = [await getSite(siteId), new RawRecords(siteId)];
  const stations = await rawStationsOf(records, site);
  const found = await baseOf(site, stations);
  if (!found) return [];
  const { base, ecefM } = found;
  for (const { from, to, link } of await records.list('progress')) {
    const ends = { from: stationOf(site, from).name, to: stationOf(site, to).name };
    const renamed = ends.from !== from || ends.to !== to;
    if (renamed || (link ? from === base || to === base : from !== base))
      await discardBaseline(siteId, { from, to }, renamed ? [] : commonHours(stations.get(from), stations.get(to)));
  }
  const rovers = [...stations.keys()].filter((name) => name !== base);
  return jobsOf(
    siteId,
    rovers.map((to) => [{ from: base, to, link: false }, ecefM]),
  );
}

/** Between the neighbours that Method 2 has chosen, once their own baselines are solved. */
export async function planLinks(siteId: string): Promise<SolveJob[]> {
  const [site, records] = [await getSite(siteId), new RawRecords(siteId)];
  const found = site.settings.method === 'spatial' && (await baseOf(site, await rawStationsOf(records, site)));
  if (!found) return [];
  const solved = await records.list('progress');
  const firstOf = (name?: string): Triple | undefined => solved.find(({ to, link }) => to === name && !link)?.firstM;
  const { jobs } = await (await import('../monitor/plan')).planSite(siteId);
  const links = new Map<string, [SolvedEnds & Pick<Progress, 'link'>, Triple]>();
  for (const { job } of jobs) {
    const [a, b] = job.inputs
      .slice(0, 2)
      .map(({ station }) => station)
      .sort();
    if (a === undefined || b === undefined || !firstOf(a) || !firstOf(b)) continue;
    const known = linkBetween(site, a, b);
    const [from, to] = known?.sign === -1 ? [b, a] : [a, b];
    const { ecefM } = new Place(found.ecefM).moved(firstOf(from) as Triple);
    links.set(JSON.stringify([a, b]), [{ from, to, link: true }, triple((c) => Math.round(ecefM[c]))]);
  }
  return jobsOf(siteId, [...links.values()]);
}
