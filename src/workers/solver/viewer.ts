import { Runner } from '../runner';
import type { SolverApi } from './worker';

/** For what a view waits on, so that it never queues behind the solving. */
export const solverViewer = new Runner<SolverApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
