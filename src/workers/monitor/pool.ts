import type { Remote } from 'comlink';
import { sum } from '../../core/statistics/moments';
import type { Plan } from './plan';
import type { MonitorApi } from './worker';
import { Runner, WORKERS_FOR_LONG_WORK } from '../runner';

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Trades the half second that a new worker loses against the 50 MB that an old one gains. */
const MOST_WORK_MS = 15_000;

/** For long work: a worker per core. */
export const pool = new Runner<MonitorApi>(spawn, WORKERS_FOR_LONG_WORK, MOST_WORK_MS);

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

const isCampaign = ({ jobs }: Plan): boolean => jobs.flatMap(({ chunks }) => chunks).length >= CAMPAIGN_CHUNKS;

/** Gives back the memory of long work. */
export const restPool = (plan: Plan, worked: number): void =>
  pool.rest(isCampaign(plan) && worked > LIGHT_CHUNKS * plan.jobs.length ? 0 : 1);

/** Has the viewer get ready for a campaign's next hour, after the pool has `worked` chunks. */
export function readyViewer(plan: Plan, worked: number): void {
  // Failures are left for real work to meet.
  if (isCampaign(plan)) viewer.run((api) => api.getReady(plan, worked > 0)).catch(() => undefined);
}
