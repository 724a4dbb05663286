import type { BackupApi } from './backup.worker';
import { Runner } from './runner';

export const backupPool = new Runner<BackupApi>(
  () => new Worker(new URL('./backup.worker.ts', import.meta.url), { type: 'module' }),
);
