/** Compares the stored results with those that a plan wants. */
import { listDerived, putDerived, type Address } from '../../store/derived';
import { addressOf, type Plan, type PlannedJob } from './plan';
import { checkpointName } from './stepper';
import { tailAddress } from './tail';

/** States are kept for every so many chunks, and for the last ones, to which new epochs mostly come. */
const CHECKPOINT_CHUNKS = 4;
const LATEST_CHECKPOINTS = 1;

export const keepsCheckpoint = ({ chunks }: PlannedJob, index: number): boolean =>
  chunks[index].whole &&
  (index % CHECKPOINT_CHUNKS === CHECKPOINT_CHUNKS - 1 || index >= chunks.length - 1 - LATEST_CHECKPOINTS);

export const listedOutputs = ({ job, unlisted }: PlannedJob): string[] =>
  job.outputs.filter((name) => !unlisted.includes(name));

const keyOf = ({ kind, name, fingerprint }: Address): string => `${kind} ${fingerprint} ${name}`;

/** The results that a job wants of its chunks from the one at `from` on. */
function wantedBy(planned: PlannedJob, from = 0): Address[] {
  const outputs = listedOutputs(planned);
  return planned.chunks
    .slice(from)
    .flatMap((chunk, i) => [
      ...outputs.flatMap((name) => [addressOf('verdicts', name, chunk), addressOf('envelope', name, chunk)]),
      ...(keepsCheckpoint(planned, from + i) ? [addressOf('checkpoint', checkpointName(planned), chunk)] : []),
    ]);
}

/** Deletes results that the plan has no use for. Returns, per job, the index of its first chunk without results, or −1. */
export async function surveyResults({ site, jobs }: Plan): Promise<number[]> {
  const stored = await listDerived(site.id);
  const present = new Set(stored.map(keyOf));
  const wanted = new Set(jobs.flatMap((planned) => [tailAddress(planned), ...wantedBy(planned)]).map(keyOf));
  const inputIds = new Set([...site.baselines.map(({ id }) => id), ...jobs.map(({ job }) => job.inputs[0].baselineId)]);
  const rows = new Set(jobs.flatMap(listedOutputs));
  const obsolete = stored.filter((address) => {
    if (['references', 'quality', 'tie'].includes(address.kind)) return !inputIds.has(address.name);
    return address.kind === 'offer'
      ? !rows.has(address.name)
      : address.kind !== 'neighbours' && !wanted.has(keyOf(address));
  });
  if (obsolete.length > 0) await putDerived(site.id, [], obsolete);
  return jobs.map((planned) => {
    const outputs = listedOutputs(planned);
    return planned.chunks.findIndex((chunk) =>
      outputs.some((name) => !present.has(keyOf(addressOf('verdicts', name, chunk)))),
    );
  });
}

/**
 * The same without a look at the store, for a plan that has only grown from one whose results were all there.
 * It leaves the deleting to the caller.
 */
export function surveyGrowth(
  before: Plan,
  { jobs }: Plan,
): { firstMissing: number[]; obsolete: Address[] } | undefined {
  if (before.jobs.length !== jobs.length) return undefined;
  const firstMissing: number[] = [];
  const obsolete: Address[] = [];
  for (const [i, planned] of jobs.entries()) {
    const former = before.jobs[i];
    const from = planned.chunks.findIndex((chunk, index) => chunk.fingerprint !== former.chunks[index]?.fingerprint);
    const last = former.chunks.length - 1;
    if (planned.seed !== former.seed || planned.chunks.length <= last || (from >= 0 && from < last)) return undefined;
    const latest = Math.max(0, last - LATEST_CHECKPOINTS);
    const wanted = new Set(wantedBy(planned, latest).map(keyOf));
    obsolete.push(...wantedBy(former, latest).filter((address) => !wanted.has(keyOf(address))));
    firstMissing.push(from);
  }
  return firstMissing.some((from) => from >= 0) ? { firstMissing, obsolete } : undefined;
}
