/** Entries as database and backup version 1 hold them: with no state and no life. */
import { fromVerdicts, type Alarm, type AlarmEvent } from './alarm';

export type FirstEntry = Omit<Alarm, 'state' | 'life'> & { superseded?: boolean };

const isCurrent = (entry: Alarm | FirstEntry): entry is Alarm => 'life' in entry && 'state' in entry;

/** Whether it stands or is history is not known until the site's verdicts have been gone through. */
export const isUnsorted = (alarm: Alarm): boolean => alarm.state === 'standing' && fromVerdicts(alarm) && !alarm.extent;

function upgraded({ superseded, ...entry }: FirstEntry, repeated: boolean): Alarm {
  const { kind, confirmedMs, sizeMm, reason, acknowledged } = entry;
  const life: AlarmEvent[] = [{ type: 'raised', atMs: confirmedMs, sizeMm, reason, quiet: true }];
  if (acknowledged) life.push({ type: 'acknowledged', ...acknowledged });
  if (!fromVerdicts(entry)) return { ...entry, life, state: acknowledged || repeated ? 'history' : 'standing' };
  const alarm: Alarm = { ...entry, life, state: superseded ? 'withdrawn' : 'standing' };
  if (kind !== 'limit') return alarm;
  const condition = reason.startsWith('Velocity') ? 'velocity' : 'displacement';
  return { ...alarm, condition, limit: Number(/limit of (\S+)/.exec(reason)?.[1]) };
}

/** The whole log in today's form. Of silence and system alarms that were raised again and again, the last one stands. */
export function upgradeLog(log: readonly (Alarm | FirstEntry)[]): Alarm[] {
  const causeOf = ({ kind, subject, reason }: FirstEntry): string =>
    `${kind} ${subject} ${kind === 'system' ? reason : ''}`;
  const latestMs = new Map<string, number>();
  for (const entry of log)
    if (!fromVerdicts(entry))
      latestMs.set(causeOf(entry), Math.max(entry.confirmedMs, latestMs.get(causeOf(entry)) ?? -Infinity));
  return log.map((entry) =>
    isCurrent(entry) ? entry : upgraded(entry, entry.confirmedMs !== latestMs.get(causeOf(entry))),
  );
}
