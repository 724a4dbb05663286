/** Takes one dropped file, and every file packed in it, into a site. */
import { InputError, messageOf } from '../../core/basics/errors';
import { ensureStation } from '../../core/model/joining';
import { readEntry } from '../../formats/intake/read';
import { endsFromFileName, fullEndsFromFileName } from '../../formats/intake/stationName';
import { unpack, type Entry } from '../../formats/intake/unpack';
import type { Mapping, Question } from '../../formats/positions/mapping';
import { applySiteFile, readSiteFile } from '../../formats/siteFile';
import { importPositions, type ImportOutcome, type Placement, type PositionFile } from '../../store/fileImport';
import { rememberedMappings } from '../../store/mappings';
import { updateSite } from '../../store/sites';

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

export type FileReport = { name: string } & (
  | ImportOutcome
  | { kind: 'site' }
  | { kind: 'recording'; summary: string; warnings: string[] }
  | { kind: 'stray'; what: string }
  | { kind: 'refused'; message: string }
  | { kind: 'question'; question: Question }
);

const LINE_FEED = 10;

/** A last line without its line end may be half written. It is read when the rest has come. */
function wholeLines(entry: Entry): Entry {
  const plainText = !entry.bytes.subarray(0, 1024).includes(0) && !/\.(json|ubx|gz)$/i.test(entry.name);
  return plainText ? { ...entry, bytes: entry.bytes.subarray(0, entry.bytes.lastIndexOf(LINE_FEED) + 1) } : entry;
}

async function importEntry(
  siteId: string,
  entry: Entry,
  { growing, retry, rovers }: ImportOptions,
): Promise<FileReport[]> {
  const { name, bytes } = entry;
  const mappings = await rememberedMappings();
  const reading = await readEntry(
    growing ? wholeLines(entry) : entry,
    (shape) => retry?.mapping ?? mappings.get(shape),
  );
  const ends = endsFromFileName(name);
  const join = async (
    content: Pick<PositionFile, 'positions' | 'format' | 'assumptions' | 'warnings'>,
  ): Promise<FileReport> => ({
    name,
    ...(await importPositions(
      siteId,
      { ...content, name, ends, fullEnds: fullEndsFromFileName(name), growing, rovers },
      retry?.placement,
    )),
  });
  switch (reading.kind) {
    case 'positions':
      return [await join(reading)];
    case 'site': {
      const file = readSiteFile(name, bytes);
      await updateSite(siteId, (site) => applySiteFile(site, file));
      return [{ name, kind: 'site' }];
    }
    case 'ubx': {
      const { importUbxLog } = await import('./importLog');
      const { positions, summary, warnings } = await importUbxLog(siteId, ends.to, name, bytes);
      await updateSite(siteId, (site) => ensureStation(site, ends.to));
      const recording: FileReport = { name, kind: 'recording', summary, warnings };
      return positions
        ? [recording, await join({ positions, format: 'u-blox log', assumptions: [], warnings: [] })]
        : [recording];
    }
    default:
      return [{ name, ...reading }];
  }
}

/** Each entry is stored whole or not at all, and a bad one does not stop the others. */
export async function importFile(
  siteId: string,
  name: string,
  data: Blob,
  options: ImportOptions = {},
): Promise<FileReport[]> {
  const reports: FileReport[] = [];
  for await (const entry of unpack(name, data)) {
    if (options.retry && options.retry.entry !== entry.name) continue;
    try {
      if ('error' in entry) throw entry.error;
      reports.push(...(await importEntry(siteId, entry, options)));
    } catch (error) {
      const message = error instanceof InputError ? error.message : `${entry.name}: ${messageOf(error)}`;
      reports.push({ name: entry.name, kind: 'refused', message });
    }
  }
  return reports;
}

export const roversNamedBy = (names: string[]): string[] => [
  ...new Set(names.map((name) => endsFromFileName(name).to)),
];
