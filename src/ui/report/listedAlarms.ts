import { stands, type Alarm } from '../../core/alarms/alarm';
import type { Period } from '../../core/basics/time';

/** A method that cries wolf can leave thousands that have ended. */
export const MOST_ENDED = 100;

export interface ListedAlarms {
  /** Those of the period: what stands first, and each part in order of time. */
  listed: Alarm[];
  /** They stand now, and began after the period. */
  later: Alarm[];
  /** Of the period, listed or not. Withdrawn ones do not count. */
  count: number;
  unlisted: number;
  withdrawn: number;
}

export const commentsOf = ({ life }: Alarm): Alarm['life'] =>
  life.filter(({ type, comment }) => type === 'acknowledged' || comment);

/** An alarm that stands is always listed, and so is one of the period that has a comment. */
export function listedAlarms(alarms: readonly Alarm[], period: Period): ListedAlarms {
  const inOrder = alarms.toSorted((a, b) => a.onsetMs - b.onsetMs);
  const begun = inOrder.filter(({ onsetMs }) => onsetMs < period.endMs);
  const ended = begun.filter(
    (alarm) =>
      !stands(alarm) &&
      (Math.max(alarm.lastMs, alarm.ended?.atMs ?? 0) > period.startMs || alarm.onsetMs >= period.startMs),
  );
  const counted = ended.filter(({ state }) => state !== 'withdrawn');
  const latest = new Set(counted.slice(-MOST_ENDED));
  const kept = (alarm: Alarm): boolean => latest.has(alarm) || alarm.life.some(({ comment }) => comment);
  return {
    listed: [...begun.filter(stands), ...ended.filter(kept)],
    later: inOrder.filter((alarm) => stands(alarm) && alarm.onsetMs >= period.endMs),
    count: begun.filter(stands).length + counted.length,
    unlisted: counted.filter((alarm) => !kept(alarm)).length,
    withdrawn: ended.length - counted.length,
  };
}
