import type { Export, RinexOptions, Selection } from '../../workers/recordingExport';
import type { RecordingApi } from '../../workers/recording.worker';
import { Runner } from '../../workers/runner';
import { download } from '../parts/download';
import { activity } from '../state/activity.svelte';
import { notices } from '../state/notices.svelte';

/** Two, so that a long export does not hold up the hourly files. */
export const recordingWorker = new Runner<RecordingApi>(
  () => new Worker(new URL('../../workers/recording.worker.ts', import.meta.url), { type: 'module' }),
  2,
);

export const DEFAULT_RINEX: RinexOptions = { version: '2.11', intervalSeconds: 0 };

/** Downloads RINEX, or without `options` the raw bytes. */
export async function downloadRecording(selection: Selection, options?: RinexOptions): Promise<void> {
  const save = ({ name, blob, warnings }: Export): void => {
    download(name, blob);
    notices.add({
      level: warnings.length > 0 ? 'warning' : 'info',
      topic: 'recording export',
      text: `Exported ${name}.`,
      details: warnings,
    });
  };
  await activity
    .run(options ? 'Writing RINEX' : 'Writing UBX', ({ signal }) =>
      recordingWorker.run((api) => (options ? api.exportRinex(selection, options) : api.exportUbx(selection)), signal),
    )
    .then(save, notices.fail);
  recordingWorker.rest();
}
