/** Messages, waiting and sent. A full disk is itself worth a message, so what cannot be stored is kept in memory. */
import type { Message } from '../core/alarms/message';
import { gpsFromUtc } from '../core/basics/time';
import { database, writing } from './database';

const unstored = new Map<string, Message>();

/** A site's id begins with the moment of its making. */
export const siteMadeMs = (siteId: string): number =>
  /^\w{9}-/.test(siteId) ? gpsFromUtc(parseInt(siteId.slice(0, 9), 36)) : 0;

export async function listMessages(): Promise<Message[]> {
  if (unstored.size > 0) await putMessages([...unstored.values()]);
  const stored = await (await database()).getAll('outbox');
  return [...stored.filter(({ id }) => !unstored.has(id)), ...unstored.values()];
}

export async function putMessages(messages: Message[]): Promise<void> {
  if (messages.length === 0) return;
  try {
    await writing(['outbox'], (tx) => Promise.all(messages.map((message) => tx.objectStore('outbox').put(message))));
    for (const { id } of messages) unstored.delete(id);
  } catch {
    for (const message of messages) unstored.set(message.id, message);
  }
}

/** Adds those that are not there yet. One transaction does it, so two tabs add each once. */
export async function addMessages(messages: Message[]): Promise<void> {
  const absent = async (count: (message: Message) => Promise<number>): Promise<Message[]> => {
    const counts = await Promise.all(messages.map(count));
    return messages.filter(({ id }, i) => counts[i] === 0 && !unstored.has(id));
  };
  try {
    await writing(['outbox'], async (tx) => {
      const store = tx.objectStore('outbox');
      const added = await absent(({ siteId, id }) => store.count([siteId, id]));
      await Promise.all(added.map((message) => store.put(message)));
    });
  } catch {
    const db = await database();
    await putMessages(await absent(({ siteId, id }) => db.count('outbox', [siteId, id])));
  }
}

export async function deleteMessages(messages: Message[]): Promise<void> {
  if (messages.length === 0) return;
  await writing(['outbox'], (tx) =>
    Promise.all(messages.map(({ siteId, id }) => tx.objectStore('outbox').delete([siteId, id]))),
  );
}
