/** What is said beyond the page, and the outbox's record of it. Times are GPS time. */
import { norm, type Triple } from '../basics/triple';
import { counted, fixed, namesText } from '../basics/words';
import { directionOf, type AlarmKind } from './alarm';
import type { DestinationKind } from './destination';

export interface Content {
  /** The same at every attempt and every destination, so that a receiver can tell a duplicate. */
  id: string;
  /** `repeated`: still not acknowledged. `summary`: stands for all its `parts`. */
  state: 'raised' | 'worse' | 'repeated' | 'returned' | 'summary' | 'daily' | 'test';
  site: string;
  station: string;
  reason: string;
  /** The time in the data that it is about. */
  timeMs: number;
  alarm?: { id: string; kind: AlarmKind; sizeMm: Triple | null };
  parts?: Content[];
}

/** A message about alarms, waiting for its destination or delivered to it. */
export interface Message {
  id: string;
  siteId: string;
  destination: DestinationKind;
  content: Content;
  createdMs: number;
  /** `dropped`: it no longer held when its turn came, or it was a test that failed. */
  status: 'waiting' | 'delivered' | 'dropped';
  failures: number;
  /** While it waits, the time of the next attempt. */
  dueMs: number;
  /** Why the last attempt failed, or why it was dropped. It never holds an address. */
  note?: string;
  deliveredMs?: number;
  /** The id of the summary in which it went. */
  summaryId?: string;
}

/** About what a lock screen shows. */
const LINE_LETTERS = 180;
const NAME_LETTERS = 32;
const NAMES_IN_SUMMARY = 6;

function clipped(text: string, most: number): string {
  const letters = [...text.replace(/[\s\p{Cc}]+/gu, ' ').trim()];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

const isWarning = ({ alarm }: Content): boolean => alarm?.kind === 'warning';

/** Whether somebody should get up for it. */
export const isUrgent = (content: Content): boolean =>
  content.parts?.some(isUrgent) ?? (content.alarm !== undefined && content.state !== 'returned' && !isWarning(content));

function headingOf(content: Content): string {
  const noun = isWarning(content) ? 'Warning' : 'Alarm';
  return {
    raised: noun,
    worse: `${noun}, worse`,
    repeated: 'Alarm, not acknowledged',
    returned: `${noun} ended`,
    summary: isUrgent(content) ? 'Alarms' : 'Summary',
    daily: 'Daily summary',
    test: 'Test',
  }[content.state];
}

export const titleOf = (content: Content): string => `${headingOf(content)}: ${clipped(content.site, NAME_LETTERS)}`;

const sizeOf = ({ alarm }: Content): string =>
  alarm?.sizeMm ? `${fixed(norm(alarm.sizeMm))} mm ${directionOf(alarm.sizeMm)}` : '';

/** Such as "Alarm: Roof, a4, 25.1 mm south. It has moved.". */
export function lineOf(content: Content): string {
  const station = content.parts ? '' : clipped(content.station, NAME_LETTERS);
  return clipped(
    `${[titleOf(content), station, sizeOf(content)].filter(Boolean).join(', ')}. ${content.reason}`,
    LINE_LETTERS,
  );
}

/** One message for many, given in the order of their making. The largest movement that stands comes first. */
export function summaryOf(id: string, parts: Content[]): Content {
  const latest = [...new Map(parts.map((part) => [part.alarm?.id, part])).values()];
  const millimetres = ({ alarm }: Content): number => (alarm?.sizeMm ? norm(alarm.sizeMm) : 0);
  const standing = latest.filter(({ state }) => state !== 'returned').sort((a, b) => millimetres(b) - millimetres(a));
  const alarms = standing.filter(isUrgent);
  const warnings = standing.filter(isWarning);
  const ended = latest.filter(({ state }) => state === 'returned');
  const names = (some: Content[]): string[] => [...new Set(some.map(({ station }) => station))];
  const listed = (some: Content[]): string => namesText(names(some), NAMES_IN_SUMMARY);
  const [worst] = alarms;
  const reason = [
    worst && `${counted(alarms.length, 'alarm')} at ${listed(alarms)}.`,
    worst && `${worst.station}: ${[sizeOf(worst), worst.reason].filter(Boolean).join('. ')}`,
    warnings.length > 0 && `${counted(warnings.length, 'warning')} at ${listed(warnings)}.`,
    ended.length > 0 && `${ended.length} ended at ${listed(ended)}.`,
  ];
  return {
    id,
    state: 'summary',
    site: parts[0].site,
    station: names([...standing, ...ended]).join(', '),
    reason: reason.filter(Boolean).join(' '),
    timeMs: Math.max(...parts.map(({ timeMs }) => timeMs)),
    parts,
  };
}
