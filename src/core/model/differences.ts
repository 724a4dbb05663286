import { quoted } from '../basics/words';
import type { Difference, Site } from './site';
import { pointsOf, roversOf } from './stations';

/** Throws, and changes nothing, if the difference cannot have a row of its own. */
export function addDifference(site: Site, difference: Difference): void {
  const { name, from, to } = difference;
  const rows = [...roversOf(site), ...pointsOf(site), ...site.stations, ...(site.differences ?? [])];
  if (from === to) throw new Error('A difference needs two different stations.');
  if (rows.some((row) => row.name === name))
    throw new Error(`There is a station, point or difference named ${quoted(name)} already.`);
  site.differences = [...(site.differences ?? []), difference];
}
