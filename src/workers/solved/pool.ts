import { Runner } from '../runner';
import type { SolvedApi } from './worker';

const spawn = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Two, so that a view need not wait for an export. */
export const pool = new Runner<SolvedApi>(spawn, 2);
