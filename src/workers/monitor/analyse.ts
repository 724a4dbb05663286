/** Runs the engine over stored epochs, from the latest stored state that still holds, and stores what comes of it. */
import { layersOf } from '../../core/engine/layers';
import type { JointPace } from '../../core/engine/pace';
import { LAYERS, addToEnvelope, emptyEnvelope } from '../../core/model/envelope';
import { gridOver } from '../../core/model/grid';
import { MINUTE_MS, widenTo } from '../../core/basics/time';
import { packVerdicts, type Verdict } from '../../core/model/verdict';
import { listDerived, putDerived, type Address, type Result } from '../../store/derived';
import { addressOf, type Plan, type PlannedJob } from './plan';
import { checkpointName, resumeBefore, stepChunks, type SteppedChunk } from './stepper';

const FAST_BUCKET_MS = 5 * MINUTE_MS;
/** States are kept for every so many chunks, and for the last ones, to which new epochs mostly come. */
const CHECKPOINT_CHUNKS = 4;
const LATEST_CHECKPOINTS = 1;

/** The time that one minimum and maximum of a stored envelope stand for. */
export const bucketMsOf = ({ blockMs, slowMs }: JointPace): number =>
  slowMs.every(Boolean) ? blockMs : FAST_BUCKET_MS;

const keepsCheckpoint = ({ chunks }: PlannedJob, index: number): boolean =>
  chunks[index].whole &&
  (index % CHECKPOINT_CHUNKS === CHECKPOINT_CHUNKS - 1 || index >= chunks.length - 1 - LATEST_CHECKPOINTS);

const listedOutputs = ({ job, unlisted }: PlannedJob): string[] =>
  job.outputs.filter((name) => !unlisted.includes(name));

function resultsOf(planned: PlannedJob, { index, job, blocks }: SteppedChunk): Result[] {
  const chunk = planned.chunks[index];
  const pace = planned.paces[chunk.pace];
  const grid = gridOver(widenTo(chunk.period, bucketMsOf(pace)), bucketMsOf(pace));
  const rows = listedOutputs(planned).map((name) => {
    const output = job.outputs.indexOf(name);
    return {
      name,
      output,
      verdicts: [] as Verdict[],
      envelope: output < job.inputs.length ? emptyEnvelope(grid) : undefined,
    };
  });
  for (const result of blocks) {
    for (const { output, verdicts, envelope } of rows) {
      verdicts.push(result.verdicts[output]);
      if (!envelope || result.intakes[output].used.length === 0) continue;
      const layers = layersOf(job, result, output);
      for (const layer of LAYERS)
        if (layers[layer]) addToEnvelope(envelope, layer, layers[layer].timeMs, layers[layer].valuesMm);
    }
  }
  return rows.flatMap(({ name, verdicts, envelope }): Result[] => [
    { ...addressOf('verdicts', name, chunk), value: packVerdicts(verdicts, pace.blockMs) },
    ...(envelope ? [{ ...addressOf('envelope', name, chunk), value: envelope }] : []),
  ]);
}

/** Brings a job's results up to date from the chunk at `from` on. `onChunk` is told of each of those chunks. */
export async function analyseJob(planned: PlannedJob, from: number, onChunk: () => void): Promise<void> {
  const resumed = await resumeBefore(planned, from);
  let storing = Promise.resolve();
  for await (const stepped of stepChunks(planned, resumed)) {
    const { index } = stepped;
    await storing;
    const results = resultsOf(planned, stepped);
    if (keepsCheckpoint(planned, index)) {
      const address = addressOf('checkpoint', checkpointName(planned), planned.chunks[index]);
      results.push({ ...address, value: structuredClone(resumed.state) });
    }
    storing = putDerived(planned.siteId, results);
    // It is awaited only after the next read, and must not count as unhandled meanwhile.
    storing.catch(() => undefined);
    if (index >= from) onChunk();
  }
  await storing;
}

const keyOf = ({ kind, name, fingerprint }: Address): string => `${kind} ${fingerprint} ${name}`;

/** Deletes results that the plan has no use for. Returns, per job, the index of its first chunk without results, or −1. */
export async function surveyResults({ site, jobs }: Plan): Promise<number[]> {
  const stored = await listDerived(site.id);
  const present = new Set(stored.map(keyOf));
  const wanted = new Set<string>();
  for (const planned of jobs) {
    const outputs = listedOutputs(planned);
    planned.chunks.forEach((chunk, index) => {
      for (const name of outputs)
        for (const kind of ['verdicts', 'envelope'] as const) wanted.add(keyOf(addressOf(kind, name, chunk)));
      if (keepsCheckpoint(planned, index)) wanted.add(keyOf(addressOf('checkpoint', checkpointName(planned), chunk)));
    });
  }
  const inputIds = new Set([...site.baselines.map(({ id }) => id), ...jobs.map(({ job }) => job.inputs[0].baselineId)]);
  const obsolete = stored.filter((address) =>
    ['references', 'quality', 'tie'].includes(address.kind)
      ? !inputIds.has(address.name)
      : address.kind !== 'neighbours' && !wanted.has(keyOf(address)),
  );
  if (obsolete.length > 0) await putDerived(site.id, [], obsolete);
  return jobs.map((planned) => {
    const outputs = listedOutputs(planned);
    return planned.chunks.findIndex((chunk) =>
      outputs.some((name) => !present.has(keyOf(addressOf('verdicts', name, chunk)))),
    );
  });
}
