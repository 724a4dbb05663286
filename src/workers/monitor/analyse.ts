/** Runs the engine over stored epochs, from the latest stored state that still holds. */
import { runBlocks, startEngine, type EngineState } from '../../core/engine/engine';
import { layersOf } from '../../core/engine/layers';
import { LAYERS, addToEnvelope, emptyEnvelope } from '../../core/model/envelope';
import { gridOver } from '../../core/model/grid';
import { loadKernels, type Kernels } from '../../core/kernels';
import type { Series } from '../../core/model/series';
import { blockMsOf } from '../../core/model/site';
import { DAY_MS, MINUTE_MS, periodOfDay } from '../../core/basics/time';
import { packVerdicts, type Verdict } from '../../core/model/verdict';
import { getDerived, listDerived, putDerived, type Address, type Result } from '../../store/derived';
import { readDay } from '../../store/pieces';
import { addressOf, type Plan, type PlannedDay, type PlannedJob } from './plan';

export const ENVELOPE_BUCKET_MS = 5 * MINUTE_MS;
/** States are kept for every so many days, and for the last days, to which new epochs mostly come. */
const CHECKPOINT_DAYS = 4;
const LATEST_CHECKPOINTS = 1;

export const readInputs = ({ siteId, job }: PlannedJob, day: number): Promise<Series[]> =>
  Promise.all(job.inputs.map(({ baselineId }, i) => readDay(siteId, { id: baselineId, swapped: job.swapped[i] }, day)));

const keepsCheckpoint = ({ days }: PlannedJob, index: number): boolean =>
  days[index].period.endMs % DAY_MS === 0 &&
  (index % CHECKPOINT_DAYS === CHECKPOINT_DAYS - 1 || index >= days.length - 1 - LATEST_CHECKPOINTS);

/** The latest stored state before the day at `index`, and the index of the day that follows it. */
export async function resumeBefore(
  { siteId, job, days }: PlannedJob,
  index: number,
): Promise<{ state: EngineState; next: number }> {
  const stored = new Set(
    (await listDerived(siteId, 'checkpoint', job.outputs[0])).map(({ fingerprint }) => fingerprint),
  );
  const last = days.slice(0, index).findLastIndex(({ fingerprint }) => stored.has(fingerprint));
  const state = last >= 0 ? await getDerived(siteId, addressOf('checkpoint', job.outputs[0], days[last])) : undefined;
  return state ? { state, next: last + 1 } : { state: startEngine(job), next: 0 };
}

function analyseDay(
  { job }: PlannedJob,
  state: EngineState,
  planned: PlannedDay,
  series: Series[],
  kernels: Kernels,
): Result[] {
  const verdicts = job.outputs.map((): Verdict[] => []);
  const stations = job.outputs.slice(0, job.inputs.length);
  const envelopes = stations.map(() => emptyEnvelope(gridOver(periodOfDay(planned.day), ENVELOPE_BUCKET_MS)));
  for (const result of runBlocks(state, job, planned.period, series, kernels)) {
    result.verdicts.forEach((verdict, output) => verdicts[output].push(verdict));
    envelopes.forEach((envelope, input) => {
      const layers = layersOf(job, result, input);
      for (const layer of LAYERS)
        if (layers[layer]) addToEnvelope(envelope, layer, layers[layer].timeMs, layers[layer].valuesMm);
    });
  }
  return [
    ...job.outputs.map((name, i) => ({
      ...addressOf('verdicts', name, planned),
      value: packVerdicts(verdicts[i], blockMsOf(job.settings)),
    })),
    ...stations.map((name, i) => ({ ...addressOf('envelope', name, planned), value: envelopes[i] })),
  ];
}

/** Brings a job's results up to date from the day at `from` on. `onDay` is told of each of those days. */
export async function analyseJob(planned: PlannedJob, from: number, onDay: () => void): Promise<void> {
  const { siteId, job, days } = planned;
  const [kernels, { state, next }] = await Promise.all([loadKernels(), resumeBefore(planned, from)]);
  let reading = readInputs(planned, days[next].day);
  let storing = Promise.resolve();
  for (let index = next; index < days.length; index++) {
    const [series] = await Promise.all([reading, storing]);
    // The browser reads the next day while this one is worked on.
    if (index + 1 < days.length) reading = readInputs(planned, days[index + 1].day);
    const results = analyseDay(planned, state, days[index], series, kernels);
    if (keepsCheckpoint(planned, index))
      results.push({ ...addressOf('checkpoint', job.outputs[0], days[index]), value: structuredClone(state) });
    storing = putDerived(siteId, results);
    if (index >= from) onDay();
  }
  await storing;
}

const keyOf = ({ kind, name, fingerprint }: Address): string => `${kind} ${fingerprint} ${name}`;

/** Deletes results that the plan has no use for. Returns, per job, the index of its first day without results, or −1. */
export async function surveyResults({ site, jobs }: Plan): Promise<number[]> {
  const stored = await listDerived(site.id);
  const present = new Set(stored.map(keyOf));
  const wanted = new Set<string>();
  for (const planned of jobs) {
    const { outputs } = planned.job;
    planned.days.forEach((day, index) => {
      for (const name of outputs)
        for (const kind of ['verdicts', 'envelope'] as const) wanted.add(keyOf(addressOf(kind, name, day)));
      if (keepsCheckpoint(planned, index)) wanted.add(keyOf(addressOf('checkpoint', outputs[0], day)));
    });
  }
  const baselineIds = new Set(site.baselines.map(({ id }) => id));
  const obsolete = stored.filter((address) =>
    address.kind === 'references' || address.kind === 'quality'
      ? !baselineIds.has(address.name)
      : address.kind !== 'neighbours' && !wanted.has(keyOf(address)),
  );
  if (obsolete.length > 0) await putDerived(site.id, [], obsolete);
  return jobs.map(({ job, days }) =>
    days.findIndex((day) => job.outputs.some((name) => !present.has(keyOf(addressOf('verdicts', name, day))))),
  );
}
