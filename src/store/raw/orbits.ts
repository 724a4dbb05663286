/** A site's ephemerides, by the day of their reference time. */
import { groupBy } from '../../core/basics/groups';
import { dayOf } from '../../core/basics/time';
import { chooseEphemeris, ephemerisKey, type Ephemeris } from '../../core/gnss/ephemeris';
import { ARC_MS, REACH_MS, arcMiddleAt } from '../../core/solver/model/arcs';
import { RawRecords, markChanged, writingRaw } from './records';

/** The first time at which a new ephemeris is chosen over the old ones. */
function firstChangeMs(old: readonly Ephemeris[], fresh: readonly Ephemeris[]): number {
  const known = groupBy(old, ({ satellite }) => satellite);
  let firstMs = Infinity;
  for (const each of fresh) {
    const before = known.get(each.satellite) ?? [];
    const lastMs = each.referenceMs + REACH_MS;
    for (let timeMs = arcMiddleAt(each.referenceMs - REACH_MS); timeMs < Math.min(firstMs, lastMs); timeMs += ARC_MS)
      if (chooseEphemeris([...before, each], timeMs) !== chooseEphemeris(before, timeMs)) firstMs = timeMs - ARC_MS / 2;
  }
  return firstMs;
}

/** Says how many were new. */
export function storeOrbits(siteId: string, ephemerides: readonly Ephemeris[]): Promise<number> {
  const byDay = groupBy(ephemerides, ({ referenceMs }) => dayOf(referenceMs));
  return writingRaw(siteId, async (records) => {
    const solving = (await records.count('progress')) > 0;
    let count = 0;
    for (const [day, given] of byDay) {
      const old = (await records.get('orbits', day)) ?? [];
      const keys = new Set(old.map(ephemerisKey));
      const fresh = given.filter((each) => !keys.has(ephemerisKey(each)) && keys.add(ephemerisKey(each)));
      if (fresh.length === 0) continue;
      count += fresh.length;
      if (solving)
        await markChanged(records, firstChangeMs([...((await records.get('orbits', day - 1)) ?? []), ...old], fresh));
      await records.put('orbits', [day], [...old, ...fresh]);
    }
    return count;
  });
}

/** Gives the ephemerides that may serve a day, and keeps the last days' for the next call. */
export function orbitReader(siteId: string): (day: number) => Promise<Ephemeris[]> {
  let held = new Map<number, Promise<Ephemeris[] | undefined>>();
  return async (day) => {
    const days = [day - 1, day, day + 1];
    held = new Map(days.map((each) => [each, held.get(each) ?? new RawRecords(siteId).get('orbits', each)]));
    const near = ({ referenceMs }: Ephemeris): boolean =>
      dayOf(referenceMs - REACH_MS) <= day && dayOf(referenceMs + REACH_MS) >= day;
    return (await Promise.all(held.values())).flatMap((ofDay) => ofDay?.filter(near) ?? []);
  };
}
