import { deleteRecording } from '../../store/recordings';
import { activity } from '../page/activity.svelte';
import { notices } from '../page/notices.svelte';

export { listRecordings } from '../../store/recordings';

export async function deleteRecordings(siteId: string, stations: string[], beforeMs: number): Promise<void> {
  await activity
    .run('Deleting', () => Promise.all(stations.map((name) => deleteRecording(siteId, name, beforeMs))))
    .catch(notices.fail);
}
