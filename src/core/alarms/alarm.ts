import type { Triple } from '../basics/triple';

/**
 * `limit` and `warning`: an alarm limit or a warning limit is passed. `silence`: data stopped coming. `system`: such
 * as a full disk. All but the last two come from verdicts.
 */
export const ALARM_KINDS = ['movement', 'limit', 'warning', 'suspect', 'silence', 'system'] as const;
export type AlarmKind = (typeof ALARM_KINDS)[number];

/** `accepted`: ended by a new reference. `reinstated`: withdrawn, and then given again. */
export const EVENT_TYPES = [
  'raised',
  'worse',
  'acknowledged',
  'returned',
  'accepted',
  'withdrawn',
  'reinstated',
] as const;

export interface AlarmEvent {
  type: (typeof EVENT_TYPES)[number];
  /** When it was logged, by this computer's clock. */
  atMs: number;
  /** The time in the data that it is about. */
  dataMs?: number;
  sizeMm?: Triple | null;
  reason?: string;
  by?: string;
  comment?: string;
  /** Taken over from an older log, and so no news. */
  quiet?: boolean;
}

/** How far a condition has gone, steadied over a few blocks. */
export interface Extent {
  /** East, north and up: in mm, or in mm/day for a velocity limit. */
  value: Triple;
  /** The s of one block's value. */
  s: Triple;
  /** The axes whose limit is passed. */
  axes: number[];
}

/** One condition of one station, from its onset to its end. Times are GPS time. */
export interface Episode {
  id: string;
  kind: AlarmKind;
  /** Tells apart the conditions of one kind: `displacement` and `velocity` for limits, any name for system alarms. */
  condition?: string;
  /** The station or point. */
  subject: string;
  onsetMs: number;
  confirmedMs: number;
  /** The end of the last block that showed it. */
  lastMs: number;
  /** At its onset: east, north and up. Null for an alarm that is not about a displacement. */
  sizeMm: Triple | null;
  /** Why it was raised. Its figures are those of `sizeMm`. */
  reason: string;
  /** In the last block that showed it. */
  nowMm?: Triple;
  /** The reason with the figures of `nowMm`. */
  nowReason?: string;
  /** The sizes are departures from what was expected. */
  departure?: boolean;
  /** The value of the limit that was passed first. */
  limit?: number;
  extent?: Extent;
  /** Absent while it stands. */
  ended?: { atMs: number; by: 'return' | 'reference' };
}

/** An entry of the alarm log. */
export interface Alarm extends Episode {
  /** `history` had ended before it was found. `withdrawn` is no longer given by the settings and data. */
  state: 'standing' | 'returned' | 'history' | 'withdrawn';
  /** All that has happened to it, in order. Events are only ever added. */
  life: AlarmEvent[];
  /** Taken away when the alarm asks again; its comment stays in `life`. */
  acknowledged?: { atMs: number; comment: string; by?: string };
  /** The extent that people were last told of, or acknowledged. */
  known?: Extent;
}

export const fromVerdicts = ({ kind }: Pick<Episode, 'kind'>): boolean => kind !== 'silence' && kind !== 'system';

export const stands = ({ state }: Alarm): boolean => state === 'standing';

/** Open alarms are counted, and ask to be acknowledged. A warning does not. */
export const isOpen = (alarm: Alarm): boolean => stands(alarm) && !alarm.acknowledged && alarm.kind !== 'warning';

export const topicOf = ({ kind, condition = '', subject }: Pick<Episode, 'kind' | 'condition' | 'subject'>): string =>
  `${kind} ${condition} ${subject}`;

export interface News extends AlarmEvent {
  type: 'raised' | 'worse' | 'returned';
  /** Names this event for good, within its site. */
  key: string;
}

/** The events of an alarm that are worth a message. History and withdrawn alarms have none. */
export function newsOf({ id, state, life }: Alarm): News[] {
  if (state === 'history' || state === 'withdrawn') return [];
  return life.flatMap(({ type, ...event }, index) =>
    !event.quiet && (type === 'raised' || type === 'worse' || type === 'returned')
      ? [{ ...event, type, key: `${id} #${index}` }]
      : [],
  );
}

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];
/** A part smaller than this share of the other is not worth naming. */
const MINOR_SHARE = 0.5;

/** Such as "north-east and down". */
export function directionOf([east, north, up]: Triple): string {
  const level = Math.hypot(east, north);
  const heading = COMPASS[(Math.round(Math.atan2(east, north) / (Math.PI / 4)) + 8) % 8];
  const words = [
    level >= MINOR_SHARE * Math.abs(up) && heading,
    Math.abs(up) >= MINOR_SHARE * level && (up > 0 ? 'up' : 'down'),
  ];
  return words.filter(Boolean).join(' and ');
}
