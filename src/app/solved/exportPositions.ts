import { hasSolved } from '../../store/solvedImports';
import type { Selection } from '../../workers/solved/exportPositions';
import { pool } from '../../workers/solved/pool';
import { activity } from '../page/activity.svelte';
import { download } from '../page/download';
import { notices } from '../page/notices.svelte';
import { progressOf } from '../page/progress';
import { app } from '../site/app.svelte';

/** Of the site on screen. An effect that asks runs again when its results change. */
export const hasPositions = (): Promise<boolean> | undefined => (void app.results, app.site && hasSolved(app.site.id));

export async function exportPositions(only?: Selection): Promise<void> {
  const { site, monitor } = app;
  if (!site) return;
  await activity
    .run('Exporting positions', async (task) => {
      await monitor?.settled();
      const zip = await pool.run((api) => api.exportPositions(site.id, progressOf(task), only), task.signal);
      download(`${site.name}.positions.zip`, zip);
    })
    .catch(notices.fail);
}
