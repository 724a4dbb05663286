import { getPreference } from '../store/preferences';
import { notices } from './page/notices.svelte';
import { app } from './site/app.svelte';
import { whenTold } from './storage/otherTabs';

/** By the preference that calls for it. Each is loaded only then, and may be started again. */
const SERVICES: Record<string, () => Promise<unknown>> = {
  destinations: async () => (await import('./delivery/service')).startDelivery(),
  backupSchedule: async () => (await import('./storage/backupSchedule.svelte')).backupSchedule.start(),
  retention: async () => (await import('./storage/retention.svelte')).retention.start(),
};

const SOURCES: typeof SERVICES = {
  watch: async () => (await import('./watch/folderWatch.svelte')).folderWatch.resume(),
  receivers: async () => (await import('./receivers/resume')).resumeReceivers(),
};

/** One that fails does not keep the others from starting. */
const start = (starters: typeof SERVICES): Promise<unknown> =>
  Promise.all(
    Object.entries(starters).map(([preference, starter]) =>
      getPreference(preference)
        .then((wanted) => wanted && starter())
        .catch(notices.fail),
    ),
  );

/** Takes up, in whichever view the page opens, what was running before it was loaded. */
export async function resumeLiveSources(): Promise<void> {
  await app.start();
  whenTold(() => void start(SERVICES));
  await start({ ...SOURCES, ...SERVICES });
}
