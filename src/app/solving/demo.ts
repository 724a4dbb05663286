import { daysOf } from '../../core/basics/time';
import { RAW_DEMO_PERIOD, rawDemoSite } from '../../core/simulation/raw/demo';
import { solverPool } from '../../workers/solver/pool';
import type { Task } from '../page/activity.svelte';
import { app } from '../site/app.svelte';

export async function loadRawDemo(): Promise<void> {
  const { id } = await app.addSite('Demo from raw data', rawDemoSite());
  async function simulate(task: Task): Promise<void> {
    const days = daysOf(RAW_DEMO_PERIOD);
    task.total = days.length;
    await Promise.all(
      days.map((day) => solverPool.run((api) => api.storeRawDemoDay(id, day), task.signal).then(() => task.done++)),
    );
  }
  await app.changeData('Simulating', simulate, id);
}
