/** Boils one row's verdicts down to what a report prints, block by block, so that a year costs little memory. */
import { LIGHTS, type Light } from '../../core/model/light';
import { median } from '../../core/statistics/median';
import type { Period } from '../../core/basics/time';
import { COMPONENTS, triple, type Triple } from '../../core/basics/triple';
import { Flag, hasFlag, lightOf, type Verdict } from '../../core/model/verdict';

/** About one per half millimetre of an A4 page. */
const MOST_BUCKETS = 320;

/** The tested blocks of a stretch of time. The extremes are kept, so that one stray block in a year still shows. */
export interface Bucket extends Period {
  leastMm: Triple;
  mostMm: Triple;
  meanMm: Triple;
  /** The mean half-width of the test band. */
  bandMm: Triple;
  light: Light;
  blocks: number;
}

export interface RowSummary {
  buckets: Bucket[];
  /** How many of the period's blocks had each light. */
  lights: Record<Light, number>;
  epochs: number;
  /** The median accuracy of a block. */
  accuracyMm: Triple;
  /** Runs of blocks that could not be tested, maintenance aside. */
  gaps: Period[];
}

export const bucketMsOf = ({ startMs, endMs }: Period, blockMs: number): number =>
  Math.ceil((endMs - startMs) / blockMs / MOST_BUCKETS) * blockMs;

function addToBucket(bucket: Bucket, verdict: Verdict, blockMs: number): void {
  bucket.endMs = verdict.startMs + blockMs;
  bucket.blocks++;
  if (LIGHTS.indexOf(lightOf(verdict)) > LIGHTS.indexOf(bucket.light)) bucket.light = lightOf(verdict);
  for (const c of COMPONENTS) {
    bucket.leastMm[c] = Math.min(bucket.leastMm[c], verdict.meanMm[c]);
    bucket.mostMm[c] = Math.max(bucket.mostMm[c], verdict.meanMm[c]);
    bucket.meanMm[c] += (verdict.meanMm[c] - bucket.meanMm[c]) / bucket.blocks;
    bucket.bandMm[c] += ((verdict.bandMm[c] || 0) - bucket.bandMm[c]) / bucket.blocks;
  }
}

/** `period` is in whole blocks, and holds all the verdicts, which come in order. */
export async function summariseRow(
  days: AsyncIterable<{ verdicts: Verdict[] }> | { verdicts: Verdict[] }[],
  period: Period,
  blockMs: number,
): Promise<RowSummary> {
  const blocks = (period.endMs - period.startMs) / blockMs;
  const bucketOf = (timeMs: number): number => Math.floor((timeMs - period.startMs) / bucketMsOf(period, blockMs));
  const lights = { green: 0, amber: 0, red: 0, grey: blocks };
  const buckets: Bucket[] = [];
  const gaps: Period[] = [];
  const accuracies = triple((): number[] => []);
  let [epochs, coveredMs] = [0, period.startMs];
  for await (const { verdicts } of days) {
    for (const verdict of verdicts) {
      const { startMs, meanMm } = verdict;
      const light = lightOf(verdict);
      if (light === 'grey' && !hasFlag(verdict, Flag.maintenance)) continue;
      if (startMs > coveredMs) gaps.push({ startMs: coveredMs, endMs: startMs });
      coveredMs = startMs + blockMs;
      if (light === 'grey') continue;
      lights[light]++;
      lights.grey--;
      epochs += verdict.epochs;
      verdict.accuracyMm.forEach((value, c) => Number.isFinite(value) && accuracies[c].push(value));
      if (bucketOf(buckets.at(-1)?.startMs ?? NaN) !== bucketOf(startMs)) {
        const empty = { startMs, endMs: startMs, light, blocks: 0 };
        buckets.push({ ...empty, leastMm: [...meanMm], mostMm: [...meanMm], meanMm: [0, 0, 0], bandMm: [0, 0, 0] });
      }
      addToBucket(buckets[buckets.length - 1], verdict, blockMs);
    }
  }
  if (coveredMs < period.endMs) gaps.push({ startMs: coveredMs, endMs: period.endMs });
  return { buckets, lights, epochs, accuracyMm: triple((c) => median(accuracies[c])), gaps };
}
