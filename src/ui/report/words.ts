import { DAY_MS, HOUR_MS, MINUTE_MS, YEAR_MS } from '../../core/basics/time';
import { fixed, whole } from '../../core/basics/words';

/** For a table, where `spanText` would be too round. */
export function durationText(ms: number): string {
  if (ms < 2 * HOUR_MS) return `${whole(ms / MINUTE_MS)} min`;
  if (ms < 2 * DAY_MS) return `${fixed(ms / HOUR_MS)} h`;
  return ms < 2 * YEAR_MS ? `${fixed(ms / DAY_MS)} days` : `${fixed(ms / YEAR_MS)} years`;
}
