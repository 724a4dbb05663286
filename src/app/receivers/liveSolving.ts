/** When the raw data of receivers is solved, and against which of them. */
import { MINUTE_MS, SECOND_MS, floorTo } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { samePlace, type Assignment } from '../../receiver/memory';
import type { Network } from '../../receiver/network';
import type { Receiver } from '../../receiver/receiver';
import { stationOf } from '../../store/recordings';

/** Each time, every rover's running hour is solved again. This trades that work against a light's delay after its block. */
export const solvingMs = (rovers: number): number => (rovers > 4 ? 2 : 1) * MINUTE_MS;

/** By then the other receivers have stored their end of the minute too. */
const SETTLE_MS = 5 * SECOND_MS;

/** The minute that data up to `endMs` completes, unless it has been asked for. Receivers may straddle two. */
export function minuteDue(endMs: number, everyMs: number, lastMinute = -Infinity): number | undefined {
  const minute = floorTo(endMs - SETTLE_MS, everyMs) / MINUTE_MS;
  return minute > lastMinute || minute < lastMinute - 10 ? minute : undefined;
}

/** It is known, and has no RTK of its own. */
export const givesOnlyRaw = ({ connection }: Receiver): boolean =>
  Boolean(connection.identity?.model?.generation) && !connection.hasRtk;

/**
 * Call it before `choice` is made. Its result names the solver's base for the site, or nothing to leave that as it is.
 * Saying again which receiver is which, as after a reload, changes nothing; nor do RTK receivers start any solving.
 */
export function baseAfter(
  network: Network,
  receiver: Receiver,
  choice: Pick<Assignment, 'siteId' | 'station' | 'role'>,
): (site: Site) => string | undefined {
  const repeats = network.memory.assignments.some((old) => samePlace(old, choice) && old.role === choice.role);
  return (site) => {
    const base = network.baseOf(site.id);
    if (repeats || !base) return undefined;
    const chosen = choice.role === 'base';
    const needed = (chosen ? [receiver, ...network.roversOf(site.id)] : [receiver]).some(givesOnlyRaw);
    return (site.solver ? chosen : needed) ? stationOf(site, base.station).name : undefined;
  };
}
