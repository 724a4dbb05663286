/** Keeps a change at the base from looking like movement at the rovers. */
import type { Rebase } from '../../core/model/site';
import { norm } from '../../core/basics/triple';
import type { Place } from '../../receiver/memory';
import { apparentShiftMm } from '../../receiver/relay';
import { stationOf } from '../../store/recordings';
import { fixed } from '../../core/basics/words';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';

/** Below what a day of data can detect. */
const NEGLIGIBLE_MM = 0.5;
/** A baseline's origin is rounded to 100 m in each component. */
const ORIGIN_SLACK_M = 87;

/** Gives a new reference to the baselines that start or end at a station, as far as `concerned` picks them by length. */
export async function rebaseAround(
  { siteId, station }: Place,
  rebase: Omit<Rebase, 'stations'>,
  concerned: (lengthM: number) => boolean = () => true,
): Promise<void> {
  let stations: string[] = [];
  await app.editSite((site) => {
    const { name } = stationOf(site, station);
    stations = site.baselines
      .filter(({ from, to, frame }) => (from === name || to === name) && concerned(norm(frame.origin) + ORIGIN_SLACK_M))
      .map(({ to }) => to);
    if (stations.length > 0) site.rebases.push({ ...rebase, stations });
  }, siteId);
  if (stations.length > 0)
    notices.add({ level: 'warning', text: `${rebase.comment} New reference for ${stations.join(', ')}.`, siteId });
}

export const rebaseAfterShift = (base: Place, shiftM: number, timeMs: number): Promise<void> =>
  rebaseAround(
    base,
    {
      timeMs,
      cause: 'movement',
      comment: `The coordinates of the base ${base.station} changed by ${fixed(shiftM, 3)} m.`,
    },
    (lengthM) => apparentShiftMm(shiftM, lengthM) > NEGLIGIBLE_MM,
  );
