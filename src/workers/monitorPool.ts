import type { Remote } from 'comlink';
import type { MonitorApi } from './monitor.worker';
import { Runner } from './runner';

/** Each worker holds a file and its epochs, so more than this would outgrow the memory that a page should take. */
const MOST_WORKERS = 6;

const spawn = (): Worker => new Worker(new URL('./monitor.worker.ts', import.meta.url), { type: 'module' });

/** For long work: a worker per core. */
export const pool = new Runner<MonitorApi>(spawn, Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2));

/** For what a view waits on, so that it never queues behind an import. */
export const viewer = new Runner<MonitorApi>(spawn);

/** Asks the viewer, unless the question is stale by its turn. It is never stopped midway, which would cost its caches. */
export const ask = <T>(call: (api: Remote<MonitorApi>) => Promise<T>, signal: AbortSignal): Promise<T> =>
  viewer.run((api) => (signal.aborted ? Promise.reject(signal.reason) : call(api)));
