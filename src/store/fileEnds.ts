/** Which baseline a file's name and content mean, given the stations that a site has. */
import { endsInSite, namedBaseline, spelledInSite } from '../core/model/joining';
import type { Ends, Site } from '../core/model/site';
import { namesNothing, withoutYear } from '../formats/intake/stationName';
import type { ImportRecord } from './schema';

export interface FileNaming {
  /** From the name, without and with its sequence number. */
  ends: Ends;
  fullEnds: Ends;
  /** From the name with its year and its program's endings left on, as stations were named at first. */
  formerEnds?: Ends;
  /** As the content names it. Unless that `decides`, a file name that says something comes first. */
  label?: { station: string; decides: 'always' | 'unless the name is known' | 'if known' };
}

const spelled = (site: Site, { from, to }: Ends): Ends => ({
  from: from && spelledInSite(site, from),
  to: spelledInSite(site, to),
});

const isKnown = (site: Site, ends: Ends): boolean =>
  namedBaseline(site, ends) !== undefined || site.stations.some(({ name }) => name === ends.to);

/** The one station that was named after a file of another year. */
function namedWithYear(site: Site, imports: ImportRecord[], ends: Ends): Ends | undefined {
  const [one, other] = site.baselines.filter(({ id, from, to }) => {
    const own = imports.filter(({ baselineId }) => baselineId === id);
    return from === ends.from && to !== ends.to && own.some((period) => withoutYear(to, period) === ends.to);
  });
  return one && !other ? { from: one.from, to: one.to } : undefined;
}

export function endsForFile(site: Site, imports: ImportRecord[], naming: FileNaming): Ends {
  const { formerEnds, label } = naming;
  const labelled = label && spelled(site, { from: null, to: label.station });
  if (labelled && label.decides === 'always') return labelled;
  if (formerEnds && formerEnds.to !== naming.ends.to && isKnown(site, formerEnds) && !isKnown(site, naming.fullEnds))
    return formerEnds;
  const ends = endsInSite(site, spelled(site, naming.ends), spelled(site, naming.fullEnds));
  if (isKnown(site, ends)) return ends;
  if (labelled && (label.decides !== 'if known' || isKnown(site, labelled) || namesNothing(ends.to)))
    return labelled.to.toLowerCase() === ends.to.toLowerCase() ? ends : labelled;
  return namedWithYear(site, imports, ends) ?? ends;
}
