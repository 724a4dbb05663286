import { changesBetween, type Author, type JournalEntry } from '../core/alarms/journal';
import { gpsNow } from '../core/basics/time';
import type { Site } from '../core/model/site';
import { database, keysUnder, newId, type Writing } from './database';

/** The newest first. */
export const listJournal = async (siteId: string): Promise<JournalEntry[]> =>
  (await (await database()).getAll('journal', keysUnder(siteId))).reverse();

/** In the transaction that changes the site, so that no change goes unrecorded. */
export async function recordChanges(tx: Writing, before: Site, after: Site, author: Author): Promise<void> {
  const changes = changesBetween(before, after);
  if (changes.length > 0)
    await tx.objectStore('journal').add({ siteId: after.id, id: newId(), atMs: gpsNow(), ...author, changes });
}
