import type { BackupApi } from './worker';
import { Runner } from '../runner';

export const backupPool = new Runner<BackupApi>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);
