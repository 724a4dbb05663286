/** What to send next to one destination about one site, and when to try again. */
import { fingerprint } from '../basics/fingerprint';
import { MINUTE_MS, SECOND_MS } from '../basics/time';
import { summaryOf, type Content, type Message } from './message';

/** More than this within a few minutes is a burst. Fewer would hide details; more would bury the phone. */
const MOST_SINGLE = 5;
const BURST_MS = 5 * MINUTE_MS;
/** During a burst, messages are collected for this long. It is the most that one is delayed. */
const COLLECT_MS = 20 * SECOND_MS;
const FIRST_RETRY_MS = 5 * SECOND_MS;
const LONGEST_RETRY_MS = 5 * MINUTE_MS;

/** With the delays above, a destination has then failed for 35 s. */
export const FAILURES_TO_ALARM = 4;

export const retryDelayMs = (failures: number): number =>
  Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));

export interface Parcel {
  content: Content;
  messages: Message[];
  dueMs: number;
}

export const waitingIn = (messages: readonly Message[]): Message[] =>
  messages
    .filter(({ status }) => status === 'waiting')
    .sort((a, b) => a.createdMs - b.createdMs || a.id.localeCompare(b.id, 'en', { numeric: true }));

/** Messages keep their order, so an alarm's end never overtakes it. A new one makes those before it due too. */
export function nextParcel(messages: readonly Message[], nowMs: number): Parcel | undefined {
  const waiting = waitingIn(messages);
  if (waiting.length === 0) return undefined;
  const recent = messages.filter(
    ({ content, deliveredMs = 0 }) => content.alarm && Math.abs(nowMs - deliveredMs) < BURST_MS,
  );
  const sent = new Set(recent.map(({ id, summaryId }) => summaryId ?? id)).size;
  const inBurst = sent >= MOST_SINGLE || recent.some(({ summaryId }) => summaryId);
  const heldUntilMs = inBurst ? Math.max(...recent.map(({ deliveredMs = 0 }) => deliveredMs)) + COLLECT_MS : 0;
  const askedMs = Math.min(...waiting.map(({ dueMs }) => dueMs));
  // A time further off than any delay comes from a clock that has since been set back.
  const dueMs = Math.max(askedMs > nowMs + LONGEST_RETRY_MS ? nowMs : askedMs, heldUntilMs);
  const alarms = waiting.filter(({ content }) => content.alarm);
  if (alarms.length < 2 || (!inBurst && sent + alarms.length <= MOST_SINGLE))
    return { content: waiting[0].content, messages: [waiting[0]], dueMs };
  const parts = alarms.map(({ content }) => content);
  return { content: summaryOf(`summary ${fingerprint(parts.map(({ id }) => id))}`, parts), messages: alarms, dueMs };
}
