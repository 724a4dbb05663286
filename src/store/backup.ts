/**
 * Copies a site as it stood at one moment. One transaction over a whole campaign would hold up live data, so only
 * what is still growing is read at that moment. The rest follows, and is checked to be unchanged.
 */
import type { IDBPTransaction } from 'idb';
import { HOUR_MS, gpsNow } from '../core/basics/time';
import { BackupWriter, type Sink } from '../formats/backup/backupFile';
import { database, keysUnder } from './database';
import { rawForBackup } from './raw/backup';
import { listRecordings, readRecording } from './recordings';
import { RECORD_STORES, type ImportRecord, type PieceKey, type Schema } from './schema';

const STORES = ['sites', 'imports', 'pieces', ...RECORD_STORES] as const;
const MOST_ATTEMPTS = 5;

export type Progress = (done: number, total: number) => void;
type Reading = IDBPTransaction<Schema, typeof STORES>;

const isGrowing = ({ revision, format, addedMs, endMs }: ImportRecord): boolean =>
  (revision > 1 || format === 'live' || (format === 'solved' && endMs > gpsNow() - HOUR_MS)) &&
  addedMs > gpsNow() - HOUR_MS;

const reading = async (): Promise<Reading> => (await database()).transaction(STORES);

/** False if an import changed before its turn. */
async function attempt(siteId: string, writer: BackupWriter, onProgress: Progress): Promise<boolean> {
  // Raw data goes first, so that the solver's notes of how far it has got never run ahead of its positions.
  for await (const record of rawForBackup(siteId)) writer.add('raw', record);
  const recordings = await listRecordings(siteId);
  const moment = await reading();
  const site = await moment.objectStore('sites').get(siteId);
  if (!site) throw new Error('The site was deleted before it could be backed up.');
  writer.add('sites', site);
  for (const store of RECORD_STORES)
    for (const record of await moment.objectStore(store).getAll(keysUnder(siteId))) writer.add(store, record);
  const imports = await moment.objectStore('imports').getAll(keysUnder(siteId));
  const pieceKeys = new Map(imports.map(({ id }): [string, PieceKey[]] => [id, []]));
  for (const key of await moment.objectStore('pieces').getAllKeys(keysUnder(siteId))) pieceKeys.get(key[3])?.push(key);

  const copy = async (tx: Reading, record: ImportRecord): Promise<void> => {
    writer.add('imports', record);
    for (const key of pieceKeys.get(record.id) ?? [])
      writer.add('pieces', (await tx.objectStore('pieces').get(key)) as object);
  };
  const settled: ImportRecord[] = [];
  for (const record of imports) {
    if (isGrowing(record)) await copy(moment, record);
    else settled.push(record);
  }

  const total = settled.length + recordings.length;
  for (const [done, record] of settled.entries()) {
    onProgress(done, total);
    const tx = await reading();
    if (JSON.stringify(await tx.objectStore('imports').get([siteId, record.id])) !== JSON.stringify(record))
      return false;
    await copy(tx, record);
  }
  for (const [index, { station, startMs, endMs }] of recordings.entries()) {
    for await (const chunk of readRecording(siteId, station, { startMs: -Infinity, endMs: endMs + 1 })) {
      onProgress(settled.length + index + (chunk.startMs - startMs) / (endMs + 1 - startMs), total);
      writer.add('recordings', chunk);
    }
  }
  writer.close();
  return true;
}

/** `begin` gives an empty sink, and is called again if the copy has to start over. */
export async function writeBackup(siteId: string, begin: () => Sink, onProgress: Progress): Promise<void> {
  for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
    if (await attempt(siteId, new BackupWriter(begin()), onProgress)) return;
  }
  throw new Error('Earlier imports kept changing during the backup, so none was saved. Try again.');
}
