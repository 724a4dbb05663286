/** Boils one row's verdicts down to what a report or a chart draws, block by block, so that a year costs little memory. */
import { toAxes } from '../../core/alarms/limits';
import { turnedVerdict } from '../../core/alarms/turned';
import { HOUR_MS, type Period } from '../../core/basics/time';
import { COMPONENTS, triple, type Triple } from '../../core/basics/triple';
import type { TimedVerdict } from '../../core/engine/timed';
import { worstLight, type Light } from '../../core/model/light';
import { totalOf, type Carried } from '../../core/model/total';
import { lightOf } from '../../core/model/verdict';
import { median } from '../../core/statistics/median';
import { mean } from '../../core/statistics/moments';

/** A position at one time is the mean over this long, or one block. Longer is steadier, and slower to show a step. */
export const LEVEL_MS = HOUR_MS;

/** A row, and how it is to be drawn. */
export interface Wanted {
  name: string;
  carried: Carried;
  /** With it, buckets are along, across and up. */
  azimuthDeg?: number;
}

/** The tested blocks of a stretch of time. The extremes are kept, so that one stray block in a year still shows. */
export interface Bucket extends Period {
  leastMm: Triple;
  mostMm: Triple;
  meanMm: Triple;
  /** The mean since the first reference. */
  totalMm: Triple;
  /** Zero where nothing is expected. */
  expectedMm: Triple;
  /** The mean half-width of the test band. */
  bandMm: Triple;
  light: Light;
  blocks: number;
}

export interface RowSummary {
  buckets: Bucket[];
  /** How many of the period's tested blocks had each light. */
  lights: Record<Exclude<Light, 'grey'>, number>;
  epochs: number;
  /** The median accuracy of a block. */
  accuracyMm: Triple;
  /** East, north and up, from the first tested hour to the last, across new references. */
  change?: Period & { sizeMm: Triple };
}

export const bucketMsOf = ({ startMs, endMs }: Period, blockMs: number, mostBuckets: number): number =>
  Math.ceil((endMs - startMs) / blockMs / mostBuckets) * blockMs;

/** The mean since the first reference. */
export const levelOf = (verdicts: readonly TimedVerdict[], carried: Carried): Triple =>
  triple((c) => mean(verdicts.map((verdict) => totalOf(verdict, carried)[c])));

function addToBucket(bucket: Bucket, plain: TimedVerdict, { carried, azimuthDeg }: Wanted): void {
  const verdict = azimuthDeg === undefined ? plain : turnedVerdict(plain, azimuthDeg);
  const totalMm = azimuthDeg === undefined ? totalOf(plain, carried) : toAxes(totalOf(plain, carried), azimuthDeg);
  bucket.endMs = verdict.endMs;
  bucket.blocks++;
  bucket.light = worstLight([bucket.light, lightOf(verdict)]);
  for (const c of COMPONENTS) {
    bucket.leastMm[c] = Math.min(bucket.leastMm[c], verdict.meanMm[c]);
    bucket.mostMm[c] = Math.max(bucket.mostMm[c], verdict.meanMm[c]);
    bucket.meanMm[c] += (verdict.meanMm[c] - bucket.meanMm[c]) / bucket.blocks;
    bucket.totalMm[c] += (totalMm[c] - bucket.totalMm[c]) / bucket.blocks;
    bucket.expectedMm[c] += ((verdict.expectedMm[c] || 0) - bucket.expectedMm[c]) / bucket.blocks;
    bucket.bandMm[c] += ((verdict.bandMm[c] || 0) - bucket.bandMm[c]) / bucket.blocks;
  }
}

const emptyBucket = (startMs: number): Bucket => ({
  startMs,
  endMs: startMs,
  leastMm: [Infinity, Infinity, Infinity],
  mostMm: [-Infinity, -Infinity, -Infinity],
  meanMm: [0, 0, 0],
  totalMm: [0, 0, 0],
  expectedMm: [0, 0, 0],
  bandMm: [0, 0, 0],
  light: 'green',
  blocks: 0,
});

/** The verdicts come in order. */
export async function summariseRow(
  chunks: AsyncIterable<{ verdicts: TimedVerdict[] }> | { verdicts: TimedVerdict[] }[],
  wanted: Wanted,
  bucketMs: number,
): Promise<RowSummary> {
  const lights = { green: 0, amber: 0, red: 0 };
  const buckets: Bucket[] = [];
  const accuracies = triple((): number[] => []);
  const [first, last]: TimedVerdict[][] = [[], []];
  let [epochs, lastSlot] = [0, ''];
  for await (const { verdicts } of chunks) {
    for (const verdict of verdicts) {
      const [{ startMs, endMs }, light] = [verdict, lightOf(verdict)];
      if (light === 'grey') continue;
      lights[light]++;
      epochs += verdict.epochs;
      verdict.accuracyMm.forEach((value, c) => Number.isFinite(value) && accuracies[c].push(value));
      if (first.length === 0 || endMs - first[0].startMs <= LEVEL_MS) first.push(verdict);
      last.push(verdict);
      while (last.length > 1 && endMs - last[0].startMs > LEVEL_MS) last.shift();
      // No bucket holds blocks of two references, whose mean would mean nothing.
      const slot = `${Math.floor(startMs / bucketMs)} ${wanted.carried.findLastIndex(({ fromMs }) => fromMs <= startMs)}`;
      if (slot !== lastSlot) buckets.push(emptyBucket(startMs));
      lastSlot = slot;
      addToBucket(buckets[buckets.length - 1], verdict, wanted);
    }
  }
  const summary = { buckets, lights, epochs, accuracyMm: triple((c) => median(accuracies[c])) };
  if (first.length === 0 || first[0] === last.at(-1)) return summary;
  // In a short period the two hours would share blocks, and hide part of the change.
  const ends = last[0].startMs < first[first.length - 1].endMs ? [first.slice(0, 1), last.slice(-1)] : [first, last];
  const [from, to] = ends.map((some) => levelOf(some, wanted.carried));
  const sizeMm = triple((c) => to[c] - from[c]);
  return { ...summary, change: { startMs: first[0].startMs, endMs: last[last.length - 1].endMs, sizeMm } };
}
