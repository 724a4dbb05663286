/** Keeps each station's latest block on the MQTT broker. Only the newest counts, so these skip the outbox. */
import { DESTINATION_NAMES } from '../../core/alarms/destination';
import { failureOf } from '../../core/alarms/messagesDue';
import { FAILURES_TO_ALARM, retryDelayMs } from '../../core/alarms/parcels';
import { messageOf } from '../../core/basics/errors';
import { fingerprint } from '../../core/basics/fingerprint';
import { MINUTE_MS } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { blockJson } from '../../formats/export/messageJson';
import { app } from '../site/app.svelte';
import type { SiteMonitor } from '../site/siteMonitor.svelte';
import { destinations } from './destinations.svelte';
import { publish, type Publication } from './send/mqtt';
import { rowStates } from './latestLights';

/** A block that is still filling changes with every epoch. A new block or light goes at once. */
const FILLING_MS = MINUTE_MS;

interface Retained {
  levels: string[];
  gist: string;
  whole: string;
}

interface Progress {
  broker: string;
  retained: Map<string, Retained>;
  triedAt: number;
  failures: number;
  turn: Promise<void>;
}

const sites = new Map<string, Progress>();

async function update(site: Site, { results }: SiteMonitor, progress: Progress): Promise<void> {
  const { mqtt } = destinations.value;
  const cause = {
    kind: 'system',
    subject: DESTINATION_NAMES.mqtt,
    condition: `${failureOf('mqtt')} of blocks`,
  } as const;
  if (!mqtt) return app.returnAlarm(cause, site.id);
  const broker = fingerprint([mqtt.address, mqtt.topic, mqtt.user, mqtt.token]);
  if (broker !== progress.broker) Object.assign(progress, { broker, retained: new Map(), failures: 0 });
  const sinceMs = Math.abs(Date.now() - progress.triedAt);
  if (!results || (progress.failures > 0 && sinceMs < retryDelayMs(progress.failures))) return;

  const now = new Map<string, Retained>();
  const due: Publication[] = [];
  for (const { name, verdict, light, validUntilMs } of rowStates(site, results)) {
    const levels = [site.name, 'stations', name];
    const json = blockJson(site.name, name, verdict, light, validUntilMs);
    const fresh = { levels, gist: `${verdict.startMs} ${light}`, whole: fingerprint(json) };
    const old = progress.retained.get(`${levels}`);
    const stays = old && (old.whole === fresh.whole || (old.gist === fresh.gist && sinceMs < FILLING_MS));
    now.set(`${levels}`, stays ? old : fresh);
    if (!stays) due.push({ levels, json, retain: true });
  }
  // A station that was renamed would keep its last light for ever.
  for (const [key, { levels }] of progress.retained) if (!now.has(key)) due.push({ levels, retain: true });
  if (due.length === 0) return;
  try {
    await publish(mqtt, due).finally(() => (progress.triedAt = Date.now()));
    [progress.retained, progress.failures] = [now, 0];
    await app.returnAlarm(cause, site.id);
  } catch (error) {
    const reason = `The stations’ latest blocks are not reaching the broker. ${messageOf(error)}`;
    if (++progress.failures === FAILURES_TO_ALARM) await app.raiseAlarm({ ...cause, reason }, site.id);
  }
}

export function publishLatestBlocks(site: Site, monitor: SiteMonitor): Promise<void> {
  const progress = sites.get(site.id) ?? {
    broker: '',
    retained: new Map(),
    triedAt: 0,
    failures: 0,
    turn: Promise.resolve(),
  };
  sites.set(site.id, progress);
  const turn = progress.turn.then(() => update(site, monitor, progress));
  progress.turn = turn.catch(() => undefined);
  return turn;
}
