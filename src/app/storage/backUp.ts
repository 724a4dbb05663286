import { gpsNow } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { newId } from '../../store/database';
import { backupPool } from '../../workers/backup/pool';
import { SCRATCH_LIFE_MS, removeScratch } from '../../workers/backup/scratch';
import { download } from '../page/download';
import { progressOf } from '../page/progress';
import { activity } from '../page/activity.svelte';
import { notices } from '../page/notices.svelte';
import { noteBackup } from './backupRecord';

/** A stopped worker takes a moment to let go of its file. */
const RELEASE_MS = 3000;

export async function backUp({ id, name }: Site): Promise<void> {
  const scratchName = newId();
  let keepMs = RELEASE_MS;
  await activity
    .run('Backing up', async (task) => {
      const file = await backupPool.run((api) => api.backUpSite(id, scratchName, progressOf(task)), task.signal);
      download(`${name}.stillpoint`, file.slice(0, file.size, 'application/octet-stream'));
      keepMs = SCRATCH_LIFE_MS;
      await noteBackup(id, gpsNow());
    })
    .catch(notices.fail);
  setTimeout(() => void removeScratch(scratchName), keepMs);
}
