/**
 * Offline use and updates. A new release waits beside the running one, whose files stay in the cache. It takes over
 * when every tab has been closed, or on request when the only open tab is idle.
 */
import { HOUR_MS } from '../../core/basics/time';
import { activity } from '../page/activity.svelte';
import { app } from '../site/app.svelte';
import { importer } from '../importing/importer.svelte';
import { notices } from '../page/notices.svelte';
import { installation } from './installation.svelte';

/** The first view has the network to itself for this long. */
const HEAD_START_MS = 2000;

/** Every open tab holds a share of it. */
const TAB_LOCK = `tab ${new URL('.', location.href).pathname}`;

async function obstacle(): Promise<string | undefined> {
  const { held = [] } = await navigator.locks.query();
  if (app.live.active) return 'Stop recording and watching first, because the update reloads this page.';
  if (activity.busy || importer.pending.length > 0) return 'Let the work under way finish first.';
  if (held.filter(({ name }) => name === TAB_LOCK).length > 1)
    return 'Close Stillpoint’s other tabs and windows first, because they still need this version.';
}

function offer(registration: ServiceWorkerRegistration, hindrance?: string): void {
  notices.add({
    level: hindrance ? 'warning' : 'info',
    topic: 'update',
    siteId: null,
    text: `A new version of Stillpoint is ready. ${hindrance ?? 'Your sites are kept.'}`,
    action: { label: 'Update and reload', run: () => update(registration) },
  });
}

async function update(registration: ServiceWorkerRegistration): Promise<void> {
  const hindrance = await obstacle();
  if (hindrance) return offer(registration, hindrance);
  const { waiting } = registration;
  if (!waiting) return location.reload();
  // Nothing may be started between here and the reload.
  document.body.inert = true;
  waiting.addEventListener('statechange', () => waiting.state !== 'activating' && location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

class Offline {
  ready = $state(false);

  async start(): Promise<void> {
    installation.start();
    const { serviceWorker } = navigator;
    if (!serviceWorker || import.meta.env.DEV) return;
    void navigator.locks.request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined));
    void serviceWorker.ready.then(() => (this.ready = true));
    await app.start();
    if (!serviceWorker.controller) await new Promise((resume) => setTimeout(resume, HEAD_START_MS));
    // Without it the app works all the same, and the storage panel says that it is not stored.
    const registration = await serviceWorker.register('sw.js').catch(() => undefined);
    if (!registration) return;
    const check = (): void => {
      if (registration.waiting && registration.active) offer(registration);
    };
    const follow = (): void => registration.installing?.addEventListener('statechange', check);
    registration.addEventListener('updatefound', follow);
    follow();
    check();
    // A wall screen is never navigated, which is when the browser would look by itself.
    setInterval(() => registration.update().catch(() => undefined), HOUR_MS);
  }
}

export const offline = new Offline();
