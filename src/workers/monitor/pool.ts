import type { Remote } from 'comlink';
import type { Plan } from './plan';
import type { MonitorApi } from './worker';
import { Runner, WORKERS_FOR_LONG_WORK } from '../runner';

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** For long work: a worker per core. */
export const pool = new Runner<MonitorApi>(spawn, WORKERS_FOR_LONG_WORK);

/** For what a view waits on, so that it never queues behind an import. */
export const viewer = new Runner<MonitorApi>(spawn);

/** Asks the viewer, unless the question is stale by its turn. It is never stopped midway, which would cost its caches. */
export const ask = <T>(call: (api: Remote<MonitorApi>) => Promise<T>, signal: AbortSignal): Promise<T> =>
  viewer.run((api) => (signal.aborted ? Promise.reject(signal.reason) : call(api)));

/** Work of more chunks than this for each job leaves workers large. */
const LIGHT_CHUNKS = 2;
/** A site of fewer chunks is worked out quickly even by new workers. */
const CAMPAIGN_CHUNKS = 9;
const READY_WORKERS = 2;

/** After `worked` chunks: gives back the memory of long work, and has workers ready for the next hour of a campaign. */
export function settlePool({ jobs }: Plan, worked: number): void {
  const campaign = jobs.flatMap(({ chunks }) => chunks).length >= CAMPAIGN_CHUNKS;
  if (!campaign) return pool.rest(1);
  pool.rest(worked > LIGHT_CHUNKS * jobs.length ? 0 : READY_WORKERS);
  pool.prepare(READY_WORKERS, (api) => api.warmUp(jobs[0]));
}
