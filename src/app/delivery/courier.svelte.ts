/** Empties the outbox. Every tab tries, one at a time for each destination, so no tab has to be the one that lives. */
import {
  DESTINATION_KINDS,
  DESTINATION_NAMES,
  type Destination,
  type DestinationKind,
} from '../../core/alarms/destination';
import type { Content, Message } from '../../core/alarms/message';
import { NEWS_LIFE_MS, failureOf, newMessage, whyObsolete } from '../../core/alarms/messagesDue';
import { FAILURES_TO_ALARM, nextParcel, retryDelayMs, waitingIn, type Parcel } from '../../core/alarms/parcels';
import { clockOf } from '../../core/basics/clock';
import { messageOf } from '../../core/basics/errors';
import { MINUTE_MS, SECOND_MS, gpsNow } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { listAlarms } from '../../store/alarms';
import { newId } from '../../store/database';
import { addMessages, deleteMessages, listMessages, putMessages } from '../../store/outbox';
import { notices } from '../page/notices.svelte';
import { app } from '../site/app.svelte';
import { exclusively } from '../storage/lock';
import { destinations } from './destinations.svelte';
import { SENDERS } from './send';

/** Alarms that one cause raises come within this time of each other, and are seen together. */
const GATHER_MS = SECOND_MS;
const LATE_MS = 10 * MINUTE_MS;
const LOG_LIFE_MS = 2 * NEWS_LIFE_MS;

class Courier {
  /** The whole outbox, as last read. */
  messages = $state.raw<Message[]>([]);
  readonly #otherTabs = new BroadcastChannel('stillpoint outbox');
  readonly #timers: Partial<Record<DestinationKind, ReturnType<typeof setTimeout>>> = {};
  readonly #rounds: Partial<Record<DestinationKind, Promise<void>>> = {};

  async start(): Promise<void> {
    this.#otherTabs.onmessage = () => this.#wake(GATHER_MS);
    addEventListener('online', () => void this.retryNow().catch(notices.fail));
    await this.#read();
    this.#wake(GATHER_MS);
  }

  /** Messages that the outbox has or had are passed over, so this may be given the same ones again and again. */
  async post(messages: Message[]): Promise<void> {
    const news = this.#unknown(messages);
    if (news.length === 0) return;
    await addMessages(news);
    await this.#changed();
    this.#wake(
      GATHER_MS,
      news.map(({ destination }) => destination),
    );
  }

  /** Takes over from a tab that was closed before it could tell the others. */
  async look(): Promise<void> {
    const kinds = waitingIn(await this.#read())
      .filter(({ dueMs }) => dueMs <= gpsNow())
      .map(({ destination }) => destination);
    this.#wake(GATHER_MS, kinds);
  }

  async retryNow(): Promise<void> {
    await Promise.all(DESTINATION_KINDS.map((kind) => this.#round(kind, true)));
  }

  /** Sends at once and only once. Gives what went wrong, if anything. */
  async test(kind: DestinationKind): Promise<string | undefined> {
    const destination = destinations.value[kind] as Destination;
    const reason = 'Stillpoint can reach you here. This is not an alarm.';
    const site = app.site?.name ?? 'Stillpoint';
    const content: Content = { id: `test ${newId()}`, state: 'test', site, station: '', reason, timeMs: gpsNow() };
    const note = await SENDERS[kind](destination, content).then(() => undefined, messageOf);
    const outcome = note
      ? ({ status: 'dropped', note } as const)
      : ({ status: 'delivered', deliveredMs: gpsNow() } as const);
    await putMessages([{ ...newMessage('', kind, content, content.timeMs), ...outcome }]);
    if (!note) await destinations.noteTested(kind, destination.address);
    await this.#changed();
    return note;
  }

  async tidy(): Promise<void> {
    const old = this.messages.filter(
      ({ status, createdMs }) => status !== 'waiting' && gpsNow() - createdMs > LOG_LIFE_MS,
    );
    if (old.length > 0) await deleteMessages(old).then(() => this.#changed());
  }

  /** A repetition is pointless while something about the same alarm still waits. */
  #unknown(messages: Message[]): Message[] {
    const about = ({ destination, siteId, content }: Message): string =>
      `${destination} ${siteId} ${content.alarm?.id}`;
    const known = Object.fromEntries(this.messages.map(({ id }) => [id, true]));
    const news = messages.filter(({ id }) => !known[id]);
    const waiting = [...waitingIn(this.messages), ...news.filter(({ content }) => content.state !== 'repeated')].map(
      about,
    );
    return news.filter((message) => message.content.state !== 'repeated' || !waiting.includes(about(message)));
  }

  async #read(): Promise<Message[]> {
    return (this.messages = await listMessages());
  }

  async #changed(): Promise<void> {
    this.#otherTabs.postMessage(null);
    await this.#read();
  }

  #wake(delayMs: number, kinds: readonly DestinationKind[] = DESTINATION_KINDS): void {
    for (const kind of kinds) {
      clearTimeout(this.#timers[kind]);
      this.#timers[kind] = setTimeout(() => this.#round(kind), delayMs);
    }
  }

  /** Without locks, as on a page served over plain HTTP, the rounds of this tab at least take turns. */
  #round(kind: DestinationKind, early = false): Promise<void> {
    const round = (): Promise<void> => exclusively(`deliver ${kind}`, () => this.#deliver(kind, early));
    return (this.#rounds[kind] = (this.#rounds[kind] ?? Promise.resolve()).then(round).catch((error: unknown) => {
      notices.fail(error);
      this.#wake(MINUTE_MS, [kind]);
    }));
  }

  async #deliver(kind: DestinationKind, early: boolean): Promise<void> {
    const destination = (await destinations.load())[kind];
    await this.#read();
    const ownOf = ({ id }: Site): Message[] =>
      this.messages.filter((each) => each.siteId === id && each.destination === kind);
    for (const site of app.sites) {
      await this.#dropObsolete(site, waitingIn(ownOf(site)), destination);
      for (;;) {
        const parcel = nextParcel(ownOf(site), gpsNow());
        if (!destination || !parcel || (!early && parcel.dueMs > gpsNow())) break;
        if (!(await this.#send(site, destination, parcel, waitingIn(ownOf(site))))) break;
      }
      await this.#judge(site, kind, waitingIn(ownOf(site)));
    }
    const dueMs = Math.min(...app.sites.map((site) => nextParcel(ownOf(site), gpsNow())?.dueMs ?? Infinity));
    if (dueMs < Infinity) this.#wake(dueMs - gpsNow(), [kind]);
  }

  async #dropObsolete({ id }: Site, waiting: Message[], destination: Destination | undefined): Promise<void> {
    if (waiting.length === 0) return;
    const alarms = await listAlarms(id);
    const dropped = waiting.flatMap((message): Message[] => {
      const note = destination ? whyObsolete(message, alarms, gpsNow()) : 'The destination was removed.';
      return note ? [{ ...message, status: 'dropped', note }] : [];
    });
    if (dropped.length > 0) await putMessages(dropped).then(() => this.#changed());
  }

  async #send(
    site: Site,
    destination: Destination,
    { content, messages }: Parcel,
    waiting: Message[],
  ): Promise<boolean> {
    const [{ destination: kind, createdMs }] = messages;
    const lateText = gpsNow() - createdMs > LATE_MS ? ` (from ${clockOf(site).stamp(createdMs)})` : '';
    const note = await SENDERS[kind](destination, content, lateText).then(() => undefined, messageOf);
    const summaryId = content.parts && content.id;
    const dueMs = gpsNow() + retryDelayMs(1 + Math.min(...waiting.map(({ failures }) => failures)));
    await putMessages(
      note
        ? waiting.map((message) => ({ ...message, failures: message.failures + 1, dueMs, note }))
        : messages.map((message) => ({ ...message, status: 'delivered', deliveredMs: gpsNow(), summaryId, note })),
    );
    await this.#changed();
    return !note;
  }

  async #judge({ id, simulated }: Site, kind: DestinationKind, waiting: Message[]): Promise<void> {
    const cause = { kind: 'system', subject: DESTINATION_NAMES[kind], condition: failureOf(kind) } as const;
    const failing = waiting.find(({ failures }) => failures >= FAILURES_TO_ALARM);
    const reason = `Messages are not being delivered to this destination. ${failing?.note} They wait, and are tried again.`;
    if (failing) await app.raiseAlarm({ ...cause, reason, onsetMs: failing.createdMs }, id);
    else if (!simulated) await app.returnAlarm(cause, id);
  }
}

export const courier = new Courier();
