import type { Triple } from '../basics/triple';

/** An entry of the alarm log. Times are GPS time. */
export interface Alarm {
  id: string;
  /** `silence`: data stopped coming. `system`: such as a full disk. The others come from verdicts. */
  kind: 'movement' | 'limit' | 'suspect' | 'silence' | 'system';
  /** The station or point. */
  subject: string;
  onsetMs: number;
  confirmedMs: number;
  /** The end of the last block that showed it. */
  lastMs: number;
  /** East, north and up; null for an alarm that is not about a displacement. */
  sizeMm: Triple | null;
  reason: string;
  /** The current settings and data no longer give this alarm. It stays in the log all the same. */
  superseded?: boolean;
  acknowledged?: { atMs: number; comment: string };
}

export const fromVerdicts = ({ kind }: Alarm): boolean => kind !== 'silence' && kind !== 'system';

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
