import { nameKey, spelledAs, tidyName } from '../../core/model/joining';
import type { Site } from '../../core/model/site';
import type { SiteFile } from './schema';

/** The file with its names spelt as the site spells them. Stations that it lists apart stay apart. */
export function respelt(site: Site, file: SiteFile): SiteFile {
  const listed = (file.stations ?? []).map(({ name }) => name);
  const own = site.stations.map(({ name }) => name);
  const isApart = (name: string): boolean =>
    listed.includes(name) && listed.some((other) => other !== name && nameKey(other) === nameKey(name));
  const station = (name: string): string =>
    isApart(name) ? name : spelledAs(own, spelledAs([...own, ...listed], name));
  const points = site.stations.flatMap(({ name, point }) =>
    point && !listed.map(station).includes(name) ? [point] : [],
  );
  const point = (name: string): string => {
    points.push(spelledAs(points, tidyName(name)));
    return points.at(-1)!;
  };
  const ofStations = <Item extends { stations: string[] }>(item: Item): Item => ({
    ...item,
    stations: item.stations.map(station),
  });
  return {
    ...file,
    stations: file.stations?.map((listed) => ({
      ...listed,
      name: station(listed.name),
      ...(listed.point && { point: point(listed.point) || null }),
      ...(listed.neighbour && { neighbour: station(listed.neighbour) }),
    })),
    differences:
      file.differences && file.differences.map((each) => ({ ...each, from: station(each.from), to: station(each.to) })),
    solver: file.solver && { ...file.solver, base: station(file.solver.base) },
    newReferences: file.newReferences?.map(ofStations),
    maintenance: file.maintenance?.map(ofStations),
  };
}
