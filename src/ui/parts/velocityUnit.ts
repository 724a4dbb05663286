import { velocityWindowMs } from '../../core/alarms/velocity';
import { DAYS_PER_YEAR, DAY_MS } from '../../core/basics/time';
import type { Settings } from '../../core/model/site';
import type { OverviewRow } from '../../workers/monitor/overview';

export const rowWindowMs = ({ velocityHours }: Settings, { blockMs, slow, intervalMs }: OverviewRow): number =>
  velocityWindowMs(velocityHours, blockMs, slow ? intervalMs : 0);

/** The longer the window, the smaller the velocities that it can tell. Over a few days, a year's worth is mere noise. */
export function velocityUnit(windowMs: number): { per: 'day' | 'year'; days: number; digits: number } {
  if (windowMs >= 28 * DAY_MS) return { per: 'year', days: DAYS_PER_YEAR, digits: 1 };
  return { per: 'day', days: 1, digits: windowMs >= 5 * DAY_MS ? 2 : 1 };
}
