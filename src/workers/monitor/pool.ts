import type { Remote } from 'comlink';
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
