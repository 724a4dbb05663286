/** Which baseline new epochs belong to. */
import { MOST_STATIONS, type Baseline, type Ends, type Site } from './site';

const sameEnds = (a: Ends, b: Ends): boolean => a.to === b.to && a.from === b.from;

export const namedBaseline = (site: Site, ends: Ends): Baseline | undefined =>
  site.baselines.find((baseline) => sameEnds(baseline, ends)) ??
  site.baselines.find(({ aliases }) => aliases?.some((alias) => sameEnds(alias, ends)));

/** `a4` may well be `s-a4`, if it lies in the same place. */
export const similarBaselines = (site: Site, ends: Ends): Baseline[] =>
  site.baselines.filter(({ from, to }) => to === ends.to && (from === null || ends.from === null));

/** Whether the site has stations such as `pillar_1`, which shows that `pillar_2` is no second file of `pillar`. */
export const hasNumberedStations = (site: Site, stem: string): boolean =>
  site.baselines.some(({ to }) => to.startsWith(stem) && /^[-_ .]\d+$/.test(to.slice(stem.length)));

/** Adds the station unless it is there. */
export function ensureStation(site: Site, name: string): void {
  if (site.stations.some((station) => station.name === name)) return;
  if (site.stations.length >= MOST_STATIONS) throw new Error(`A site holds at most ${MOST_STATIONS} stations.`);
  site.stations.push({ name });
}

/** Gives a baseline other ends. Files under the old name still join it. */
export function renameBaseline(site: Site, baseline: Baseline, ends: Ends): void {
  if (sameEnds(baseline, ends)) return;
  if (ends.to === '' || ends.to === ends.from) throw new Error('A baseline needs a station, and two different ends.');
  if (site.baselines.some((other) => sameEnds(other, ends))) {
    throw new Error(
      'There is a baseline with these ends already. To join the two, move its files in the list of imports.',
    );
  }
  const old = { from: baseline.from, to: baseline.to };
  baseline.aliases = [...(baseline.aliases ?? []).filter((alias) => !sameEnds(alias, ends)), old];
  Object.assign(baseline, ends);
  ensureStation(site, ends.to);
}

/** Renames a station wherever it is named. */
export function renameStation(site: Site, from: string, to: string): void {
  if (from === to) return;
  if (to === '') throw new Error('A station needs a name.');
  if (site.stations.some(({ name }) => name === to)) throw new Error(`There is a station named ${to} already.`);
  const renamed = (name: string): string => (name === from ? to : name);
  for (const station of site.stations) {
    station.name = renamed(station.name);
    if (station.neighbour) station.neighbour = renamed(station.neighbour);
  }
  for (const baseline of site.baselines) {
    renameBaseline(site, baseline, {
      from: baseline.from === null ? null : renamed(baseline.from),
      to: renamed(baseline.to),
    });
  }
  for (const intervention of [...site.rebases, ...site.maintenance])
    intervention.stations = intervention.stations.map(renamed);
}
