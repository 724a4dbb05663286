import type { Export, RinexOptions, Selection } from '../../workers/recording/exports';
import { recordingPool } from '../../workers/recording/pool';
import { download } from '../page/download';
import { activity } from '../page/activity.svelte';
import { notices } from '../page/notices.svelte';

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
      recordingPool.run((api) => (options ? api.exportRinex(selection, options) : api.exportUbx(selection)), signal),
    )
    .then(save, notices.fail);
  recordingPool.rest();
}
