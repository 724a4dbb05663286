/** Tells of new alarms beyond the page: a notification and, if wanted, a sound. */
import type { Alarm } from '../../core/alarms/alarm';
import { sound } from './sound.svelte';

async function notify(title: string, options: NotificationOptions): Promise<void> {
  try {
    new Notification(title, options).onclick = () => window.focus();
  } catch {
    // On Android only the service worker may show one. public/notifications.js answers its click.
    await (await navigator.serviceWorker.ready).showNotification(title, options);
  }
}

export function announce(alarms: readonly Alarm[]): void {
  if (alarms.length === 0) return;
  if (sound.on || alarms.some(({ kind }) => kind === 'system')) sound.play();
  if (globalThis.Notification?.permission !== 'granted') return;
  const [{ subject, reason, nowReason, id, life }] = alarms;
  const title = alarms.length === 1 ? `Stillpoint alarm: ${subject}` : `Stillpoint: ${alarms.length} new alarms`;
  // Two tabs give the same tag, and so one notification. An alarm that has grown worse gives a new one.
  const options = { body: `${subject}: ${nowReason ?? reason}`, tag: `${id} ${life.length}`, requireInteraction: true };
  notify(title, options).catch(() => undefined);
}
