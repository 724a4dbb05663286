/** Takes what a reader found in a file to the stations that it belongs to. */
import { endsFromFileName, formerEndsFromFileName, fullEndsFromFileName } from '../../formats/intake/stationName';
import type { Outcome, Part } from '../../formats/positions/outcome';
import type { FileNaming } from '../../store/fileEnds';
import {
  importStations,
  periodOf,
  type ImportOutcome,
  type Placement,
  type PositionFile,
} from '../../store/fileImport';

type Found = Exclude<Outcome, { kind: 'question' }>;

interface Options {
  growing?: boolean;
  rovers?: string[];
  retry?: { entry: string; placement?: Placement };
}

/** A question about one station of a table goes by a name of its own. */
export const partName = (file: string, station = ''): string => `${file} › ${station}`;

function namingOf(name: string, found: Found, { station, positions }: Part): FileNaming {
  if (found.kind === 'stations') {
    const ends = { from: null, to: station! };
    return { ends, fullEnds: ends, label: { station: station!, decides: 'always' } };
  }
  return {
    ends: endsFromFileName(name, periodOf(positions)),
    fullEnds: fullEndsFromFileName(name),
    formerEnds: formerEndsFromFileName(name),
    label: station ? { station, decides: found.namesItself ? 'unless the name is known' : 'if known' } : undefined,
  };
}

export async function importPositionFile(
  siteId: string,
  name: string,
  found: Found,
  { growing, rovers, retry }: Options,
): Promise<({ name: string } & ImportOutcome)[]> {
  const isAsked = ({ station }: Part): boolean => !retry?.placement || retry.entry === partName(name, station);
  const parts = found.kind === 'stations' ? found.parts.filter(isAsked) : [found];
  const files = parts.map((part): PositionFile => {
    const { positions, assumptions, warnings } = part;
    const format = positions.ppp && !found.format.includes('PPP') ? `${found.format} (PPP)` : found.format;
    return { ...namingOf(name, found, part), name, positions, format, assumptions, warnings, growing, rovers };
  });
  const outcomes = await importStations(siteId, files, retry?.placement);
  return outcomes.map((outcome, i) => ({
    name: outcome.kind === 'doubt' && found.kind === 'stations' ? partName(name, parts[i].station) : name,
    ...outcome,
  }));
}
