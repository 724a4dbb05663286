import { DAY_MS, HOUR_MS, MINUTE_MS, formatMinute, type Period } from '../../core/basics/time';
import { fixed, whole } from '../../core/basics/words';

const MOST_NAMES = 12;

export const periodText = ({ startMs, endMs }: Period): string => `${formatMinute(startMs)} to ${formatMinute(endMs)}`;

export function durationText(ms: number): string {
  if (ms < 2 * HOUR_MS) return `${whole(ms / MINUTE_MS)} min`;
  return ms < 2 * DAY_MS ? `${fixed(ms / HOUR_MS)} h` : `${fixed(ms / DAY_MS)} days`;
}

export const namesText = (names: string[]): string =>
  `${names.slice(0, MOST_NAMES).join(', ')}${names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : ''}`;
