/** Chooses where files are read: a few small ones in the worker that is warm, and all others on every core. */
import { messageOf } from '../../core/basics/errors';
import { sum } from '../../core/statistics/moments';
import type { FileReport, FileToImport } from '../../workers/monitor/importFile';
import { ask, pool } from '../../workers/monitor/pool';
import { isAbort } from '../../workers/runner';

/** So much is read in less time than it takes to start another worker, and too quickly to be cancelled. */
const FEW_FILES = 32;
const FEW_BYTES = 16_000_000;
/** About how much larger a packed file becomes. */
const PACKING = 10;

type Named = Pick<FileToImport, 'name' | 'file'>;

const unpackedBytes = ({ name, file }: Named): number => file.size * (/\.(gz|z|zip|xlsx)$/i.test(name) ? PACKING : 1);

export const areFew = (files: readonly Named[]): boolean =>
  files.length <= FEW_FILES && sum(files.map(unpackedBytes)) <= FEW_BYTES;

function inViewer(siteId: string, files: FileToImport[], signal?: AbortSignal): Promise<FileReport[]>[] {
  const all = ask((api) => api.importFiles(siteId, files), signal);
  return files.map(async (_, i) => (await all)[i]);
}

function inPool(siteId: string, files: FileToImport[], signal?: AbortSignal): Promise<FileReport[]>[] {
  const named = pool.run((api) => api.roversNamedBy(files.map(({ name }) => name)));
  return files.map(async ({ name, file, options }) => {
    const rovers = await named;
    return pool.run((api) => api.importFile(siteId, name, file, { ...options, rovers }), signal);
  });
}

/** Per file of a batch. One that was cancelled has no reports. */
export function importInWorkers(
  siteId: string,
  files: FileToImport[],
  signal?: AbortSignal,
  amongMany = false,
): Promise<FileReport[]>[] {
  if (files.length === 0) return [];
  return (!amongMany && areFew(files) ? inViewer : inPool)(siteId, files, signal).map((reading, i) =>
    reading.catch((error: unknown): FileReport[] => {
      const { name } = files[i];
      return isAbort(error) ? [] : [{ name, kind: 'refused', message: `${name}: ${messageOf(error)}` }];
    }),
  );
}
