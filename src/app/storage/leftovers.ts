/** Clears away what a backup or a restore left when its tab was closed. */
import { discardOrphan, listOrphans } from '../../store/backupOrphans';
import { removeOldScratch } from '../../workers/backup/scratch';
import { exclusively } from './lock';

/** Keeps other tabs from taking a restore under way for an abandoned one. */
export const whileRestoring = <T>(siteId: string, work: () => Promise<T>): Promise<T> =>
  exclusively(`restore ${siteId}`, work);

/** What cannot be cleared now is tried again at the next start. */
export async function clearLeftovers(): Promise<void> {
  if (!navigator.locks) return;
  await Promise.allSettled([
    removeOldScratch(),
    listOrphans().then((ids) => Promise.all(ids.map((id) => whileRestoring(id, () => discardOrphan(id))))),
  ]);
}
