import type { Alarm } from '../core/alarms/alarm';
import { reconcileLog } from '../core/alarms/log';
import { gpsNow } from '../core/basics/time';
import { database, keysUnder, writing } from './database';

/** The newest first. */
export async function listAlarms(siteId: string): Promise<Alarm[]> {
  const alarms = await (await database()).getAll('alarms', keysUnder(siteId));
  return alarms.sort((a, b) => b.confirmedMs - a.confirmedMs);
}

export async function addAlarm(siteId: string, alarm: Alarm): Promise<void> {
  await writing(['alarms'], (tx) => tx.objectStore('alarms').put({ ...alarm, siteId }));
}

export function acknowledgeAlarms(siteId: string, ids: readonly string[], comment: string): Promise<void> {
  return writing(['alarms'], async (tx) => {
    const store = tx.objectStore('alarms');
    for (const alarm of await store.getAll(keysUnder(siteId))) {
      if (!alarm.acknowledged && ids.includes(alarm.id))
        await store.put({ ...alarm, acknowledged: { atMs: gpsNow(), comment } });
    }
  });
}

/** Brings the log in step with all the alarms that the current verdicts give. */
export function logFoundAlarms(siteId: string, found: readonly Alarm[]): Promise<void> {
  return writing(['alarms'], async (tx) => {
    const store = tx.objectStore('alarms');
    const changes = reconcileLog(await store.getAll(keysUnder(siteId)), found);
    await Promise.all(changes.map((alarm) => store.put({ ...alarm, siteId })));
  });
}
