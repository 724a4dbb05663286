import type { AnalysisApi } from './worker';
import { Runner } from '../runner';

/** A worker of its own, so that a long analysis never holds up the lights. */
export const analysisPool = new Runner<AnalysisApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
