/** A feed is where one input of a job gets its epochs: a baseline, or one baseline less another. It is plain data. */
import { slowChunkMs } from '../core/engine/chunks';
import { differenceOf, pacesOfDifference } from '../core/engine/difference';
import { paceAt, stretchesOf, type Pace } from '../core/engine/pace';
import type { DaySource } from '../core/engine/reference';
import { besideFixed, concatSeries, seriesWithin, type Series } from '../core/model/series';
import type { Site } from '../core/model/site';
import { floorTo, overlaps, periodOfDay, splitByDay, type Period } from '../core/basics/time';
import { readEpochs, type Readable } from './epochs';
import { openTracks, type Track } from './tracks';

export interface Feed {
  /** One, or the two of a difference: the first less the second. */
  baselines: Readable[];
  hasFixed: boolean[];
  paces: Pace[];
  /** When any of the baselines has fast data. */
  fast: Period[];
}

export const feedOf = (...tracks: Track[]): Feed => ({
  baselines: tracks.map(({ baseline }) => baseline),
  hasFixed: tracks.map(({ hasFixed }) => hasFixed),
  paces: tracks.map(({ cadence }) => cadence.paces).reduce(pacesOfDifference),
  fast: tracks.flatMap(({ cadence, extent }) => stretchesOf(cadence.paces, extent).filter(({ slowMs }) => !slowMs)),
});

/** Everything that reads epochs comes through here, and so agrees on which are usable. A difference takes whole blocks. */
export async function readFeed(
  siteId: string,
  { baselines, hasFixed, paces, fast }: Feed,
  period: Period,
): Promise<Series> {
  const read = async (part: Period): Promise<Series> => {
    const stored = await Promise.all(baselines.map((baseline) => readEpochs(siteId, baseline, part)));
    const ends = stored.map((series, i) => (hasFixed[i] ? besideFixed(series) : series));
    return ends.length === 1 ? ends[0] : differenceOf(ends, paces);
  };
  if (baselines.length === 1 || !fast.some((stretch) => overlaps(stretch, period))) return read(period);
  // Many days of a slow difference are little, but those of its fast station would not fit in memory.
  const parts: Series[] = [];
  for (const day of splitByDay(period)) parts.push(await read(day.period));
  return concatSeries(parts);
}

/** Slow data is read many days at a time, and the last such read is kept for the days that follow. */
export function daySourceOf(siteId: string, feed: Feed): DaySource {
  let kept: { period: Period; series: Promise<Series> } | undefined;
  return async (day) => {
    const wanted = periodOfDay(day);
    const { blockMs, slowMs, fromMs } = paceAt(feed.paces, wanted.startMs);
    if (!slowMs || feed.fast.some((stretch) => overlaps(stretch, wanted))) return readFeed(siteId, feed, wanted);
    if (!kept || wanted.startMs < kept.period.startMs || wanted.endMs > kept.period.endMs) {
      const chunkMs = slowChunkMs(blockMs);
      const untilMs = feed.paces.find((pace) => pace.fromMs > fromMs)?.fromMs ?? Infinity;
      const endMs = Math.max(wanted.endMs, Math.min(floorTo(wanted.startMs, chunkMs) + chunkMs, untilMs));
      const period = { startMs: wanted.startMs, endMs };
      kept = { period, series: readFeed(siteId, feed, period) };
    }
    return seriesWithin(await kept.series, wanted);
  };
}

/** By the ids of the baselines that have epochs. */
export const feedsOf = async (site: Site): Promise<Map<string, Feed>> =>
  new Map([...(await openTracks(site))].map(([id, track]) => [id, feedOf(track)]));
