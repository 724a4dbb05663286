/** Stores RINEX observations, orbits and antenna models for the solver. */
import { InputError } from '../../core/basics/errors';
import { formatPeriod, spanOf, type Period } from '../../core/basics/time';
import { counted } from '../../core/basics/words';
import type { Observations } from '../../core/gnss/observations';
import { ensureStation, spelledInSite } from '../../core/model/joining';
import { readAntex } from '../../formats/antex/readAntex';
import { endsFromFileName } from '../../formats/intake/stationName';
import type { Entry } from '../../formats/intake/unpack';
import { readNavigation } from '../../formats/rinex/readNavigation';
import { readObservations } from '../../formats/rinex/readObservations';
import { storeAntennas } from '../../store/raw/antennas';
import { storeObservations, type Added } from '../../store/raw/observations';
import { storeOrbits } from '../../store/raw/orbits';
import { getSite, updateSite } from '../../store/sites';
import { MOST_LENT_BYTES } from './lentBytes';

export type RawKind = 'observations' | 'navigation' | 'antennas';

export interface RawReport {
  kind: 'raw';
  summary: string;
  warnings: string[];
  /** For observations. */
  station?: string;
  period: Period;
}

const during = (period: Period): string => `${formatPeriod(period)} GPS time`;

/** Those of the last file, if no other has taken them. */
const spent: Observations[] = [];

async function importObservations(siteId: string, { name, bytes }: Entry): Promise<RawReport> {
  const { observations, setup, laterSetups, warnings } = readObservations(name, bytes, spent.pop());
  const known = await getSite(siteId);
  let station = spelledInSite(known, endsFromFileName(name).to);
  // A write waits for the disk, and most files are of a station that is there.
  if (!known.stations.some((one) => one.name === station))
    await updateSite(siteId, (site) => ensureStation(site, (station = spelledInSite(site, station))));
  const setups = [{ fromMs: 0, setup }, ...laterSetups];
  const { epochs, fresh, conflicts, ...period } = (await storeObservations(
    siteId,
    station,
    observations,
    setups,
  )) as Added;
  if (bytes.length <= MOST_LENT_BYTES) spent[0] = observations;
  if (conflicts > 0 && fresh === 0)
    throw new InputError(
      name,
      `${station} has the measurements of another receiver for the same time, which are kept. Begin the file’s name with its own station, and add it again.`,
    );
  if (conflicts > 0)
    warnings.push(
      `The hours in which ${station} has another receiver’s measurements were left out. Check the station in the file’s name.`,
    );
  const summary = `${counted(epochs, 'epoch')} of raw observations of ${station}${fresh === 0 ? ', stored already' : ''}, ${during(period)}.`;
  return { kind: 'raw', summary, warnings, station, period };
}

async function importOrbits(siteId: string, { name, bytes }: Entry): Promise<RawReport> {
  const { ephemerides, warnings } = readNavigation(name, bytes);
  const fresh = await storeOrbits(siteId, ephemerides);
  const period = spanOf(ephemerides.map(({ referenceMs }) => ({ startMs: referenceMs, endMs: referenceMs }))) as Period;
  const satellites = counted(new Set(ephemerides.map(({ satellite }) => satellite)).size, 'satellite');
  return {
    kind: 'raw',
    summary: `Orbits of ${satellites}${fresh === 0 ? ', stored already' : ''}, ${during(period)}.`,
    warnings,
    period,
  };
}

async function importAntennas(siteId: string, { name, bytes }: Entry): Promise<RawReport> {
  const { antennas, warnings } = readAntex(name, bytes);
  await storeAntennas(siteId, antennas);
  const summary = `${counted(antennas.length, 'antenna model')}. A baseline uses them where both its antennas have one.`;
  return { kind: 'raw', summary, warnings, period: { startMs: 0, endMs: 0 } };
}

const IMPORTS = { observations: importObservations, navigation: importOrbits, antennas: importAntennas };

export async function importRaw(siteId: string, entry: Entry, holds: RawKind): Promise<RawReport> {
  const report = await IMPORTS[holds](siteId, entry);
  // The notice puts the file's name in front.
  const bare = (warning: string): string =>
    warning.startsWith(entry.name) ? warning.slice(entry.name.length).replace(/^[:,] /, '') : warning;
  return { ...report, warnings: report.warnings.map(bare) };
}
