import { pool } from '../../workers/monitor/pool';
import { download } from '../page/download';
import { progressOf } from '../page/progress';
import { activity } from '../page/activity.svelte';
import { app } from './app.svelte';
import { notices } from '../page/notices.svelte';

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
