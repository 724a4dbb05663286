/** A job is worked through, and its results are stored, a chunk at a time: a day of fast data, or longer of slow data. */
import { lowerBound } from '../model/series';
import { DAY_MS, dayOf, floorTo, type Period } from '../basics/time';
import { stretchesOf, type JointPace } from './pace';

/** More would make a new solution redo more; fewer would make a long record many small results. */
const SLOW_CHUNK_BLOCKS = 512;
/** The engine steps this far into a gap, so that templates age, and jumps over the rest. */
const STEPPED_GAP_DAYS = 10;

export interface Chunk {
  /** Its blocks. */
  period: Period;
  /** An index into the job's paces. */
  pace: number;
  /** Later epochs will not lengthen it. */
  whole: boolean;
}

export function chunkMsOf(blockMs: number, slow: boolean): number {
  return slow ? 2 ** Math.max(0, Math.floor(Math.log2((SLOW_CHUNK_BLOCKS * blockMs) / DAY_MS))) * DAY_MS : DAY_MS;
}

/** `days` are lists of the days on which something happens, each ascending. */
export function chunksOf(paces: readonly JointPace[], span: Period, days: readonly (readonly number[])[]): Chunk[] {
  const isStepped = ({ startMs, endMs }: Period): boolean =>
    days.some((list) => list[lowerBound(list, dayOf(startMs) - STEPPED_GAP_DAYS)] * DAY_MS < endMs);
  const chunks: Chunk[] = [];
  for (const stretch of stretchesOf(
    paces.map((pace, index) => ({ ...pace, index })),
    span,
  )) {
    const chunkMs = chunkMsOf(stretch.blockMs, stretch.slowMs.every(Boolean));
    for (let startMs = stretch.startMs, endMs; startMs < stretch.endMs; startMs = endMs) {
      endMs = floorTo(startMs, chunkMs) + chunkMs;
      const period = { startMs, endMs: Math.min(endMs, stretch.endMs) };
      const whole = period.endMs === endMs || period.endMs < span.endMs;
      if (isStepped(period)) chunks.push({ period, pace: stretch.index, whole });
    }
  }
  return chunks;
}
