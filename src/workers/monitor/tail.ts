/**
 * A chunk that is still growing keeps the engine's state before its last block, with the results up to there.
 * Then one more hour, or minute, redoes one block and not the day so far.
 */
import { fingerprint } from '../../core/basics/fingerprint';
import { influencesNamedBy } from '../../core/model/expectation';
import { seriesWithin, type Series } from '../../core/model/series';
import { getDerived, type Address, type Tail } from '../../store/derived';
import { influenceVersions } from '../../store/influences';
import { termsWithin, type PlannedJob } from './plan';
import { checkpointName, readInputs } from './stepper';

/** Pieces only say that a day has changed, so the epochs themselves tell whether its earlier part has. */
function checksumOf({ timeMs, enuMm, quality, statedS, resolution }: Series): number[] {
  let [a, b] = [1, 1];
  const wide = [timeMs, ...enuMm].map((column) => new Uint32Array(column.buffer, column.byteOffset, 2 * column.length));
  for (const words of [
    ...wide,
    new Uint32Array(quality),
    statedS ?? new Uint32Array(),
    resolution ?? new Uint32Array(),
  ]) {
    for (let i = 0; i < words.length; i++) {
      a = Math.imul(a ^ (a >>> 13) ^ words[i], 0x01000193);
      b = Math.imul(b ^ (b >>> 15) ^ words[i], 0x85ebca6b);
    }
  }
  return [timeMs.length, a, b];
}

export const tailAddress = (planned: PlannedJob): Address<'tail'> => ({
  kind: 'tail',
  name: checkpointName(planned),
  day: 0,
  fingerprint: '',
});

/** A fingerprint of all that the chunk at `index` depends on before `endMs`. */
export async function tailInputs(
  planned: PlannedJob,
  index: number,
  endMs: number,
  series: readonly Series[],
): Promise<string> {
  const { siteId, job, paces, chunks, seed } = planned;
  const period = { startMs: chunks[index].period.startMs, endMs };
  const influences = await influenceVersions(siteId, influencesNamedBy(job.expect ?? []));
  return fingerprint([
    chunks[index - 1]?.fingerprint ?? seed,
    paces[chunks[index].pace],
    termsWithin(job, period),
    influences(period),
    series.map((own) => checksumOf(seriesWithin(own, period))),
  ]);
}

/** The stored tail, if it is of the chunk at `index` and still holds; and that chunk's epochs, if they had to be read. */
export async function tailOf(planned: PlannedJob, index: number): Promise<{ tail?: Tail; series?: Series[] }> {
  const { period } = planned.chunks[index];
  const tail = await getDerived(planned.siteId, tailAddress(planned));
  if (!tail || tail.endMs <= period.startMs || tail.endMs >= period.endMs) return {};
  const series = await readInputs(planned, index);
  return tail.inputs === (await tailInputs(planned, index, tail.endMs, series)) ? { tail, series } : {};
}
