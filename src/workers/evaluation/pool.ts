import type { EvaluationApi } from './worker';
import { Runner, WORKERS_FOR_LONG_WORK } from '../runner';

export const evaluationPool = new Runner<EvaluationApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  WORKERS_FOR_LONG_WORK,
);
