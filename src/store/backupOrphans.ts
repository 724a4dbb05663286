/** Records without a site, which a restore leaves while it runs or if it is stopped. */
import { database, keysUnder, writing } from './database';
import { SITE_STORES } from './schema';

export async function listOrphans(): Promise<string[]> {
  const tx = (await database()).transaction(['sites', ...SITE_STORES]);
  const ids = new Set<string>();
  for (const name of SITE_STORES) {
    const firstAfter = (id: string): Promise<[string, ...unknown[]] | undefined> =>
      tx.objectStore(name).getKey(IDBKeyRange.lowerBound([id, []]));
    for (let key = await firstAfter(''); key; key = await firstAfter(key[0])) ids.add(key[0]);
  }
  for (const id of await tx.objectStore('sites').getAllKeys()) ids.delete(id);
  return [...ids];
}

/** Does nothing if the site exists by now. */
export const discardOrphan = (siteId: string): Promise<void> =>
  writing(['sites', ...SITE_STORES], async (tx) => {
    if (await tx.objectStore('sites').getKey(siteId)) return;
    await Promise.all(SITE_STORES.map((name) => tx.objectStore(name).delete(keysUnder(siteId))));
  });
