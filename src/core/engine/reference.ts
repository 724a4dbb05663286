/** Which epochs a reference position is the median of. */
import { intervalOf, lowerBound, pick, seriesWithin, usableFlags, type Series } from '../model/series';
import { blockMsOf, concerns, maintenanceOf, type Site } from '../model/site';
import { medianInPlace } from '../statistics/median';
import { clamp } from '../statistics/moments';
import { DAY_MS, SECOND_MS, dayOf, daysOf, floorTo, type Period } from '../basics/time';
import { COMPONENTS, triple } from '../basics/triple';
import type { Reference } from './job';
import { paceAt, type Pace } from './pace';

/** A longer period is thinned to about this many epochs. */
const MOST_EPOCHS = 2_000_000;
/** A first day with less data than this, such as one stray epoch, gives way to the next. */
const LEAST_SECONDS = 600;
/** The median of this many slow solutions has 0.4 of their s. More would let movement into the reference. */
const SLOW_SOLUTIONS = 10;
const LONGEST_DEFAULT_MS = 35 * DAY_MS;
/** Of fewer solutions, a wild one would carry the median away. */
const LEAST_SOLUTIONS = 3;

/** Gives one day of a baseline. */
export type DaySource = (day: number) => Promise<Series>;

/** Everything that a station's references depend on, apart from its epochs. */
export interface ReferencePlan {
  chosen: Period | null;
  hasFixed: boolean;
  rebases: { fromMs: number; timeMs: number; newAntenna: boolean }[];
  maintenance: Period[];
  /** Without them, the data counts as fast. */
  paces?: Pace[];
}

/** `stations` are those whose new references and maintenance apply: one, or the two of a difference. */
export function referencePlan(site: Site, stations: string[], hasFixed: boolean, paces: Pace[]): ReferencePlan {
  const blockMs = blockMsOf(site.settings);
  return {
    chosen: site.settings.reference,
    hasFixed,
    rebases: site.rebases
      .filter((rebase) => stations.some((station) => concerns(rebase, station)))
      .map(({ timeMs, cause }) => ({ fromMs: floorTo(timeMs, blockMs), timeMs, newAntenna: cause === 'antenna' }))
      .sort((a, b) => a.timeMs - b.timeMs),
    maintenance: stations.flatMap((station) => maintenanceOf(site, station)),
    paces,
  };
}

/** How long a reference period lasts unless the user chooses one. */
export const defaultReferenceMs = (slowMs = 0): number => clamp(SLOW_SOLUTIONS * slowMs, DAY_MS, LONGEST_DEFAULT_MS);

type Found = Pick<Reference, 'period' | 'positionMm' | 'seconds'>;

class ReferenceFinder {
  /** The first day is looked at twice: for its first epoch, and for the median. */
  #latest: { day: number; series: Series } | undefined;

  constructor(
    private readonly source: DaySource,
    private readonly days: readonly number[],
    private readonly plan: ReferencePlan,
  ) {}

  #slowPaceAt(timeMs: number): Pace | undefined {
    const pace = this.plan.paces && paceAt(this.plan.paces, timeMs);
    return pace?.slowMs ? pace : undefined;
  }

  /** Whether it rests on too little to be left as it is when more comes. */
  isThin({ period, seconds }: Found): boolean {
    const slow = this.#slowPaceAt(period.startMs);
    return seconds < (slow ? (LEAST_SOLUTIONS * slow.blockMs) / SECOND_MS : LEAST_SECONDS);
  }

  async *#usableWithin(period: Period): AsyncGenerator<{ series: Series; flags: Uint8Array }> {
    const [from, to] = [dayOf(period.startMs), period.endMs / DAY_MS].map((day) => lowerBound(this.days, day));
    for (const day of this.days.slice(from, to)) {
      if (this.#latest?.day !== day) this.#latest = { day, series: await this.source(day) };
      const whole = this.#latest.series;
      const flags = usableFlags(whole, this.plan.hasFixed);
      const at = (timeMs: number): number => lowerBound(whole.timeMs, timeMs);
      for (const { startMs, endMs } of this.plan.maintenance) flags.fill(0, at(startMs), at(endMs));
      yield { series: seriesWithin(whole, period), flags: flags.subarray(at(period.startMs), at(period.endMs)) };
    }
  }

  async over(period: Period): Promise<Found | undefined> {
    const parts = triple((): Float64Array[] => []);
    const perDay = MOST_EPOCHS / Math.min(daysOf(period).length, this.days.length);
    let seconds = 0;
    for await (const { series, flags } of this.#usableWithin(period)) {
      const stride = Math.ceil(flags.length / perDay);
      const sampled = stride > 1 ? flags.map((flag, i) => (i % stride === 0 ? flag : 0)) : flags;
      for (const c of COMPONENTS) parts[c].push(pick(series.enuMm[c], sampled));
      const epochs = parts[0][parts[0].length - 1].length;
      const slow = this.#slowPaceAt(series.timeMs[0]);
      const coveredMs = slow
        ? new Set(pick(series.timeMs, sampled).map((timeMs) => floorTo(timeMs, slow.blockMs))).size * slow.blockMs
        : epochs * stride * (intervalOf(series.timeMs) || 0);
      seconds += coveredMs / SECOND_MS;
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

  /** Over the default period, from the first usable epoch within `limits`. */
  async overBeginning(limits: Period): Promise<Found | undefined> {
    let thin: Found | undefined;
    for await (const { series, flags } of this.#usableWithin(limits)) {
      const startMs = series.timeMs[flags.indexOf(1)];
      if (startMs === undefined) continue;
      const endMs = Math.min(startMs + defaultReferenceMs(this.#slowPaceAt(startMs)?.slowMs), limits.endMs);
      const found = await this.over({ startMs, endMs });
      if (found && !this.isThin(found)) return found;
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
    const found = own ?? (await finder.overBeginning(limits));
    const substituted = chosen !== undefined && !own;
    open ||= !found || substituted || finder.isThin(found);
    if (found)
      references.push({ ...found, fromMs: references.length === 0 ? -Infinity : fromMs, newAntenna, substituted });
  }
  const ends = references.map(({ period }) => dayOf(period.endMs - 1));
  return { references, lastDayNeeded: open ? Infinity : Math.max(...ends) };
}
