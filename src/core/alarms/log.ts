import { fromVerdicts, type Alarm } from './alarm';

/**
 * The entries to write so that the log holds the alarms found. Nothing is ever taken out of it, and an alarm that
 * is found again, perhaps a little earlier or later under other settings, keeps its entry and acknowledgement.
 */
export function reconcileLog(log: readonly Alarm[], found: readonly Alarm[]): Alarm[] {
  const topicOf = ({ kind, subject }: Alarm): string => `${kind} ${subject}`;
  const unmatched = new Map(log.map((entry): [string, Alarm[]] => [topicOf(entry), []]));
  for (const entry of log.filter(fromVerdicts)) unmatched.get(topicOf(entry))?.push(entry);
  const foundIds = new Set(found.map(({ id }) => id));
  const changes: Alarm[] = [];
  for (const alarm of found) {
    const candidates = unmatched.get(topicOf(alarm)) ?? [];
    const same = candidates.findIndex(({ id }) => id === alarm.id);
    const overlapping = candidates.findIndex(
      (entry) => entry.onsetMs < alarm.lastMs && alarm.onsetMs < entry.lastMs && !foundIds.has(entry.id),
    );
    const [entry] = same >= 0 || overlapping >= 0 ? candidates.splice(same >= 0 ? same : overlapping, 1) : [];
    if (!entry) changes.push(alarm);
    else if (entry.superseded || entry.lastMs !== alarm.lastMs) {
      const sizeMm = same >= 0 && !entry.acknowledged ? alarm.sizeMm : entry.sizeMm;
      changes.push({ ...entry, sizeMm, lastMs: alarm.lastMs, superseded: false });
    }
  }
  const gone = [...unmatched.values()].flat().filter(({ superseded }) => !superseded);
  return [...changes, ...gone.map((entry) => ({ ...entry, superseded: true }))];
}
