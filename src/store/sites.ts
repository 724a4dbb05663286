import { renamings, type Author } from '../core/alarms/journal';
import { newSite, type Site } from '../core/model/site';
import { renameSubjects } from './alarms';
import { database, keysUnder, newId, writing, type Writing } from './database';
import { recordChanges } from './journal';
import { SITE_STORES } from './schema';

const present = (site: Site | undefined): Site => {
  if (!site) throw new Error('This site has been deleted, perhaps in another tab.');
  return site;
};

export const listSites = async (): Promise<Site[]> => (await database()).getAll('sites');

export const getSite = async (id: string): Promise<Site> => present(await (await database()).get('sites', id));

export const siteIn = async (tx: Writing, id: string): Promise<Site> => present(await tx.objectStore('sites').get(id));

export const hasRecordings = async (id: string): Promise<boolean> =>
  (await (await database()).getKey('recordings', keysUnder(id))) !== undefined;

export async function createSite(name: string, fields: Partial<Site> = {}): Promise<Site> {
  const site = { ...newSite(newId(), name), ...fields };
  await writing(['sites'], (tx) => tx.objectStore('sites').add(site));
  return site;
}

/** Changes the stored site in place, so that workers and other tabs never overwrite each other's changes. */
export function updateSite(id: string, change: (site: Site) => void, author: Author = {}): Promise<Site> {
  return writing(['sites', 'journal', 'alarms', 'changes'], async (tx) => {
    const site = await siteIn(tx, id);
    const before = structuredClone(site);
    change(site);
    await recordChanges(tx, before, site, author);
    await renameSubjects(tx, id, renamings(before, site));
    await tx.objectStore('sites').put(site);
    return site;
  });
}

export function deleteSite(id: string): Promise<void> {
  return writing(['sites', ...SITE_STORES], async (tx) => {
    await tx.objectStore('sites').delete(id);
    for (const store of SITE_STORES) await tx.objectStore(store).delete(keysUnder(id));
  });
}
