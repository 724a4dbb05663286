/** Runs the engine over stored epochs, from the latest stored state that still holds, and stores what comes of it. */
import type { BlockResult, EngineState } from '../../core/engine/engine';
import type { Job } from '../../core/engine/job';
import { layersOf } from '../../core/engine/layers';
import type { JointPace } from '../../core/engine/pace';
import { LAYERS, addEnvelope, addToEnvelope, emptyEnvelope, type Envelope } from '../../core/model/envelope';
import { gridOver } from '../../core/model/grid';
import { MINUTE_MS, widenTo } from '../../core/basics/time';
import { packVerdicts, unpackVerdicts, type Verdict } from '../../core/model/verdict';
import { listDerived, putDerived, type Address, type Result, type Tail } from '../../store/derived';
import { addressOf, type Plan, type PlannedJob } from './plan';
import { checkpointName, resumeBefore, stepChunks, type SteppedChunk } from './stepper';
import { tailAddress, tailInputs, tailOf } from './tail';

const FAST_BUCKET_MS = 5 * MINUTE_MS;
/** States are kept for every so many chunks, and for the last ones, to which new epochs mostly come. */
const CHECKPOINT_CHUNKS = 4;
const LATEST_CHECKPOINTS = 1;

/** The time that one minimum and maximum of a stored envelope stand for. */
export const bucketMsOf = ({ blockMs, slowMs }: JointPace): number => (slowMs.some(Boolean) ? blockMs : FAST_BUCKET_MS);

const keepsCheckpoint = ({ chunks }: PlannedJob, index: number): boolean =>
  chunks[index].whole &&
  (index % CHECKPOINT_CHUNKS === CHECKPOINT_CHUNKS - 1 || index >= chunks.length - 1 - LATEST_CHECKPOINTS);

const listedOutputs = ({ job, unlisted }: PlannedJob): string[] =>
  job.outputs.filter((name) => !unlisted.includes(name));

/** A chunk's results for one output, as they are gathered. */
interface Gathered {
  name: string;
  output: number;
  verdicts: Verdict[];
  envelope?: Envelope;
}

function startGathering(planned: PlannedJob, index: number, tail: Tail | undefined): Gathered[] {
  const { job, paces, chunks } = planned;
  const bucketMs = bucketMsOf(paces[chunks[index].pace]);
  const grid = gridOver(widenTo(chunks[index].period, bucketMs), bucketMs);
  return listedOutputs(planned).map((name, i) => {
    const [output, earlier] = [job.outputs.indexOf(name), tail?.rows[i]];
    const envelope = output < job.inputs.length ? emptyEnvelope(grid) : undefined;
    if (envelope && earlier?.envelope) addEnvelope(envelope, earlier.envelope);
    return { name, output, verdicts: earlier ? unpackVerdicts(earlier.verdicts) : [], envelope };
  });
}

function gather(rows: Gathered[], job: Job, result: BlockResult): void {
  for (const { output, verdicts, envelope } of rows) {
    verdicts.push(result.verdicts[output]);
    if (!envelope || result.intakes[output].used.length === 0) continue;
    const layers = layersOf(job, result, output);
    for (const layer of LAYERS)
      if (layers[layer]) addToEnvelope(envelope, layer, layers[layer].timeMs, layers[layer].valuesMm);
  }
}

async function resultsOf(
  planned: PlannedJob,
  stepped: SteppedChunk,
  state: EngineState,
  from: Tail | undefined,
): Promise<Result[]> {
  const { index, job, series, blocks } = stepped;
  const chunk = planned.chunks[index];
  const { blockMs } = planned.paces[chunk.pace];
  const rows = startGathering(planned, index, from);
  const results: Result[] = [];
  const tailMs = chunk.whole ? NaN : chunk.period.endMs - blockMs;
  for (const result of blocks) {
    gather(rows, job, result);
    if (result.period.endMs !== tailMs) continue;
    const sofar = rows.map(({ verdicts, envelope }) => ({ verdicts: packVerdicts(verdicts, blockMs), envelope }));
    const inputs = await tailInputs(planned, index, tailMs, series);
    results.push({ ...tailAddress(planned), value: structuredClone({ endMs: tailMs, inputs, state, rows: sofar }) });
  }
  for (const { name, verdicts, envelope } of rows) {
    results.push({ ...addressOf('verdicts', name, chunk), value: packVerdicts(verdicts, blockMs) });
    if (envelope) results.push({ ...addressOf('envelope', name, chunk), value: envelope });
  }
  if (keepsCheckpoint(planned, index))
    results.push({ ...addressOf('checkpoint', checkpointName(planned), chunk), value: structuredClone(state) });
  return results;
}

/** Brings a job's results up to date from the chunk at `from` on. `onChunk` is told of each of those chunks. */
export async function analyseJob(planned: PlannedJob, from: number, onChunk: () => void): Promise<void> {
  const { tail, series = [] } = await tailOf(planned, from);
  const resumed = tail
    ? { state: tail.state, next: from, within: { startMs: tail.endMs, series } }
    : await resumeBefore(planned, from);
  let storing = Promise.resolve();
  for await (const stepped of stepChunks(planned, resumed)) {
    await storing;
    const results = await resultsOf(planned, stepped, resumed.state, stepped.index === from ? tail : undefined);
    storing = putDerived(planned.siteId, results);
    // It is awaited only after the next read, and must not count as unhandled meanwhile.
    storing.catch(() => undefined);
    if (stepped.index >= from) onChunk();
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
    wanted.add(keyOf(tailAddress(planned)));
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
