/** Joins the alarm logs to the outbox, the broker and the heartbeat. */
import type { Alarm } from '../../core/alarms/alarm';
import { DESTINATION_KINDS } from '../../core/alarms/destination';
import type { Message } from '../../core/alarms/message';
import { messagesDue, newMessage } from '../../core/alarms/messagesDue';
import { SECOND_MS, gpsFromUtc, gpsNow } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { listAlarms } from '../../store/alarms';
import { siteMadeMs } from '../../store/outbox';
import { notices } from '../page/notices.svelte';
import { app } from '../site/app.svelte';
import type { Results, SiteMonitor } from '../site/siteMonitor.svelte';
import { tellOtherTabs } from '../storage/otherTabs';
import { courier } from './courier.svelte';
import { destinations } from './destinations.svelte';
import { applied, type Draft } from './draft';
import { heartbeat } from './heartbeat.svelte';
import { publishLatestBlocks } from './latestBlocks';
import { dailySummary } from './latestLights';

/** For what time alone brings: repetitions, the summary and beats. A hidden tab stretches it to a minute. */
const TICK_MS = 30 * SECOND_MS;

const judgements = new WeakSet<Results>();
let started: Promise<void> | undefined;

const dueFor = (site: Site, alarms: readonly Alarm[]): Message[] =>
  messagesDue({ ...site, sinceMs: siteMadeMs(site.id) }, alarms, destinations.value, gpsNow());

function summariesOf(site: Site, monitor: SiteMonitor): Message[] {
  const dayMs = gpsFromUtc(new Date().setHours(destinations.value.dailyHour, 0, 0, 0));
  const wanted = DESTINATION_KINDS.filter((kind) => (destinations.value[kind]?.gets.daily ?? Infinity) <= dayMs);
  if (!monitor.loaded || dayMs > gpsNow() || (site.id !== app.site?.id && !app.live.feeds(site.id))) return [];
  return wanted.map((kind) => newMessage(site.id, kind, dailySummary(site, monitor, dayMs, gpsNow()), gpsNow()));
}

async function refreshed(site: Site, monitor: SiteMonitor): Promise<void> {
  if (site.simulated) return;
  const { results } = monitor;
  if (results?.overview.complete && !judgements.has(results)) {
    judgements.add(results);
    heartbeat.judged(site.id);
  }
  await Promise.all([courier.post(dueFor(site, monitor.alarms)), publishLatestBlocks(site, monitor)]);
}

async function postAll(): Promise<void> {
  await courier.look();
  for (const site of app.sites.filter(({ simulated }) => !simulated)) {
    const monitor = app.monitors.find(({ siteId }) => siteId === site.id);
    // A site that is neither on screen nor fed may have an open alarm all the same.
    await courier.post([...dueFor(site, await listAlarms(site.id)), ...(monitor ? summariesOf(site, monitor) : [])]);
    if (monitor) refreshed(site, monitor).catch(notices.fail);
  }
  await courier.tidy();
}

async function tick(): Promise<void> {
  await destinations.load();
  await postAll();
  await heartbeat.tick();
}

/** Call it again when the destinations have changed. */
export async function startDelivery(): Promise<void> {
  await (started ??= (async () => {
    await Promise.all([app.start(), destinations.load(), courier.start()]);
    app.onRefreshed(refreshed);
    setInterval(() => tick().catch(notices.fail), TICK_MS);
  })());
  tick().catch(notices.fail);
}

export async function saveDestinations(draft: Draft): Promise<void> {
  const old = await destinations.load();
  await destinations.change((stored) => applied(draft, stored, gpsNow()));
  tellOtherTabs();
  void heartbeat.settingsChanged(old);
  await startDelivery();
  courier.retryNow().catch(notices.fail);
}
