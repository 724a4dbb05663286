/** Evaluation reads still data through these, and changes only its own copies. */
import type { Job, Reference } from '../engine/job';
import { findReferences, type DaySource } from '../engine/reference';
import type { Group } from '../methods/method';
import { Quality, seriesWithin, type Series } from '../model/series';
import { blockMsOf, noLimits, type Settings } from '../model/site';
import { DAY_MS, daysOf, splitByDay, widenTo, type Period } from '../basics/time';
import { triple, type Triple } from '../basics/triple';

/** A displacement that sets in at once, or grows evenly over `rampMs`. */
export interface Movement {
  onsetMs: number;
  sizeMm: Triple;
  rampMs: number;
}

export function withMovement(series: Series, { onsetMs, sizeMm, rampMs }: Movement): Series {
  const { timeMs } = series;
  const enuMm = triple((c) => {
    const values = series.enuMm[c].slice();
    for (let i = 0; i < values.length; i++) {
      if (timeMs[i] >= onsetMs) values[i] += sizeMm[c] * (rampMs > 0 ? Math.min(1, (timeMs[i] - onsetMs) / rampMs) : 1);
    }
    return values;
  });
  return { ...series, enuMm };
}

/** A period's days, each cut to the whole blocks that the period touches. */
export const blockDays = (period: Period, blockMs: number): { day: number; period: Period }[] =>
  splitByDay(widenTo(period, blockMs));

export const readDays = async (sources: readonly DaySource[], day: number, period: Period): Promise<Series[]> =>
  (await Promise.all(sources.map((source) => source(day)))).map((series) => seriesWithin(series, period));

/** A job over `period` with no limits, whose reference is that period's first 24 hours. */
export async function jobOver(
  group: Group,
  settings: Settings,
  period: Period,
  sources: readonly DaySource[],
): Promise<Job> {
  const plan = {
    chosen: { startMs: period.startMs, endMs: Math.min(period.endMs, period.startMs + DAY_MS) },
    rebases: [],
    maintenance: [],
  };
  const references: Reference[][] = [];
  const hasFixed = group.inputs.map(() => false);
  for (const [i, { station }] of group.inputs.entries()) {
    for (const day of daysOf(period)) hasFixed[i] ||= (await sources[i](day)).quality.includes(Quality.fixed);
    references.push(
      station === undefined
        ? []
        : (await findReferences({ ...plan, hasFixed: hasFixed[i] }, daysOf(period), sources[i])).references,
    );
  }
  const span = widenTo(period, blockMsOf(settings));
  return {
    ...group,
    settings,
    references,
    maintenance: group.inputs.map(() => []),
    hasFixed,
    limits: group.outputs.map(noLimits),
    spans: group.outputs.map(() => span),
  };
}
