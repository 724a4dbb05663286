import { isOpen, stands, topicOf, type Alarm, type Episode } from '../core/alarms/alarm';
import { upgradeLog } from '../core/alarms/firstLog';
import { acknowledged, raised, returned } from '../core/alarms/life';
import { reconcileLog, type LogChanges } from '../core/alarms/log';
import { gpsNow } from '../core/basics/time';
import { keptCurrent, noteChange, type Reading } from './changes';
import { database, keysUnder, writing, type Writing } from './database';

/** More are read quicker all at once. */
const MOST_READ_SINGLY = 100;

const readLog = (tx: Reading, siteId: string): Promise<Alarm[]> => tx.objectStore('alarms').getAll(keysUnder(siteId));

/** As stored, in the order of the ids. */
const logIn = keptCurrent(readLog, async (tx, siteId, before, changes) => {
  const ids = new Set(changes.flatMap((change) => ('alarmIds' in change ? change.alarmIds : [])));
  if (ids.size === 0) return before;
  if (ids.size > MOST_READ_SINGLY) return readLog(tx, siteId);
  const fresh = await Promise.all([...ids].map((id) => tx.objectStore('alarms').get([siteId, id])));
  return [...before.filter(({ id }) => !ids.has(id)), ...fresh.filter((alarm) => alarm !== undefined)].sort((a, b) =>
    a.id < b.id ? -1 : 1,
  );
});

async function writeLog(tx: Writing, siteId: string, { put = [], forget = [] }: Partial<LogChanges>): Promise<void> {
  const store = tx.objectStore('alarms');
  const alarmIds = [...forget, ...put].map(({ id }) => id);
  if (alarmIds.length === 0) return;
  await Promise.all([
    ...forget.map(({ id }) => store.delete([siteId, id])),
    ...put.map((alarm) => store.put({ ...alarm, siteId })),
    // One too many tells a reader all that it needs to know.
    noteChange(tx, { siteId, alarmIds: [...new Set(alarmIds)].slice(0, MOST_READ_SINGLY + 1) }),
  ]);
}

/** The newest first. */
export async function listAlarms(siteId: string): Promise<Alarm[]> {
  const alarms = upgradeLog(await logIn((await database()).transaction(['alarms', 'changes']), siteId));
  return alarms.sort((a, b) => b.confirmedMs - a.confirmedMs);
}

/** Reads and writes in one transaction, so that two tabs never log the same event twice. */
function changeLog(siteId: string, change: (log: Alarm[]) => Partial<LogChanges>): Promise<void> {
  return writing(['alarms', 'sites', 'changes'], async (tx) => {
    if ((await tx.objectStore('sites').getKey(siteId)) === undefined) return;
    await writeLog(tx, siteId, change(upgradeLog(await logIn(tx, siteId))));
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
  const put = (names.size > 0 ? await readLog(tx, siteId) : []).flatMap((alarm) => {
    const subject = names.get(alarm.subject);
    return subject === undefined ? [] : { ...alarm, subject };
  });
  await writeLog(tx, siteId, { put });
}

/** Brings the log in step with all the episodes that the current verdicts give. */
export const logFoundAlarms = (siteId: string, found: readonly Episode[]): Promise<void> =>
  changeLog(siteId, (log) => reconcileLog(log, found, gpsNow()));
