/**
 * A short log of what has changed among the imports and the alarms. Whoever keeps a list of those in memory catches up
 * by reading only that, whichever worker or tab changed it.
 */
import type { IDBPTransaction, StoreNames } from 'idb';
import { LastUsed } from '../core/basics/lastUsed';
import type { Writing } from './database';
import type { Change, Schema } from './schema';

/** A reader that is further behind reads everything again, which is no slower by then. */
export const LOGGED_CHANGES = 256;
const KEPT_SITES = 4;

export type Reading = IDBPTransaction<Schema, StoreNames<Schema>[], 'readonly' | 'readwrite'>;

/** Returns the change's number. */
export async function noteChange(tx: Writing, change: Change): Promise<number> {
  const log = tx.objectStore('changes');
  const number = await log.add(change);
  if (number % LOGGED_CHANGES === 0) await log.delete(IDBKeyRange.upperBound(number - LOGGED_CHANGES));
  return number;
}

/**
 * Gives a reader of a site's list, which keeps it. A transaction that writes must call that first, since what it
 * writes may yet be rolled back. `update` gets the site's changes since, and must leave the list that it gets as it is.
 */
export function keptCurrent<List>(
  readWhole: (tx: Reading, siteId: string) => Promise<List>,
  update: (tx: Reading, siteId: string, before: List, changes: Change[]) => Promise<List>,
): (tx: Reading, siteId: string) => Promise<List> {
  const kept = new LastUsed<string, { lastChange: number; list: List }>(KEPT_SITES);
  return async (tx, siteId) => {
    const known = kept.get(siteId);
    const log = await tx.objectStore('changes').getAll(IDBKeyRange.lowerBound(known?.lastChange ?? 0));
    const [first, lastChange] = [log[0]?.number, log.at(-1)?.number ?? 0];
    const unbroken = known && (known.lastChange === 0 ? (first ?? 1) === 1 : first === known.lastChange);
    const since = log.filter((change) => change.siteId === siteId && change.number !== known?.lastChange);
    const list = await (unbroken ? update(tx, siteId, known.list, since) : readWhole(tx, siteId));
    kept.set(siteId, { lastChange, list });
    return list;
  };
}
