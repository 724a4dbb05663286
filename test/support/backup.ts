import { writeBackup } from '../../src/store/backup';
import { restoreSite } from '../../src/store/backupRestore';
import { database, keysUnder, newId } from '../../src/store/database';

/** Everything that a backup must keep, without the site's id and name. */
export async function contentsOf(siteId) {
  const db = await database();
  const contents = { site: { ...(await db.get('sites', siteId)), id: '', name: '' } };
  for (const store of ['imports', 'pieces', 'alarms', 'recordings'])
    contents[store] = (await db.getAll(store, keysUnder(siteId))).map((record) => ({ ...record, siteId: '' }));
  return contents;
}

export async function backupOf(siteId, onProgress = () => {}) {
  const parts = [];
  const begin = () => {
    parts.length = 0;
    return (bytes) => parts.push(bytes);
  };
  await writeBackup(siteId, begin, onProgress);
  return Buffer.concat(parts);
}

export const restore = (bytes, id = newId()) => restoreSite(id, 'dam.stillpoint', new Blob([bytes]), () => {});

/** Where the version stands, after the signature. */
export const VERSION_AT = 'Stillpoint backup\n'.length;
