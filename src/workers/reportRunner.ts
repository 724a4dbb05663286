import type { ReportApi } from './report.worker';
import { Runner } from './runner';

export const reporter = new Runner<ReportApi>(
  () => new Worker(new URL('./report.worker.ts', import.meta.url), { type: 'module' }),
);
