import type { Remote } from 'comlink';
import { sum } from '../../core/statistics/moments';
import type { Plan } from './plan';
import type { MonitorApi } from './worker';
import { Runner, WORKERS_FOR_LONG_WORK } from '../runner';

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** For long work: a worker per core. */
export const pool = new Runner<MonitorApi>(spawn, WORKERS_FOR_LONG_WORK);

/** For what a view waits on, so that it never queues behind a long import. Short work too, since it is always warm. */
export const viewer = new Runner<MonitorApi>(spawn);

/** Asks, unless the question is stale by its turn. The worker is never stopped midway, which would cost its caches. */
export const ask = <T>(
  call: (api: Remote<MonitorApi>) => Promise<T>,
  signal?: AbortSignal,
  runner = viewer,
): Promise<T> => runner.run((api) => (signal?.aborted ? Promise.reject(signal.reason) : call(api)));

/** Work of more chunks than this for each job leaves workers large. */
const LIGHT_CHUNKS = 2;
/** A site of fewer chunks is worked out quickly even from cold. */
const CAMPAIGN_CHUNKS = 9;

export const chunksDue = ({ jobs }: Plan, firstMissing: readonly number[]): number =>
  sum(jobs.map(({ chunks }, i) => (firstMissing[i] < 0 ? 0 : chunks.length - firstMissing[i])));

/** After the pool's work: gives back the memory of long work, and gets ready for a campaign's next hour. */
export function settlePool(plan: Plan, firstMissing: readonly number[]): void {
  const worked = chunksDue(plan, firstMissing);
  const campaign = plan.jobs.flatMap(({ chunks }) => chunks).length >= CAMPAIGN_CHUNKS;
  pool.rest(campaign && worked > LIGHT_CHUNKS * plan.jobs.length ? 0 : 1);
  // Failures are left for real work to meet.
  if (campaign) viewer.run((api) => api.getReady(plan, worked > 0)).catch(() => undefined);
}
