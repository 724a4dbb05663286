import type { RecordingApi } from './worker';
import { Runner } from '../runner';

/** Two, so that a long export does not hold up the hourly files. */
export const recordingPool = new Runner<RecordingApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  2,
);
