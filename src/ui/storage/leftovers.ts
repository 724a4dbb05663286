/** Clears away what a backup or a restore left when its tab was closed. */
import { discardOrphan, listOrphans } from '../../store/backupOrphans';
import { removeOldScratch } from '../../workers/backupScratch';

/** Keeps other tabs from taking a restore under way for an abandoned one. A page served over plain HTTP has no locks. */
export const whileRestoring = async <T>(siteId: string, work: () => Promise<T>): Promise<T> =>
  navigator.locks ? navigator.locks.request(`restore ${siteId}`, work) : work();

/** What cannot be cleared now is tried again at the next start. */
export async function clearLeftovers(): Promise<void> {
  if (!navigator.locks) return;
  await Promise.allSettled([
    removeOldScratch(),
    listOrphans().then((ids) => Promise.all(ids.map((id) => whileRestoring(id, () => discardOrphan(id))))),
  ]);
}
