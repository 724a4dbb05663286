/** Runs the engine over stored epochs, from the latest stored state that still holds, and stores what comes of it. */
import type { BlockResult, EngineState } from '../../core/engine/engine';
import type { Job } from '../../core/engine/job';
import { layersOf } from '../../core/engine/layers';
import type { JointPace } from '../../core/engine/pace';
import { LAYERS, addToEnvelope, copyEnvelope, emptyEnvelope, type Envelope } from '../../core/model/envelope';
import { gridOver } from '../../core/model/grid';
import { MINUTE_MS, widenTo } from '../../core/basics/time';
import { packVerdicts, unpackVerdicts, type Verdict } from '../../core/model/verdict';
import { readCatalogue, type Catalogue } from '../../store/catalogue';
import { putDerived, type Result, type Tail } from '../../store/derived';
import { addressOf, type PlannedJob } from './plan';
import { heldState, takeState, type State } from './states';
import { checkpointName, resumeBefore, stepChunks, type Resumed, type SteppedChunk } from './stepper';
import { keepsCheckpoint, listedOutputs } from './survey';
import { groundsOf, readStock, stockOf, tailAddress, tailOf, type Stock } from './tail';

export { surveyResults } from './survey';

const FAST_BUCKET_MS = 5 * MINUTE_MS;

/** The time that one minimum and maximum of a stored envelope stand for. */
export const bucketMsOf = ({ blockMs, slowMs }: JointPace): number => (slowMs.some(Boolean) ? blockMs : FAST_BUCKET_MS);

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
    if (envelope && earlier?.envelope) copyEnvelope(envelope, earlier.envelope);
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

/** Where the work on a job begins, to bring it up to date from the chunk at `from` on. */
export interface Start extends Resumed {
  from: number;
  tail?: Tail;
  /** Of the last chunk. */
  stock: Stock[];
}

export async function stepChunk(planned: PlannedJob, stepped: SteppedChunk, start: Start): Promise<Result[]> {
  const { index, job, series, blocks } = stepped;
  const { state, stock } = start;
  const chunk = planned.chunks[index];
  const { blockMs } = planned.paces[chunk.pace];
  const earlier = index === start.from ? start.tail : undefined;
  const rows = startGathering(planned, index, earlier);
  const results: Result[] = [];
  const grounds = chunk.whole ? undefined : await groundsOf(planned, index, { stock, series, earlier });
  const keepTailAt = (endMs: number | undefined): void => {
    if (!grounds || endMs !== grounds.endMs) return;
    const sofar = rows.map(({ verdicts, envelope }) => ({ verdicts: packVerdicts(verdicts, blockMs), envelope }));
    const tail = { ...grounds, state, rows: sofar };
    results.push({ ...tailAddress(planned), value: endMs < chunk.period.endMs ? structuredClone(tail) : tail });
  };
  keepTailAt(earlier?.endMs);
  for (const result of blocks) {
    gather(rows, job, result);
    keepTailAt(result.period.endMs);
  }
  for (const { name, verdicts, envelope } of rows) {
    results.push({ ...addressOf('verdicts', name, chunk), value: packVerdicts(verdicts, blockMs) });
    if (envelope) results.push({ ...addressOf('envelope', name, chunk), value: envelope });
  }
  if (keepsCheckpoint(planned, index)) {
    const value: EngineState = index < planned.chunks.length - 1 ? structuredClone(state) : state;
    results.push({ ...addressOf('checkpoint', checkpointName(planned), chunk), value });
  }
  return results;
}

/** `catalogue` must be no older than the plan. */
export async function startOf(planned: PlannedJob, from: number, catalogue: Catalogue): Promise<Start> {
  const { siteId, chunks } = planned;
  const name = checkpointName(planned);
  const stock = stockOf(planned, chunks.length - 1, catalogue);
  const before = from > 0 ? addressOf('checkpoint', name, chunks[from - 1]) : undefined;
  const isHeld = before && heldState(siteId, name)?.fingerprint === before.fingerprint;
  const state = isHeld && (await takeState(siteId, before));
  if (state) {
    const { period } = chunks[from];
    const series = await readStock(planned, stockOf(planned, from, catalogue), period);
    return { state, next: from, within: { startMs: period.startMs, series }, from, stock };
  }
  const { tail, series = [] } = await tailOf(planned, from, catalogue);
  return tail
    ? { state: tail.state, next: from, within: { startMs: tail.endMs, series }, from, tail, stock }
    : { ...(await resumeBefore(planned, from)), from, stock };
}

const isState = (result: Result): result is State => result.kind === 'tail' || result.kind === 'checkpoint';

/** Stores the results of each chunk, and tells `onChunk` of those that were due. `hold` takes over the last state. */
export async function stepJob(
  planned: PlannedJob,
  start: Start,
  { onChunk, hold }: { onChunk?: () => void; hold?: (state: State) => void },
): Promise<void> {
  let storing = Promise.resolve();
  for await (const stepped of stepChunks(planned, start)) {
    await storing;
    const results = await stepChunk(planned, stepped, start);
    const held = hold && stepped.index === planned.chunks.length - 1 ? results.find(isState) : undefined;
    storing = putDerived(
      planned.siteId,
      results.filter((result) => result !== held),
    ).then(() => held && hold?.(held));
    // It is awaited only after the next read, and must not count as unhandled meanwhile.
    storing.catch(() => undefined);
    if (stepped.index >= start.from) onChunk?.();
  }
  await storing;
}

/** Brings a job's results up to date from the chunk at `from` on. `onChunk` is told of each of those chunks. */
export const analyseJob = async (planned: PlannedJob, from: number, onChunk: () => void): Promise<void> =>
  stepJob(planned, await startOf(planned, from, await readCatalogue(planned.siteId)), { onChunk });
