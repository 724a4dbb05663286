import { pool } from '../../workers/monitor/pool';
import { download } from '../parts/download';
import { progressOf } from '../parts/progress';
import { activity } from '../state/activity.svelte';
import { app } from '../state/app.svelte';
import { notices } from '../state/notices.svelte';

/** Without data, the file holds its header alone. */
export async function exportCsv(what: 'blocks' | 'series'): Promise<void> {
  await activity
    .run(`Exporting ${what}`, async (task) => {
      await app.start();
      await app.monitor?.settled();
      const plan = app.results?.plan;
      const onProgress = progressOf(task);
      const file = await pool.run(
        (api) => (what === 'blocks' ? api.exportBlocks(plan) : api.exportSeries(plan, onProgress)),
        task.signal,
      );
      download(`${app.site?.name ?? 'stillpoint'}.${what}.csv`, file);
    })
    .catch(notices.fail);
}
