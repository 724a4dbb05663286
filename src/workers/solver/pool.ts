import { Runner, WORKERS_FOR_LONG_WORK } from '../runner';
import type { SolverApi } from './worker';

export const solverPool = new Runner<SolverApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  WORKERS_FOR_LONG_WORK,
);
