/** Reading and writing a baseline's epochs, a day at a time. */
import { mergeSeries } from '../core/model/merge';
import { allocateSeries, type Series } from '../core/model/series';
import type { Baseline } from '../core/model/site';
import { DAY_MS } from '../core/basics/time';
import { triple } from '../core/basics/triple';
import { database, keysUnder } from './database';
import type { Piece, PieceKey } from './schema';

const TICKS_PER_MM = 100;

function toTicks(valuesMm: Float64Array): Int32Array | Float64Array {
  const ticks = new Int32Array(valuesMm.length);
  for (let i = 0; i < ticks.length; i++) {
    const value = Math.round(valuesMm[i] * TICKS_PER_MM);
    ticks[i] = value;
    if (ticks[i] !== value) return valuesMm.map((valueMm) => Math.round(valueMm * TICKS_PER_MM));
  }
  return ticks;
}

export function packPiece(
  [siteId, baselineId, day, importId, revision]: PieceKey,
  { timeMs, enuMm, quality }: Series,
): Piece {
  const msOfDay = new Uint32Array(timeMs.length);
  for (let i = 0; i < timeMs.length; i++) msOfDay[i] = timeMs[i] - day * DAY_MS;
  return {
    siteId,
    baselineId,
    day,
    importId,
    revision,
    msOfDay,
    ticks: triple((c) => toTicks(enuMm[c])),
    quality: quality.slice(),
  };
}

export function unpackPiece({ day, msOfDay, ticks, quality }: Piece): Series {
  const timeMs = new Float64Array(msOfDay.length);
  for (let i = 0; i < timeMs.length; i++) timeMs[i] = day * DAY_MS + msOfDay[i];
  const enuMm = triple((c) => {
    const valuesMm = new Float64Array(ticks[c]);
    for (let i = 0; i < valuesMm.length; i++) valuesMm[i] /= TICKS_PER_MM;
    return valuesMm;
  });
  return { timeMs, enuMm, quality };
}

export const seriesOfPieces = (pieces: Piece[]): Series =>
  pieces.length > 0 ? mergeSeries(pieces.map(unpackPiece)) : allocateSeries(0);

/** All epochs of a day, of every quality, as offsets from the baseline's origin. */
export async function readDay(
  siteId: string,
  { id, swapped }: Pick<Baseline, 'id' | 'swapped'>,
  day: number,
): Promise<Series> {
  const series = seriesOfPieces(await (await database()).getAll('pieces', keysUnder(siteId, id, day)));
  const [first, second, up] = series.enuMm;
  return swapped ? { ...series, enuMm: [second, first, up] } : series;
}

/** Per day that holds data, in ascending order, a text that changes whenever that day's epochs do. */
export async function dayVersions(siteId: string, baselineId: string): Promise<Map<number, string>> {
  const versions = new Map<number, string>();
  for (const [, , day, importId, revision] of await (
    await database()
  ).getAllKeys('pieces', keysUnder(siteId, baselineId))) {
    versions.set(day, `${versions.get(day) ?? ''}${importId}/${revision} `);
  }
  return versions;
}
