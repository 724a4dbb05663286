import { deleteRecording } from '../../store/recordings';
import { activity } from '../page/activity.svelte';
import { notices } from '../page/notices.svelte';

export { listRecordings } from '../../store/recordings';

/** With the observations that were decoded from them. */
export async function deleteRecordings(siteId: string, stations: string[], beforeMs: number): Promise<void> {
  await activity
    .run('Deleting', async () => {
      const { deleteObservations } = await import('../../store/raw/observations');
      for (const station of stations) {
        await deleteRecording(siteId, station, beforeMs);
        await deleteObservations(siteId, station, beforeMs);
      }
    })
    .catch(notices.fail);
}
