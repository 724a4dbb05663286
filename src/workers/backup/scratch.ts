/** A backup is written to the browser's private file system, and downloaded from there. */
import { MINUTE_MS } from '../../core/basics/time';

/** The browser does not say when a download has ended, so its source is kept for this long. */
export const SCRATCH_LIFE_MS = 30 * MINUTE_MS;

export const scratchFolder = async (): Promise<FileSystemDirectoryHandle> =>
  (await navigator.storage.getDirectory()).getDirectoryHandle('backups', { create: true });

/** A file that is still being written is locked, and stays. */
export async function removeScratch(name: string): Promise<void> {
  await scratchFolder()
    .then((folder) => folder.removeEntry(name))
    .catch(() => undefined);
}

export async function removeOldScratch(): Promise<void> {
  for await (const handle of (await scratchFolder()).values()) {
    if (handle.kind === 'file' && (await handle.getFile()).lastModified < Date.now() - SCRATCH_LIFE_MS)
      await removeScratch(handle.name);
  }
}
