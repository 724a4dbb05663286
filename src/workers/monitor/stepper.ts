/** The engine on stored epochs, a chunk at a time. */
import { changePace, runBlocks, startEngine, type BlockResult, type EngineState } from '../../core/engine/engine';
import { jobAt, type Job } from '../../core/engine/job';
import { timed, type TimedVerdict } from '../../core/engine/timed';
import { loadKernels } from '../../core/kernels';
import { influencesNamedBy } from '../../core/model/expectation';
import type { Series } from '../../core/model/series';
import { blockMsOf } from '../../core/model/site';
import { getDerived, listDerived } from '../../store/derived';
import { readFeed } from '../../store/feeds';
import { readInfluences } from '../../store/influences';
import { addressOf, type PlannedJob } from './plan';

export interface Resumed {
  state: EngineState;
  /** The index of the chunk that comes next. */
  next: number;
  /** Where the state stands inside that chunk, whose epochs have been read. */
  within?: { startMs: number; series: Series[] };
}

export interface SteppedChunk {
  index: number;
  job: Job;
  /** Per input. */
  series: Series[];
  /** To be used up before the next chunk is asked for. */
  blocks: IterableIterator<BlockResult>;
}

/** The name that a job's states are stored under. No other job has that output. */
export const checkpointName = ({ job }: PlannedJob): string => job.outputs[job.outputs.length - 1];

const readInputs = ({ siteId, feeds, chunks }: PlannedJob, index: number): Promise<Series[]> =>
  Promise.all(feeds.map((feed) => readFeed(siteId, feed, chunks[index].period)));

const fromTheStart = ({ job, paces, chunks }: PlannedJob): Resumed => ({
  state: startEngine(jobAt(job, paces[chunks[0]?.pace ?? 0])),
  next: 0,
});

/** The latest stored state before the chunk at `index`. */
export async function resumeBefore(planned: PlannedJob, index: number): Promise<Resumed> {
  const { siteId, chunks } = planned;
  const name = checkpointName(planned);
  const stored = new Set((await listDerived(siteId, 'checkpoint', name)).map(({ fingerprint }) => fingerprint));
  const last = chunks.slice(0, index).findLastIndex(({ fingerprint }) => stored.has(fingerprint));
  const state = last >= 0 ? await getDerived(siteId, addressOf('checkpoint', name, chunks[last])) : undefined;
  return state ? { state, next: last + 1 } : fromTheStart(planned);
}

/** Steps `state` on, up to but not including the chunk at `end`. */
export async function* stepChunks(
  planned: PlannedJob,
  { state, next, within }: Resumed,
  end = planned.chunks.length,
): AsyncGenerator<SteppedChunk> {
  const { siteId, paces, chunks } = planned;
  const read = async (index: number): Promise<Series[]> => (index < end ? readInputs(planned, index) : []);
  let reading = within?.series ?? read(next);
  const names = influencesNamedBy(planned.job.expect ?? []);
  const [kernels, influences] = await Promise.all([loadKernels(), readInfluences(siteId, names)]);
  for (let index = next; index < end; index++) {
    const series = await reading;
    // The browser reads the next chunk while this one is worked on.
    reading = read(index + 1);
    const { period, pace } = chunks[index];
    const job = jobAt(planned.job, paces[pace]);
    const startMs = index === next && within ? within.startMs : period.startMs;
    if (startMs === period.startMs && index > 0 && pace !== chunks[index - 1].pace) changePace(state, job);
    yield { index, job, series, blocks: runBlocks(state, job, { ...period, startMs }, series, kernels, influences) };
  }
}

/** The engine's state after the last block. */
export async function stateAtEnd(planned: PlannedJob): Promise<EngineState> {
  const resumed = await resumeBefore(planned, planned.chunks.length);
  for await (const { blocks } of stepChunks(planned, resumed)) while (!blocks.next().done);
  return resumed.state;
}

/** A job's verdicts from its start, per chunk and output. Nothing is stored. */
export async function* trialVerdicts(planned: PlannedJob): AsyncGenerator<TimedVerdict[][]> {
  for await (const { job, blocks } of stepChunks(planned, fromTheStart(planned))) {
    const verdicts = job.outputs.map((): TimedVerdict[] => []);
    for (const result of blocks)
      result.verdicts.forEach((verdict, output) => verdicts[output].push(timed(verdict, blockMsOf(job.settings))));
    yield verdicts;
  }
}
