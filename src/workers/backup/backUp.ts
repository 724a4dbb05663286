import { writeBackup, type Progress } from '../../store/backup';
import { freeBytesOf, hasRoomFor } from '../../store/room';
import { BlobWriter } from '../blobWriter';
import { writeWhole } from '../wholeFile';
import { removeScratch, scratchFolder } from './scratch';

const PROGRESS_MS = 100;

/** Only workers have it, so the DOM's types lack it. */
interface SyncFile {
  write(bytes: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  close(): void;
}

async function throughFile(siteId: string, name: string, onProgress: Progress): Promise<Blob> {
  const handle = await (await scratchFolder()).getFileHandle(name, { create: true });
  const file = await (handle as unknown as { createSyncAccessHandle(): Promise<SyncFile> }).createSyncAccessHandle();
  let at = 0;
  const write = (bytes: Uint8Array): void => {
    if (file.write(bytes, { at }) !== bytes.length) throw new Error('The disk is full.');
    at += bytes.length;
  };
  const begin = (): typeof write => {
    file.truncate((at = 0));
    return write;
  };
  await writeBackup(siteId, begin, onProgress).finally(() => file.close());
  return handle.getFile();
}

/** Blobs need no quota. */
async function throughBlobs(siteId: string, onProgress: Progress): Promise<Blob> {
  let writer = new BlobWriter();
  const begin = (): BlobWriter['write'] => {
    writer = new BlobWriter();
    return (bytes) => writer.write(bytes);
  };
  await writeBackup(siteId, begin, onProgress);
  return writer.finish();
}

function throttled(onProgress: Progress): Progress {
  let lastMs = 0;
  return (done, total) => {
    if (Date.now() - lastMs < PROGRESS_MS) return;
    lastMs = Date.now();
    onProgress(done, total);
  };
}

/** A backup is wanted most when the storage is nearly full, and must not take the room that live data needs. */
export async function backUpSite(siteId: string, scratchName: string, onProgress: Progress): Promise<Blob> {
  const estimate = (await navigator.storage?.estimate()) ?? {};
  const { usage = 0 } = estimate;
  const freeBytes = freeBytesOf(estimate);
  if (freeBytes === undefined ? await hasRoomFor(usage) : freeBytes > usage) {
    try {
      return await throughFile(siteId, scratchName, throttled(onProgress));
    } catch {
      await removeScratch(scratchName);
    }
  }
  return throughBlobs(siteId, throttled(onProgress));
}

export async function backUpToFolder(
  siteId: string,
  scratchName: string,
  folder: FileSystemDirectoryHandle,
  name: string,
): Promise<void> {
  try {
    await writeWhole(folder, name, await backUpSite(siteId, scratchName, () => undefined));
  } finally {
    await removeScratch(scratchName);
  }
}
