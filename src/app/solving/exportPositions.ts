import type { Period } from '../../core/basics/time';
import { hasSolved } from '../../store/solvedImports';
import type { Selection } from '../../workers/solver/exportPositions';
import type { SolvedEnds } from '../../workers/solver/plan';
import { solverPool } from '../../workers/solver/pool';
import { activity } from '../page/activity.svelte';
import { download } from '../page/download';
import { notices } from '../page/notices.svelte';
import { progressOf } from '../page/progress';
import { app } from '../site/app.svelte';

/** Of the site on screen. An effect that asks runs again when its results change. */
export const hasPositions = (): Promise<boolean> | undefined => (void app.results, app.site && hasSolved(app.site.id));

async function save(name: string, only?: Selection): Promise<void> {
  const { site, monitor } = app;
  if (!site) return;
  await activity
    .run('Exporting positions', async (task) => {
      await monitor?.settled();
      const zip = await solverPool.run((api) => api.exportPositions(site.id, progressOf(task), only), task.signal);
      download(`${site.name}.${name}.zip`, zip);
    })
    .catch(notices.fail);
}

export const exportPositions = (): Promise<void> => save('positions');

export const exportBaseline = ({ from, to }: SolvedEnds, period: Period): Promise<void> =>
  save(`${from}-${to}.positions`, { from, to, period });
