/** Reading a baseline's epochs, of every quality, as offsets from its origin. */
import { voidsOf } from '../core/model/frame';
import { swapEastAndNorth } from '../core/model/precision';
import type { Series } from '../core/model/series';
import type { Baseline } from '../core/model/site';
import { joinSources, shiftSeries, type Sources, type Tie } from '../core/model/sources';
import type { Period } from '../core/basics/time';
import { triple } from '../core/basics/triple';
import { database, keysUnder } from './database';
import { justStored } from './justStored';
import { isSolved, pieceRanges, piecesIn, seriesOfPieces } from './pieces';
import type { Piece, PieceKey } from './schema';

/** What it takes to read a baseline. One with both sources needs the `tie` that `openTracks` finds. */
export type Readable = Pick<Baseline, 'id' | 'frame' | 'swapped' | 'preferSolved'> & {
  tie?: Tie;
  /** The pieces to read, in whichever revision they have by then, where the caller knows that no others matter. */
  only?: readonly PieceKey[];
};

const withEastAndNorthSwapped = (series: Series): Series => ({
  ...series,
  enuMm: [series.enuMm[1], series.enuMm[0], series.enuMm[2]],
  statedS: series.statedS?.map(swapEastAndNorth),
  resolution: series.resolution?.map(swapEastAndNorth),
});

async function piecesOf(siteId: string, { id, only }: Readable, period: Period): Promise<Piece[]> {
  const keys = only?.filter((key) => key[1] === id);
  const atHand = keys?.map(justStored);
  if (atHand?.every((piece) => piece !== undefined)) return atHand;
  const ranges = keys?.map((key) => keysUnder(...key.slice(0, 4))) ?? pieceRanges(siteId, id, period);
  return piecesIn((await database()).transaction('pieces').store, ranges);
}

/** Imported positions count from the baseline's origin, and solved ones from the base's marker. */
export async function readAsStored(siteId: string, baseline: Readable, period: Period): Promise<Sources> {
  const { frame, swapped } = baseline;
  const pieces = await piecesOf(siteId, baseline, period);
  const of = (solved: boolean): typeof pieces => pieces.filter(({ importId }) => isSolved(importId) === solved);
  const imported = seriesOfPieces(of(false), period, voidsOf(frame));
  return { imported: swapped ? withEastAndNorthSwapped(imported) : imported, solved: seriesOfPieces(of(true), period) };
}

/** The two sources apart, both from the baseline's origin, so that they can be laid over each other. */
export async function readSources(siteId: string, baseline: Readable, period: Period): Promise<Sources> {
  const { imported, solved } = await readAsStored(siteId, baseline, period);
  const { tie, frame } = baseline;
  const offsetMm = tie && tie.by !== 'nothing' ? tie.offsetMm : triple((c) => -1000 * frame.origin[c]);
  return { imported, solved: shiftSeries(solved, offsetMm) };
}

export async function readEpochs(siteId: string, baseline: Readable, period: Period): Promise<Series> {
  const { imported, solved } = await readSources(siteId, baseline, period);
  return baseline.preferSolved ? joinSources(solved, imported) : joinSources(imported, solved);
}
