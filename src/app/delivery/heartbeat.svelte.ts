/** Tells an outside service that Stillpoint is at work, so that the service can tell the user when it is not. */
import type { Destinations } from '../../core/alarms/destination';
import { messageOf } from '../../core/basics/errors';
import { fingerprint } from '../../core/basics/fingerprint';
import { MINUTE_MS } from '../../core/basics/time';
import { namesText } from '../../core/basics/words';
import type { Site } from '../../core/model/site';
import { getPreference, setPreference } from '../../store/preferences';
import { app } from '../site/app.svelte';
import { exclusively } from '../storage/lock';
import { arrivals } from './arrivals';
import { destinations } from './destinations.svelte';
import { cancelPostponed, postpone } from './send/ntfy';
import { ping } from './send/webhook';

const PREFERENCE = 'heartbeats';
/** ntfy's public server takes 250 messages a day, of which this uses 96. */
export const BEAT_MINUTES = { url: 5, ntfy: 15 } as const;
/** Two beats may be missed. */
export const NTFY_WAIT_MINUTES = 45;
/** Judging may lag this far behind the data. */
const JUDGING_MS = 10 * MINUTE_MS;
const RETRY_MS = MINUTE_MS;
const FAILURES_TO_ALARM = 3;

type Way = keyof typeof BEAT_MINUTES;

export interface Beat {
  /** A digest of where it went. */
  target: string;
  /** By this computer's clock. */
  triedAt: number;
  failures: number;
  fault?: string;
}

const targetOf = ({ heartbeatUrl, ntfy, ntfyHeartbeat }: Destinations, way: Way): string | undefined =>
  way === 'url'
    ? (heartbeatUrl && fingerprint(heartbeatUrl)) || undefined
    : ntfy && ntfyHeartbeat && fingerprint([ntfy.address, ntfy.token, ntfyHeartbeat]);

class Heartbeat {
  #beats = $state.raw<Partial<Record<Way, Beat>>>({});
  /** The sites whose data is arriving, or none if any of them is not being judged. */
  working = $state.raw<Site[]>([]);
  readonly #judgedAt: Record<string, number> = {};

  /** The ways that are switched on, each with its last beat. */
  readonly ways = $derived(
    (['url', 'ntfy'] as const).flatMap((way) => {
      const target = targetOf(destinations.value, way);
      return target ? [{ way, beat: this.#beats[way]?.target === target ? this.#beats[way] : undefined }] : [];
    }),
  );

  /** All of a site's data has just been judged. */
  judged(siteId: string): void {
    this.#judgedAt[siteId] = Date.now();
  }

  look(): void {
    const fed = app.sites.filter(
      ({ id, simulated }) => !simulated && app.live.feeds(id) && Date.now() <= (arrivals.get(id)?.overdueMs ?? 0),
    );
    const isJudged = ({ id }: Site): boolean => (arrivals.get(id)?.atMs ?? 0) - this.#judgedAt[id] < JUDGING_MS;
    this.working = fed.every(isJudged) ? fed : [];
  }

  /** Call this about once a minute. It sends what is due, unless another tab has. */
  async tick(): Promise<void> {
    this.look();
    await exclusively(PREFERENCE, async () => {
      const stored = (await getPreference<Partial<Record<Way, Beat>>>(PREFERENCE)) ?? {};
      const newer = (way: Way): Beat | undefined =>
        (this.#beats[way]?.triedAt ?? 0) > (stored[way]?.triedAt ?? 0) ? this.#beats[way] : stored[way];
      this.#beats = { url: newer('url'), ntfy: newer('ntfy') };
      if (this.working.length > 0) for (const { way, beat } of this.ways) await this.#beat(way, beat);
    });
    const fault = this.ways.find(({ beat }) => beat && beat.failures >= FAILURES_TO_ALARM)?.beat?.fault;
    const cause = { kind: 'system', subject: 'Heartbeat', condition: 'heartbeat' } as const;
    const reason = `The heartbeat is not being delivered. ${fault}`;
    for (const { id } of fault ? this.working : app.sites)
      await (fault ? app.raiseAlarm({ ...cause, reason }, id) : app.returnAlarm(cause, id));
  }

  /** Takes back the message that waits on a topic which is no longer the heartbeat's. */
  async settingsChanged(old: Destinations): Promise<void> {
    const { ntfy, ntfyHeartbeat } = old;
    const now = destinations.value;
    const moved = ntfyHeartbeat !== now.ntfyHeartbeat || ntfy?.address !== now.ntfy?.address;
    if (ntfy && ntfyHeartbeat && moved && this.#beats.ntfy)
      await cancelPostponed(ntfy, ntfyHeartbeat).catch(() => undefined);
  }

  async #beat(way: Way, last: Beat | undefined): Promise<void> {
    const waitMs =
      last?.fault && last.failures < FAILURES_TO_ALARM ? RETRY_MS : BEAT_MINUTES[last?.fault ? 'url' : way] * MINUTE_MS;
    if (last && Math.abs(Date.now() - last.triedAt) < waitMs) return;
    const settings = destinations.value;
    const { ntfy, ntfyHeartbeat = '', heartbeatUrl } = settings;
    const names = namesText(
      this.working.map(({ name }) => name.slice(0, 40)),
      3,
    );
    const text = `No data of ${names} has been judged for ${NTFY_WAIT_MINUTES} minutes, or the computer is offline. Alarms cannot reach you.`;
    const triedAt = Date.now();
    const sending =
      way === 'ntfy' && ntfy ? postpone(ntfy, ntfyHeartbeat, text, NTFY_WAIT_MINUTES) : ping(heartbeatUrl);
    const fault = await sending.then(() => undefined, messageOf);
    const failures = fault ? (last?.failures ?? 0) + 1 : 0;
    this.#beats = { ...this.#beats, [way]: { target: targetOf(settings, way), triedAt, failures, fault } };
    await setPreference(PREFERENCE, this.#beats).catch(() => undefined);
  }
}

export const heartbeat = new Heartbeat();
