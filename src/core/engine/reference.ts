/** Which epochs a reference position is the median of. */
import { intervalOf, lowerBound, seriesWithin, usableFlags, type Series } from '../model/series';
import { blockMsOf, concerns, maintenanceOf, type Site } from '../model/site';
import { medianInPlace } from '../statistics/median';
import { DAY_MS, SECOND_MS, dayOf, daysOf, floorTo, type Period } from '../basics/time';
import { COMPONENTS, triple } from '../basics/triple';
import type { Reference } from './job';

/** A longer period is thinned to about this many epochs. */
const MOST_EPOCHS = 2_000_000;
/** A first day with less data than this, such as one stray epoch, gives way to the next. */
const LEAST_SECONDS = 600;

/** Gives one day of a baseline. */
export type DaySource = (day: number) => Promise<Series>;

/** Everything that a station's references depend on, apart from its epochs. */
export interface ReferencePlan {
  chosen: Period | null;
  hasFixed: boolean;
  rebases: { fromMs: number; timeMs: number; newAntenna: boolean }[];
  maintenance: Period[];
}

export function referencePlan(site: Site, station: string, hasFixed: boolean): ReferencePlan {
  const blockMs = blockMsOf(site.settings);
  return {
    chosen: site.settings.reference,
    hasFixed,
    rebases: site.rebases
      .filter((rebase) => concerns(rebase, station))
      .map(({ timeMs, cause }) => ({ fromMs: floorTo(timeMs, blockMs), timeMs, newAntenna: cause === 'antenna' }))
      .sort((a, b) => a.timeMs - b.timeMs),
    maintenance: maintenanceOf(site, station),
  };
}

class ReferenceFinder {
  constructor(
    private readonly source: DaySource,
    private readonly days: readonly number[],
    private readonly plan: ReferencePlan,
  ) {}

  async *#usableWithin(period: Period): AsyncGenerator<{ series: Series; flags: Uint8Array }> {
    for (const day of this.days) {
      if (day < dayOf(period.startMs) || day * DAY_MS >= period.endMs) continue;
      const whole = await this.source(day);
      const flags = usableFlags(whole, this.plan.hasFixed);
      const at = (timeMs: number): number => lowerBound(whole.timeMs, timeMs);
      for (const { startMs, endMs } of this.plan.maintenance) flags.fill(0, at(startMs), at(endMs));
      yield { series: seriesWithin(whole, period), flags: flags.subarray(at(period.startMs), at(period.endMs)) };
    }
  }

  async over(period: Period): Promise<Pick<Reference, 'period' | 'positionMm' | 'seconds'> | undefined> {
    const parts = triple((): Float64Array[] => []);
    const perDay = MOST_EPOCHS / Math.min(daysOf(period).length, this.days.length);
    let seconds = 0;
    for await (const { series, flags } of this.#usableWithin(period)) {
      const stride = Math.ceil(flags.length / perDay);
      const epochs: number[] = [];
      for (let i = 0; i < flags.length; i += stride) if (flags[i]) epochs.push(i);
      for (const c of COMPONENTS)
        parts[c].push(new Float64Array(epochs.length).map((_, k) => series.enuMm[c][epochs[k]]));
      seconds += (epochs.length * stride * (intervalOf(series.timeMs) || 0)) / SECOND_MS;
    }
    const count = parts[0].reduce((total, part) => total + part.length, 0);
    if (count === 0) return undefined;
    const positionMm = triple((c) => {
      const all = new Float64Array(count);
      parts[c].reduce((at, part) => (all.set(part, at), at + part.length), 0);
      return medianInPlace(all);
    });
    return { period, positionMm, seconds: Math.min(seconds, (period.endMs - period.startMs) / SECOND_MS) };
  }

  /** Over the 24 hours from the first usable epoch within `limits`. */
  async overFirstDay(limits: Period): ReturnType<ReferenceFinder['over']> {
    let thin: Awaited<ReturnType<ReferenceFinder['over']>>;
    for await (const { series, flags } of this.#usableWithin(limits)) {
      const startMs = series.timeMs[flags.indexOf(1)];
      const found =
        startMs === undefined
          ? undefined
          : await this.over({ startMs, endMs: Math.min(startMs + DAY_MS, limits.endMs) });
      if (found && found.seconds >= LEAST_SECONDS) return found;
      thin ??= found;
    }
    return thin;
  }
}

/**
 * A station's references. `days` are those that hold data, ascending.
 * `lastDayNeeded` tells when to ask again: epochs of later days cannot change the result.
 */
export async function findReferences(
  plan: ReferencePlan,
  days: readonly number[],
  source: DaySource,
): Promise<{ references: Reference[]; lastDayNeeded: number }> {
  const finder = new ReferenceFinder(source, days, plan);
  const starts = [{ fromMs: -Infinity, timeMs: -Infinity, newAntenna: false }, ...plan.rebases];
  const references: Reference[] = [];
  let open = false;
  for (const [i, { fromMs, timeMs, newAntenna }] of starts.entries()) {
    const limits = { startMs: timeMs, endMs: starts[i + 1]?.timeMs ?? Infinity };
    // The chosen period serves the stretch between two new references in which it begins.
    const chosen =
      plan.chosen && plan.chosen.startMs >= limits.startMs && plan.chosen.startMs < limits.endMs
        ? plan.chosen
        : undefined;
    const own = chosen && (await finder.over({ startMs: chosen.startMs, endMs: Math.min(chosen.endMs, limits.endMs) }));
    const found = own ?? (await finder.overFirstDay(limits));
    const substituted = chosen !== undefined && !own;
    open ||= !found || substituted || found.seconds < LEAST_SECONDS;
    if (found)
      references.push({ ...found, fromMs: references.length === 0 ? -Infinity : fromMs, newAntenna, substituted });
  }
  const ends = references.map(({ period }) => dayOf(period.endMs - 1));
  return { references, lastDayNeeded: open ? Infinity : Math.max(...ends) };
}
