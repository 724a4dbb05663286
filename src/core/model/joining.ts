/** Which baseline new epochs belong to. */
import { MOST_STATIONS, type Baseline, type Ends, type Site } from './site';

export const tidyName = (name: string): string => name.normalize('NFC').trim();

/** The same for names that differ only in case, outer spaces or Unicode form. */
export const nameKey = (name: string): string => name.normalize('NFKC').trim().toLowerCase();

/** Of the `known` names, the one that is meant; else the name itself. */
export const spelledAs = (known: readonly string[], name: string): string =>
  known.includes(name) ? name : (known.find((other) => nameKey(other) === nameKey(name)) ?? name);

/** A station's name as the site spells it. The nine letters of RINEX 3, `WTZR00DEU`, also find `WTZR`. */
export function spelledInSite(site: Site, name: string): string {
  const known = [
    ...site.stations.map((station) => station.name),
    ...site.baselines.flatMap(({ from, aliases = [] }) => [from ?? [], aliases.map(({ to }) => to)].flat()),
    ...(site.solver?.base ? [site.solver.base] : []),
  ];
  const candidates = /^\w{4}\d\d[A-Z]{3}$/.test(name) ? [name, name.slice(0, 4)] : [name];
  return candidates.map((each) => spelledAs(known, each)).find((each) => known.includes(each)) ?? name;
}

const sameEnds = (a: Ends, b: Ends): boolean => a.to === b.to && a.from === b.from;

export const namedBaseline = (site: Site, ends: Ends): Baseline | undefined =>
  site.baselines.find((baseline) => sameEnds(baseline, ends)) ??
  site.baselines.find(({ aliases }) => aliases?.some((alias) => sameEnds(alias, ends)));

/** `a4` may well be `s-a4`, if it lies in the same place. It is not `a5-a4` where `a5` is one of the `rovers`. */
export function similarBaselines(site: Site, ends: Ends, rovers: readonly string[] = []): Baseline[] {
  const isRover = (name: string | null): boolean =>
    name !== null && (rovers.includes(name) || site.baselines.some(({ to }) => to === name));
  return site.baselines.filter(
    ({ from, to }) => to === ends.to && (from === null || ends.from === null) && !isRover(from ?? ends.from),
  );
}

/** Chooses between a file's name without and with its trailing number. A station that the site has or lists wins. */
export function endsInSite(site: Site, ends: Ends, fullEnds: Ends): Ends {
  const listed = (name: string): boolean => site.stations.some((station) => station.name === name);
  for (const { from, to } of [fullEnds, ends])
    if (from !== null && listed(`${from}-${to}`)) return { from: null, to: `${from}-${to}` };
  if (namedBaseline(site, fullEnds) || listed(fullEnds.to)) return fullEnds;
  // Beside `mast_1`, the file `mast_2` is no second file of `mast`.
  const hasSiblings = site.baselines.some(
    ({ to }) => to.startsWith(ends.to) && /^[-_ .]\d+$/.test(to.slice(ends.to.length)),
  );
  return hasSiblings && !namedBaseline(site, ends) ? fullEnds : ends;
}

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
  const twin = site.stations.find(({ name }) => name !== from && nameKey(name) === nameKey(to));
  if (twin) throw new Error(`There is a station named ${twin.name} already.`);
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
  for (const difference of site.differences ?? [])
    [difference.from, difference.to] = [renamed(difference.from), renamed(difference.to)];
  if (site.solver) site.solver.base = renamed(site.solver.base);
  for (const intervention of [...site.rebases, ...site.maintenance])
    intervention.stations = intervention.stations.map(renamed);
}
