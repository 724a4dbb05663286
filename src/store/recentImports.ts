/** A site's imports for a worker that takes in file after file. Thousands of small files must not each read them all. */
import { keysUnder, type Writing } from './database';
import type { ImportRecord } from './schema';

/** Fewer are read quickly enough. */
const LEAST_KEPT = 200;
/** Moving an import or adding to it changes neither the count nor the last id, so a kept list is soon read anew. */
const KEPT_MS = 2000;

let kept: { siteId: string; readMs: number; records: ImportRecord[] } | undefined;

/** Ids of files sort by the time of importing; those of live and solved epochs do not begin with a digit. */
const isOfFile = ({ id }: ImportRecord): boolean => /^\d/.test(id);

export async function importsIn(tx: Writing, siteId: string, mayBeKept: boolean): Promise<ImportRecord[]> {
  const store = tx.objectStore('imports');
  const lastId = kept?.records.findLast(isOfFile)?.id;
  if (mayBeKept && lastId && kept?.siteId === siteId && performance.now() - kept.readMs < KEPT_MS) {
    const list = kept;
    const newer = await store.getAll(IDBKeyRange.bound([siteId, lastId], [siteId, ':'], true));
    list.records = list.records.concat(newer);
    if (list.records.length === (await store.count(keysUnder(siteId)))) return list.records;
  }
  const records = await store.getAll(keysUnder(siteId));
  kept = records.length < LEAST_KEPT ? undefined : { siteId, readMs: performance.now(), records };
  return records;
}
