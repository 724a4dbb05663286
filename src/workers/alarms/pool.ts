import { Runner } from '../runner';
import type { AlarmsApi } from './worker';

/** Tries drafts and new references. It has workers of its own, so that a long trial never holds up live lights. */
export const trials = new Runner<AlarmsApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  2,
);
