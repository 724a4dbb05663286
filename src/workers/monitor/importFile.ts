/** Takes one dropped file, and every file packed in it, into a site. */
import { InputError, messageOf } from '../../core/basics/errors';
import type { Period } from '../../core/basics/time';
import { ensureStation, spelledInSite } from '../../core/model/joining';
import { isInfluenceFile } from '../../formats/influences/read';
import type { Bytes } from '../../formats/intake/gzip';
import { readEntry } from '../../formats/intake/read';
import { endsFromFileName } from '../../formats/intake/stationName';
import { unpack, type Entry } from '../../formats/intake/unpack';
import type { Mapping, MappingLookup, Question } from '../../formats/positions/mapping';
import { lookupIn } from '../../formats/positions/remembered';
import { applySiteFile, encodingWarnings, limitWarnings, readSiteFile } from '../../formats/siteFile';
import type { ImportOutcome, Placement } from '../../store/fileImport';
import { addInfluences } from '../../store/influences';
import { rememberedMappings } from '../../store/mappings';
import { getSite, updateSite } from '../../store/sites';
import { importPositionFile, partName } from './importPositionFile';
import type { RawReport } from './importRaw';
import { withLentBytes } from './lentBytes';

export interface Answer {
  mapping?: Mapping;
  placement?: Placement;
}

export interface ImportOptions {
  /** Another program may be writing the file. */
  growing?: boolean;
  /** The stations that the files of its batch end at. */
  rovers?: string[];
  /** Read only this entry, with these answers. */
  retry?: Answer & { entry: string };
}

export interface FileToImport {
  name: string;
  file: Blob;
  options: ImportOptions;
}

export type FileReport = { name: string } & (
  | ImportOutcome
  | RawReport
  | { kind: 'site'; warnings: string[] }
  | { kind: 'recording'; summary: string; warnings: string[]; station: string; rawPeriod?: Period }
  | { kind: 'influences'; names: string[]; assumptions: string[]; warnings: string[] }
  | { kind: 'stray'; what: string }
  | { kind: 'refused'; message: string }
  | { kind: 'question'; question: Question }
);

const LINE_FEED = 10;
const OFFSETS_USED =
  'Its offsets are used, as for the station’s earlier files. If they count from another reference, that shows as a step.';

/** A last line without its line end may be half written. It is read when the rest has come. */
function wholeLines(entry: Entry): Entry {
  const plainText = !entry.bytes.subarray(0, 1024).includes(0) && !/\.(json|ubx|gz|z)$/i.test(entry.name);
  return plainText ? { ...entry, bytes: entry.bytes.subarray(0, entry.bytes.lastIndexOf(LINE_FEED) + 1) } : entry;
}

async function importEntry(
  siteId: string,
  entry: Entry,
  options: ImportOptions,
  remembered: MappingLookup,
): Promise<FileReport[]> {
  const { name, bytes } = entry;
  const whole = options.growing ? wholeLines(entry) : entry;
  const mappingFor = (shape: string): Mapping | undefined => options.retry?.mapping ?? remembered(shape);
  const reading = await readEntry(whole, mappingFor);
  switch (reading.kind) {
    case 'stations':
      return importPositionFile(siteId, name, reading, options);
    case 'positions': {
      const reports = await importPositionFile(siteId, name, reading, options);
      if (reports[0].kind !== 'doubt' || options.retry?.placement) return reports;
      // The station may have been begun with the offsets of such files, and not with their whole coordinates.
      const plain = await readEntry(whole, mappingFor, true).catch(() => undefined);
      if (plain?.kind !== 'positions' || plain.positions.kind !== 'local') return reports;
      const warnings = [...plain.warnings, OFFSETS_USED];
      const again = await importPositionFile(
        siteId,
        name,
        { ...reading, positions: plain.positions, warnings },
        options,
      );
      return again[0].kind === 'doubt' ? reports : again;
    }
    case 'influences': {
      const { influences, assumptions, warnings } = reading;
      await addInfluences(siteId, name, influences);
      return [{ name, kind: 'influences', names: [...influences.keys()], assumptions, warnings }];
    }
    case 'raw': {
      const { importRaw } = await import('./importRaw');
      return [{ name, ...(await importRaw(siteId, whole, reading.holds)) }];
    }
    case 'site': {
      const file = readSiteFile(name, bytes);
      await updateSite(siteId, (site) => applySiteFile(site, file), { file: name });
      return [{ name, kind: 'site', warnings: [...encodingWarnings(bytes), ...limitWarnings(file)] }];
    }
    case 'ubx': {
      const { importUbxLog } = await import('./importLog');
      const [site, named] = [await getSite(siteId), endsFromFileName(name).to];
      const station = site ? spelledInSite(site, named) : named;
      const { positions, ...stored } = await importUbxLog(siteId, station, name, bytes);
      await updateSite(siteId, (site) => ensureStation(site, station));
      const recording: FileReport = { name, kind: 'recording', station, ...stored };
      if (!positions) return [recording];
      const found = { kind: 'positions' as const, positions, format: 'u-blox log', assumptions: [], warnings: [] };
      return [recording, ...(await importPositionFile(siteId, name, found, options))];
    }
    default:
      return [{ name, ...reading }];
  }
}

async function importEntries(
  siteId: string,
  name: string,
  data: Blob | Bytes,
  options: ImportOptions,
  mappings: Promise<Map<string, Mapping>>,
): Promise<FileReport[]> {
  const reports: FileReport[] = [];
  for await (const entry of unpack(name, data)) {
    if (options.retry && options.retry.entry !== entry.name && !options.retry.entry.startsWith(partName(entry.name)))
      continue;
    try {
      if ('error' in entry) throw entry.error;
      reports.push(...(await importEntry(siteId, entry, options, lookupIn(await mappings))));
    } catch (error) {
      const message = error instanceof InputError ? error.message : `${entry.name}: ${messageOf(error)}`;
      reports.push({ name: entry.name, kind: 'refused', message });
    }
  }
  return reports;
}

/** Each entry is stored whole or not at all, and a bad one does not stop the others. */
export function importFile(
  siteId: string,
  name: string,
  file: Blob,
  options: ImportOptions = {},
): Promise<FileReport[]> {
  const mappings = rememberedMappings();
  const run = (data: Blob | Bytes): Promise<FileReport[]> => importEntries(siteId, name, data, options, mappings);
  // An archive is read an entry at a time.
  return /\.zip$/i.test(name) ? run(file) : withLentBytes(file, run);
}

/** Small files, all at once, so that they are stored together. */
export function importFiles(siteId: string, files: FileToImport[]): Promise<FileReport[][]> {
  const mappings = rememberedMappings();
  const rovers = roversNamedBy(files.map(({ name }) => name));
  return Promise.all(
    files.map(({ name, file, options }) => importEntries(siteId, name, file, { ...options, rovers }, mappings)),
  );
}

export const roversNamedBy = (names: string[]): string[] => [
  ...new Set(names.filter((name) => !isInfluenceFile(name)).map((name) => endsFromFileName(name).to)),
];
