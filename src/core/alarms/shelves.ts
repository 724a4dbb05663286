/** How the log is sorted for reading. */
import { norm } from '../basics/triple';
import { isOpen, stands, type Alarm, type AlarmKind } from './alarm';

export type Shelf = 'open' | Alarm['state'];

export interface LogFilter {
  /** A station's name, or words from reasons, comments and names. */
  text: string;
  kind: AlarmKind | '';
  /** Leaves out what had ended by then. */
  sinceMs: number;
}

const KIND_ORDER: AlarmKind[] = ['limit', 'movement', 'system', 'silence', 'suspect', 'warning'];

const sizeOf = ({ nowMm, sizeMm }: Alarm): number => norm(nowMm ?? sizeMm ?? [0, 0, 0]) || 0;

export const worstFirst = (a: Alarm, b: Alarm): number =>
  KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) || sizeOf(b) - sizeOf(a);

/** What stands comes worst first, and the rest keeps its order. */
export function shelved(alarms: readonly Alarm[], { text, kind, sinceMs }: LogFilter): Record<Shelf, Alarm[]> {
  const sought = text.trim().toLowerCase();
  // Whoever types a1 means that station, and not a10 to a19.
  const isName = alarms.some(({ subject }) => subject.toLowerCase() === sought);
  const found = ({ subject, reason, nowReason, life }: Alarm): boolean =>
    isName
      ? subject.toLowerCase() === sought
      : [subject, reason, nowReason, ...life.flatMap(({ comment, by }) => [comment, by])].some((part) =>
          part?.toLowerCase().includes(sought),
        );
  const shelves: Record<Shelf, Alarm[]> = { open: [], standing: [], returned: [], history: [], withdrawn: [] };
  for (const alarm of alarms) {
    const recent = stands(alarm) || (alarm.ended?.atMs ?? alarm.lastMs) >= sinceMs;
    if (recent && (!kind || alarm.kind === kind) && (!sought || found(alarm)))
      shelves[isOpen(alarm) ? 'open' : alarm.state].push(alarm);
  }
  shelves.open.sort(worstFirst);
  shelves.standing.sort(worstFirst);
  return shelves;
}
