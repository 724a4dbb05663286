import { getPreference } from '../../store/preferences';
import { app } from '../state/app.svelte';

const found = import.meta.glob<{ resumeReceivers(): Promise<void> }>('../receivers/resume.ts');

/** Takes up, in whichever view the page opens, what was running before it was loaded. */
export async function resumeLiveSources(): Promise<void> {
  await app.start();
  if (await getPreference('receivers')) await (await found['../receivers/resume.ts']()).resumeReceivers();
}
