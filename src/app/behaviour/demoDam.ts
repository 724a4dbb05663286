import { demoDamSite } from '../../core/simulation/demoDam';
import { pool } from '../../workers/monitor/pool';
import { app } from '../site/app.svelte';

export async function loadDemoDam(): Promise<void> {
  const { id } = await app.addSite('Demo dam', demoDamSite());
  await app.changeData('Simulating', (task) => pool.run((api) => api.storeDemoDam(id), task.signal), id);
}
