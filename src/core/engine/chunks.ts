/** A job is worked through, and its results are stored, a chunk at a time: a day of fast data, or longer of slow data. */
import { lowerBound } from '../model/series';
import { DAY_MS, dayOf, floorTo, type Period } from '../basics/time';
import { stretchesOf, type JointPace } from './pace';

/** Their verdicts stay under 64 kB, above which Chromium writes each record to a file of its own. */
const SLOW_CHUNK_BLOCKS = 384;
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

export const slowChunkMs = (blockMs: number): number => Math.max(DAY_MS, floorTo(SLOW_CHUNK_BLOCKS * blockMs, DAY_MS));

type Days = readonly number[];

const touches = (days: Days, { startMs, endMs }: Period, leadDays = 0): boolean =>
  days[lowerBound(days, dayOf(startMs) - leadDays)] * DAY_MS < endMs;

/** `days` are those on which each input has epochs, and `stepped` the lists of days that must be stepped. All ascend. */
export function chunksOf(
  paces: readonly JointPace[],
  span: Period,
  days: readonly Days[],
  stepped: readonly Days[],
): Chunk[] {
  const chunks: Chunk[] = [];
  for (const stretch of stretchesOf(
    paces.map((pace, index) => ({ ...pace, index })),
    span,
  )) {
    const longMs = stretch.slowMs.some(Boolean) ? slowChunkMs(stretch.blockMs) : DAY_MS;
    const fast = days.filter((_, input) => !stretch.slowMs[input]);
    for (let startMs = stretch.startMs, endMs: number; startMs < stretch.endMs; startMs = endMs) {
      endMs = floorTo(startMs, longMs) + longMs;
      // Where slow and fast inputs go together, the fast ones are still read a day at a time.
      if (fast.some((own) => touches(own, { startMs, endMs }))) endMs = floorTo(startMs, DAY_MS) + DAY_MS;
      const period = { startMs, endMs: Math.min(endMs, stretch.endMs) };
      const whole = period.endMs === endMs || period.endMs < span.endMs;
      if (stepped.some((own) => touches(own, period, STEPPED_GAP_DAYS)))
        chunks.push({ period, pace: stretch.index, whole });
    }
  }
  return chunks;
}
