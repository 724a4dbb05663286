import { isOpen, stands, topicOf, type Alarm, type Episode } from '../core/alarms/alarm';
import { upgradeLog } from '../core/alarms/firstLog';
import { acknowledged, raised, returned } from '../core/alarms/life';
import { reconcileLog, type LogChanges } from '../core/alarms/log';
import { gpsNow } from '../core/basics/time';
import { database, keysUnder, writing, type Writing } from './database';

/** The newest first. */
export async function listAlarms(siteId: string): Promise<Alarm[]> {
  const alarms = upgradeLog(await (await database()).getAll('alarms', keysUnder(siteId)));
  return alarms.sort((a, b) => b.confirmedMs - a.confirmedMs);
}

/** Reads and writes in one transaction, so that two tabs never log the same event twice. */
function changeLog(siteId: string, change: (log: Alarm[]) => Partial<LogChanges>): Promise<void> {
  return writing(['alarms', 'sites'], async (tx) => {
    if ((await tx.objectStore('sites').getKey(siteId)) === undefined) return;
    const store = tx.objectStore('alarms');
    const { put = [], forget = [] } = change(upgradeLog(await store.getAll(keysUnder(siteId))));
    await Promise.all([
      ...forget.map(({ id }) => store.delete([siteId, id])),
      ...put.map((alarm) => store.put({ ...alarm, siteId })),
    ]);
  });
}

/** Raises an alarm that does not come from verdicts, unless the same one stands already. */
export function addAlarm(siteId: string, episode: Episode): Promise<void> {
  const once = episode.kind === 'system' && !episode.condition;
  const same = (entry: Alarm): boolean =>
    stands(entry) && topicOf(entry) === topicOf(episode) && (!once || entry.reason === episode.reason);
  return changeLog(siteId, (log) => ({ put: log.some(same) ? [] : [raised(episode, episode.confirmedMs)] }));
}

export const endAlarms = (siteId: string, topic: string): Promise<void> =>
  changeLog(siteId, (log) => ({
    put: log.filter((entry) => stands(entry) && topicOf(entry) === topic).map((entry) => returned(entry, gpsNow())),
  }));

/**
 * `seen` gives, by id, how many events each alarm had when the user was shown it. One that has grown worse since
 * keeps the comment, and goes on asking.
 */
export function acknowledgeAlarms(
  siteId: string,
  ids: readonly string[],
  comment: string,
  by?: string,
  seen: Record<string, number> = {},
): Promise<void> {
  const chosen = new Set(ids);
  const note = { atMs: gpsNow(), comment, ...(by && { by }) };
  const noted = (alarm: Alarm): Alarm => {
    const unseen = alarm.life.slice(seen[alarm.id] ?? Infinity).some(({ type }) => type === 'worse');
    const done = acknowledged(alarm, note);
    return unseen && isOpen(alarm) ? { ...alarm, life: done.life } : done;
  };
  return changeLog(siteId, (log) => ({ put: log.filter(({ id }) => chosen.has(id)).map(noted) }));
}

/** A station keeps its alarms under a new name, or they would be withdrawn and raised again. */
export async function renameSubjects(tx: Writing, siteId: string, names: ReadonlyMap<string, string>): Promise<void> {
  const store = tx.objectStore('alarms');
  for (const alarm of names.size > 0 ? await store.getAll(keysUnder(siteId)) : []) {
    const subject = names.get(alarm.subject);
    if (subject !== undefined) await store.put({ ...alarm, subject });
  }
}

/** Brings the log in step with all the episodes that the current verdicts give. */
export const logFoundAlarms = (siteId: string, found: readonly Episode[]): Promise<void> =>
  changeLog(siteId, (log) => reconcileLog(log, found, gpsNow()));
