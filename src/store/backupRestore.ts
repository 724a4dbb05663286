/** A backup's records are stored under a new site id, and the site itself last: until then nothing shows them. */
import type { Site } from '../core/model/site';
import { backupRefusal, readBackup } from '../formats/backup/backupFile';
import type { BackupEntry } from '../formats/backup/entries';
import { MEGABYTE } from '../formats/limits';
import type { Progress } from './backup';
import { writing } from './database';
import { RECORD_STORES } from './schema';

const BATCH_BYTES = 16 * MEGABYTE;

type Data = Exclude<BackupEntry, { store: 'sites' }>;

const store = (siteId: string, batch: Data[]): Promise<unknown> =>
  writing(['imports', 'pieces', 'recordings', 'raw', ...RECORD_STORES], (tx) =>
    Promise.all(batch.map((entry) => tx.objectStore(entry.store).add({ ...entry.record, siteId }))),
  );

const publish = (site: Site): Promise<Site> =>
  writing(['sites'], async (tx) => {
    const taken = (await tx.objectStore('sites').getAll()).map(({ name }) => name);
    let { name } = site;
    for (let copy = 1; taken.includes(name); copy++) name = `${site.name} (restored${copy > 1 ? ` ${copy}` : ''})`;
    await tx.objectStore('sites').add({ ...site, name });
    return { ...site, name };
  });

/** If it fails or is stopped, `discardOrphan` takes away what it has stored. */
export async function restoreSite(siteId: string, name: string, file: Blob, onProgress: Progress): Promise<Site> {
  let site: Site | undefined;
  let importId: string | undefined;
  let storedBytes = 0;
  const batch: Data[] = [];
  const belongs = ({ store, record }: Data): boolean =>
    store === 'imports'
      ? site?.baselines.some(({ id }) => id === record.baselineId) === true
      : store !== 'pieces' || record.importId === importId;

  for await (const [entry, readBytes] of readBackup(name, file)) {
    if (entry.store === 'sites' ? site : !belongs(entry))
      throw backupRefusal(name, 'the backup is damaged (a record does not belong to its site).', `byte ${readBytes}`);
    if (entry.store === 'sites') site = { ...entry.record, id: siteId };
    else batch.push(entry);
    if (entry.store === 'imports') importId = entry.record.id;
    if (readBytes - storedBytes < BATCH_BYTES) continue;
    await store(siteId, batch.splice(0));
    onProgress((storedBytes = readBytes), file.size);
  }
  if (!site) throw backupRefusal(name, 'the backup holds no site.');
  await store(siteId, batch);
  return publish(site);
}
