import type { EvaluationApi } from './evaluation.worker';
import { Runner, WORKERS_FOR_LONG_WORK } from './runner';

export const evaluationPool = new Runner<EvaluationApi>(
  () => new Worker(new URL('./evaluation.worker.ts', import.meta.url), { type: 'module' }),
  WORKERS_FOR_LONG_WORK,
);
