import { discardOrphan } from '../../store/backupOrphans';
import { newId } from '../../store/database';
import { backupPool } from '../../workers/backup/pool';
import { progressOf } from '../page/progress';
import { activity } from '../page/activity.svelte';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import { whileRestoring } from './leftovers';

/** Makes a new site of a backup and shows it, or says why not. */
export async function restoreBackup(name: string, file: Blob): Promise<void> {
  const label = 'Restoring the backup';
  await activity.run(label, async () => {
    await app.start();
    const id = newId();
    await app.changeData(
      label,
      (task) =>
        whileRestoring(id, () =>
          backupPool
            .run((api) => api.restoreSite(id, name, file, progressOf(task)), task.signal)
            .finally(() => discardOrphan(id)),
        ),
      id,
    );
    backupPool.rest();
    const site = app.sites.find((known) => known.id === id);
    if (!site) return;
    await app.openSite(id);
    void navigator.storage?.persist();
    notices.add({ level: 'info', text: `Restored ${name} as the site “${site.name}”.` });
  });
}
