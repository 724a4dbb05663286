import { getPreference } from '../store/preferences';
import { app } from './site/app.svelte';

/** Takes up, in whichever view the page opens, what was running before it was loaded. */
export async function resumeLiveSources(): Promise<void> {
  await app.start();
  if (await getPreference('watch')) await (await import('./watch/folderWatch.svelte')).folderWatch.resume();
  if (await getPreference('receivers')) await (await import('./receivers/resume')).resumeReceivers();
}
