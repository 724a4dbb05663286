/** A baseline's epochs to and from the pieces that hold them. */
import type { IDBPObjectStore, StoreNames } from 'idb';
import { mergeSeries } from '../core/model/merge';
import { PRECISION_COLUMNS, allocateSeries, lowerBound, selectEpochs, type Series } from '../core/model/series';
import type { Period } from '../core/basics/time';
import { triple, type Triple } from '../core/basics/triple';
import type { Piece, PieceKey, Schema } from './schema';
import { isShelf, periodOfSlot, slotRanges } from './slots';

type PieceStore = Pick<IDBPObjectStore<Schema, StoreNames<Schema>[], 'pieces'>, 'getAll'>;

/** The ids of imports from our own solver begin so, which tells their pieces by the key alone. */
export const SOLVED_PREFIX = 'solved ';

export const isSolved = (importId: string): boolean => importId.startsWith(SOLVED_PREFIX);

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

function varies(column: Uint32Array): boolean {
  for (let i = 1; i < column.length; i++) if (column[i] !== column[0]) return true;
  return false;
}

export function packPiece([siteId, baselineId, day, importId, revision]: PieceKey, series: Series): Piece {
  const { timeMs, enuMm, quality } = series;
  const { startMs } = periodOfSlot(day);
  const msOfDay = isShelf(day) ? new Float64Array(timeMs.length) : new Uint32Array(timeMs.length);
  for (let i = 0; i < timeMs.length; i++) msOfDay[i] = timeMs[i] - startMs;
  const ticks = triple((c) => toTicks(enuMm[c]));
  const piece: Piece = { siteId, baselineId, day, importId, revision, msOfDay, ticks, quality: quality.slice() };
  for (const name of PRECISION_COLUMNS) {
    const column = series[name];
    if (column) piece[name] = column.slice(0, varies(column) ? undefined : 1);
  }
  return piece;
}

function unpacked(column: ArrayLike<number>, divisor: number, offset: number): Float64Array {
  const values = new Float64Array(column);
  for (let i = 0; i < values.length; i++) values[i] = values[i] / divisor + offset;
  return values;
}

export function unpackPiece(piece: Piece, within?: Period): Series {
  const { day, msOfDay, ticks, quality } = piece;
  const { startMs } = periodOfSlot(day);
  const [from, to] = within
    ? [lowerBound(msOfDay, within.startMs - startMs), lowerBound(msOfDay, within.endMs - startMs)]
    : [0, msOfDay.length];
  const timeMs = unpacked(msOfDay.subarray(from, to), 1, startMs);
  const enuMm = triple((c) => unpacked(ticks[c].subarray(from, to), TICKS_PER_MM, 0));
  const series: Series = { timeMs, enuMm, quality: quality.subarray(from, to) };
  for (const name of PRECISION_COLUMNS) {
    const column = piece[name];
    if (column)
      series[name] = column.length === 1 ? new Uint32Array(to - from).fill(column[0]) : column.subarray(from, to);
  }
  return series;
}

function withoutEpochsAt(series: Series, placeMm: Triple): Series {
  const [east, north, up] = placeMm.map((mm) => Math.round(mm * TICKS_PER_MM) / TICKS_PER_MM);
  const { enuMm } = series;
  if (!enuMm[0].includes(east)) return series;
  const elsewhere = series.quality.map((_, i) =>
    Number(enuMm[0][i] !== east || enuMm[1][i] !== north || enuMm[2][i] !== up),
  );
  return selectEpochs(series, elsewhere);
}

/** Of equally good epochs, the earlier import's wins. Those at `voidsMm` are no positions. */
export function seriesOfPieces(pieces: readonly Piece[], within?: Period, voidsMm: readonly Triple[] = []): Series {
  const parts = pieces
    .toSorted((a, b) => Number(a.importId > b.importId) - Number(a.importId < b.importId))
    .map((piece) => voidsMm.reduce(withoutEpochsAt, unpackPiece(piece, within)))
    .filter(({ timeMs }) => timeMs.length > 0);
  return parts.length > 0 ? mergeSeries(parts) : allocateSeries(0);
}

/** The keys of the pieces that may hold epochs of a period. */
export const pieceRanges = (siteId: string, baselineId: string, period: Period): IDBKeyRange[] =>
  slotRanges(period).map(([least, greatest]) =>
    IDBKeyRange.bound([siteId, baselineId, least], [siteId, baselineId, greatest, []]),
  );

export const piecesIn = async (store: PieceStore, ranges: readonly IDBKeyRange[]): Promise<Piece[]> =>
  (await Promise.all(ranges.map((range) => store.getAll(range)))).flat();

export const piecesWithin = (store: PieceStore, siteId: string, baselineId: string, period: Period): Promise<Piece[]> =>
  piecesIn(store, pieceRanges(siteId, baselineId, period));
