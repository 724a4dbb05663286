import { compareNames, type Baseline, type Limits, type Site, type Station } from './site';

/** A station as seen through one baseline. It has a row in the results. */
export interface Rover {
  /** The station's name; `from-to` where several baselines end at it. */
  name: string;
  station: Station;
  baseline: Baseline;
}

export interface Point {
  name: string;
  members: Rover[];
}

export const baselineName = ({ from, to }: Baseline): string => (from === null ? to : `${from}-${to}`);

/** A link joins two rovers: each of its ends is also measured from somewhere else. */
export function isLink(site: Site, link: Baseline): boolean {
  const measured = (name: string | null, other: string | null): boolean =>
    site.baselines.some(({ from, to }) => to === name && from !== other);
  return link.from !== null && measured(link.from, link.to) && measured(link.to, link.from);
}

export function roversOf(site: Site): Rover[] {
  const direct = site.baselines.filter((baseline) => !isLink(site, baseline));
  return direct
    .map((baseline) => ({
      name: direct.some((other) => other !== baseline && other.to === baseline.to)
        ? baselineName(baseline)
        : baseline.to,
      station: site.stations.find(({ name }) => name === baseline.to) ?? { name: baseline.to },
      baseline,
    }))
    .sort((a, b) => compareNames(a.name, b.name));
}

/** The baseline between two stations; `sign` is −1 where it runs from `b` to `a`. */
export function linkBetween(site: Site, a: string, b: string): { baseline: Baseline; sign: 1 | -1 } | undefined {
  const baseline = site.baselines.find(({ from, to }) => (from === a && to === b) || (from === b && to === a));
  return baseline && { baseline, sign: baseline.from === a ? 1 : -1 };
}

/** The named points that have data. A point that shares its name with a rover is told apart by a suffix. */
export function pointsOf(site: Site): Point[] {
  const rovers = roversOf(site);
  const names = new Set(rovers.flatMap(({ station }) => station.point || []));
  return [...names].sort(compareNames).map((name) => ({
    name: rovers.some((rover) => rover.name === name) ? `${name} (point)` : name,
    members: rovers.filter(({ station }) => station.point === name),
  }));
}

/** One rover less another. */
export interface RoverDifference {
  /** Stands where a baseline's id would. */
  id: string;
  name: string;
  to: Rover;
  from: Rover;
  limits?: Limits;
}

/** The differences whose two stations have data. One that shares its name with another row is told apart by a suffix. */
export function differencesOf(site: Site): RoverDifference[] {
  if (!site.differences?.length) return [];
  const rovers = roversOf(site);
  const taken = new Set([...rovers, ...pointsOf(site)].map(({ name }) => name));
  const roverOf = (end: string): Rover | undefined =>
    rovers.find(({ name }) => name === end) ?? rovers.find(({ station }) => station.name === end);
  return site.differences.flatMap((difference) => {
    const [to, from] = [roverOf(difference.to), roverOf(difference.from)];
    if (!to || !from || to === from) return [];
    let { name } = difference;
    while (taken.has(name)) name += ' (difference)';
    taken.add(name);
    return { id: `${to.baseline.id} less ${from.baseline.id} as ${name}`, name, to, from, limits: difference.limits };
  });
}

/** Plan positions in metres. Rovers without one stand in a grid below those that have one. */
export function planPositions(rovers: readonly Rover[]): Map<string, { x: number; y: number }> {
  const places = new Map<string, { x: number; y: number }>();
  for (const { name, station } of rovers) {
    if (station.x !== undefined && station.y !== undefined) places.set(name, { x: station.x, y: station.y });
  }
  const xs = [...places.values()].map(({ x }) => x);
  const ys = [...places.values()].map(({ y }) => y);
  const loose = rovers.filter(({ name }) => !places.has(name));
  const columns = Math.ceil(Math.sqrt(loose.length));
  const [left, bottom] = places.size > 0 ? [Math.min(...xs), Math.min(...ys)] : [0, 1];
  const spacing = places.size > 1 ? Math.max(Math.max(...xs) - left, Math.max(...ys) - bottom) / 2 || 1 : 1;
  loose.forEach(({ name }, i) => {
    places.set(name, { x: left + (i % columns) * spacing, y: bottom - (1 + Math.floor(i / columns)) * spacing });
  });
  return places;
}
