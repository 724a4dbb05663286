/** Reading a baseline's epochs, of every quality, as offsets from its origin. */
import { voidsOf } from '../core/model/frame';
import { swapEastAndNorth } from '../core/model/precision';
import type { Series } from '../core/model/series';
import type { Baseline } from '../core/model/site';
import { joinSources, shiftedSeries, type Sources, type Tie } from '../core/model/sources';
import type { Period } from '../core/basics/time';
import { triple } from '../core/basics/triple';
import { database } from './database';
import { isSolved, piecesWithin, seriesOfPieces } from './pieces';

/** What it takes to read a baseline. One with both sources needs the `tie` that `openTracks` finds. */
export type Readable = Pick<Baseline, 'id' | 'frame' | 'swapped' | 'preferSolved'> & { tie?: Tie };

const withEastAndNorthSwapped = (series: Series): Series => ({
  ...series,
  enuMm: [series.enuMm[1], series.enuMm[0], series.enuMm[2]],
  statedS: series.statedS?.map(swapEastAndNorth),
  resolution: series.resolution?.map(swapEastAndNorth),
});

/** Imported positions count from the baseline's origin, and solved ones from the base's marker. */
export async function readAsStored(siteId: string, { id, frame, swapped }: Readable, period: Period): Promise<Sources> {
  const pieces = await piecesWithin((await database()).transaction('pieces').store, siteId, id, period);
  const of = (solved: boolean): typeof pieces => pieces.filter(({ importId }) => isSolved(importId) === solved);
  const imported = seriesOfPieces(of(false), period, voidsOf(frame));
  return { imported: swapped ? withEastAndNorthSwapped(imported) : imported, solved: seriesOfPieces(of(true), period) };
}

/** The two sources apart, both from the baseline's origin, so that they can be laid over each other. */
export async function readSources(siteId: string, baseline: Readable, period: Period): Promise<Sources> {
  const { imported, solved } = await readAsStored(siteId, baseline, period);
  const { tie, frame } = baseline;
  const offsetMm = tie && tie.by !== 'nothing' ? tie.offsetMm : triple((c) => -1000 * frame.origin[c]);
  return { imported, solved: shiftedSeries(solved, offsetMm) };
}

export async function readEpochs(siteId: string, baseline: Readable, period: Period): Promise<Series> {
  const { imported, solved } = await readSources(siteId, baseline, period);
  return baseline.preferSolved ? joinSources(solved, imported) : joinSources(imported, solved);
}
