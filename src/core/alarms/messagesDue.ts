/** The messages that a site's log calls for. They follow from the log alone, so every tab finds the same ones. */
import { DAY_MS, MINUTE_MS } from '../basics/time';
import { isOpen, newsOf, type Alarm, type News } from './alarm';
import { DESTINATION_KINDS, type DestinationKind, type Destinations, type Subject } from './destination';
import type { Content, Message } from './message';

/** Older news is not sent. The outbox remembers its messages for longer, so none can be made twice. */
export const NEWS_LIFE_MS = 30 * DAY_MS;

export interface Sender {
  id: string;
  name: string;
  simulated?: boolean;
  /** When the site came into this browser. What a restored backup brings along has been told before. */
  sinceMs: number;
}

/** The condition of the alarm about a destination that fails. That one is told to the others only. */
export const failureOf = (kind: DestinationKind): string => `delivery by ${kind}`;

export const newMessage = (siteId: string, destination: DestinationKind, content: Content, nowMs: number): Message => ({
  id: `${destination} ${content.id}`,
  siteId,
  destination,
  content,
  createdMs: nowMs,
  status: 'waiting',
  failures: 0,
  dueMs: nowMs,
});

function subjectsOf({ kind }: Alarm, { type }: News): Subject[] {
  if (kind === 'warning') return type === 'returned' ? ['warnings', 'returns'] : ['warnings'];
  return [type === 'returned' ? 'returns' : 'alarms'];
}

function contentOf(site: Sender, alarm: Alarm, { key, type, atMs, dataMs, sizeMm, reason }: News): Content {
  return {
    id: `${site.id} ${key}`,
    state: type,
    site: site.name,
    station: alarm.subject,
    reason: type === 'returned' ? `It was: ${alarm.reason}` : (reason ?? alarm.reason),
    timeMs: dataMs ?? atMs,
    alarm: { id: alarm.id, kind: alarm.kind, sizeMm: sizeMm ?? null },
  };
}

export function messagesDue(site: Sender, alarms: readonly Alarm[], settings: Destinations, nowMs: number): Message[] {
  if (site.simulated) return [];
  return DESTINATION_KINDS.flatMap((kind) => {
    const gets = settings[kind]?.gets;
    if (!gets) return [];
    const wanted = alarms
      .filter(({ condition }) => !condition?.startsWith(failureOf(kind)))
      .flatMap((alarm) => newsOf(alarm).map((news) => ({ alarm, news })))
      .filter(({ alarm, news }) =>
        subjectsOf(alarm, news).every((subject) => news.atMs >= Math.max(site.sinceMs, gets[subject] ?? Infinity)),
      );
    const fresh = wanted
      .filter(({ news }) => nowMs - news.atMs < NEWS_LIFE_MS)
      .map(({ alarm, news }) => newMessage(site.id, kind, contentOf(site, alarm, news), news.atMs));

    // All open alarms are repeated together, counted from the last news of any of them.
    const open = wanted.filter(({ alarm, news }) => isOpen(alarm) && news.type !== 'returned');
    const lastMs = open.reduce((latest, { news }) => Math.max(latest, news.atMs), -Infinity);
    const everyMs = settings.repeatMinutes * MINUTE_MS;
    const turnMs = lastMs + Math.floor((nowMs - lastMs) / everyMs) * everyMs;
    if (!(turnMs > lastMs)) return fresh;
    const repeats = [...new Set(open.map(({ alarm }) => alarm))].map((alarm) => {
      const { id, nowMm, sizeMm, nowReason, reason, lastMs: dataMs } = alarm;
      const news = { key: `${id} again ${turnMs}`, atMs: turnMs, dataMs, sizeMm: nowMm ?? sizeMm };
      const content = contentOf(site, alarm, { ...news, type: 'raised', reason: nowReason ?? reason });
      return newMessage(site.id, kind, { ...content, state: 'repeated' }, turnMs);
    });
    return [...fresh, ...repeats];
  });
}

/** Why a message that waits should not be sent after all. */
export function whyObsolete(
  { content, createdMs }: Message,
  alarms: readonly Alarm[],
  nowMs: number,
): string | undefined {
  if (content.state === 'daily' && nowMs - createdMs > DAY_MS) return 'A newer summary has taken its place.';
  const alarm = alarms.find(({ id }) => id === content.alarm?.id);
  if (alarm?.state === 'withdrawn') return 'The alarm was withdrawn.';
  if (alarm && content.state === 'repeated' && !isOpen(alarm)) return 'The alarm was acknowledged or has ended.';
}
