/** What there is to say about a station, point or difference beside its light. */
import { isExpected } from '../../core/alarms/reasons';
import type { Clock } from '../../core/basics/clock';
import { triple, type Triple } from '../../core/basics/triple';
import { namesText, spanText } from '../../core/basics/words';
import { shapeName } from '../../core/model/shapeWords';
import { totalOf } from '../../core/model/total';
import { Flag, Shape, hasFlag, type Verdict } from '../../core/model/verdict';
import type { ShownRow } from '../../app/site/shownLights';
import type { OverviewRow } from '../../workers/monitor/overview';

export const kindOf = ({ members, difference }: Pick<OverviewRow, 'members' | 'difference'>): string =>
  difference ? 'Difference' : members.length > 0 ? 'Point' : 'Station';

/** What the lights judge: the displacement, less what was expected. */
export const judgedMm = ({ meanMm, expectedMm }: Verdict): Triple => triple((c) => meanMm[c] - (expectedMm[c] || 0));

/** The displacement since the first reference, if a new reference has made it another than the verdict's. */
export const totalMm = ({ carried, seen }: ShownRow): Triple | undefined =>
  seen && carried[0]?.fromMs <= seen.startMs ? totalOf(seen, carried) : undefined;

/** Such as "Last seen 2014-04-02 12:00 GPS time, and red then". `brief` gives its age instead. Empty unless the row is grey. */
export function lastSeenText(row: ShownRow, clock: Clock, brief = false): string {
  const { light, concern, seen, about } = row;
  if (light !== 'grey') return '';
  if (!seen) return 'Not tested yet';
  const when = (brief && ageText(row)) || clock.stamp(Math.min(seen.endMs, about.lastSeenMs));
  return `Last seen ${when}${concern === 'red' ? ', and red then' : ''}`;
}

export const ageText = ({ ageMs }: ShownRow): string => (ageMs === undefined ? '' : `${spanText(ageMs)} ago`);

export function remarksOf({ verdict, silent, about }: ShownRow): string[] {
  const has = (flag: number): boolean => hasFlag(verdict, flag);
  const shape = verdict.shape === Shape.none ? '' : shapeName(verdict);
  return [
    silent && 'Data has stopped',
    shape && `Looks like ${shape}`,
    has(Flag.suspect) && (about.members.length > 0 ? 'An antenna is suspect' : 'Suspect antenna'),
    has(Flag.displacementAlarm | Flag.velocityAlarm)
      ? 'Alarm limit'
      : has(Flag.displacementWarning | Flag.velocityWarning) && 'Warning limit',
    has(Flag.unsettled) && 'Sudden change, not confirmed',
    has(Flag.frozen) && 'Values are frozen',
    has(Flag.maintenance) && 'Maintenance',
    has(Flag.fallback) && 'No neighbour: uncorrected',
    has(Flag.learningBehaviour) && 'Learning what to expect',
    has(Flag.influenceMissing) && 'An influence is missing; test widened',
    has(Flag.influenceOutOfRange) && 'An influence is outside the learnt range; test widened',
  ].filter((remark): remark is string => Boolean(remark));
}

/** A sentence for each light but green that any row has, the worst first. `unplaced` rovers have raw data and no row. */
export function headlinesOf(
  rows: readonly ShownRow[],
  amberPhrase: string,
  mostNames: number,
  unplaced: string[],
): string[] {
  const namesOf = (which: (row: ShownRow) => boolean): string[] => rows.filter(which).map(({ name }) => name);
  const groups = [
    ['Movement at', namesOf(({ concern }) => concern === 'red')],
    [amberPhrase, namesOf(({ light }) => light === 'amber')],
    ['No data from', namesOf(({ light }) => light === 'grey')],
    ['No position for', unplaced],
  ] as const;
  return groups.flatMap(([phrase, names]) => (names.length > 0 ? `${phrase} ${namesText(names, mostNames)}` : []));
}

export const allClearText = (rows: readonly ShownRow[]): string =>
  rows.some(({ verdict }) => isExpected(verdict)) ? 'All as expected' : 'No movement found';

/** How long a row goes without data as a matter of course: not at all, unless it is slow or sleeps. */
export const quietMs = ({ slow, sleeps, patienceMs, intervalMs, blockMs }: OverviewRow): number =>
  sleeps || (slow && intervalMs > blockMs) ? patienceMs : 0;
