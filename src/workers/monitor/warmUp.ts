/** Gets the viewer ready for one more hour while it has nothing else to do: fetches the jobs' states, and rehearses. */
import { getDerived } from '../../store/derived';
import { addressOf, type Plan, type PlannedJob } from './plan';
import { MOST_HELD, heldState, holdState, type State } from './states';
import { checkpointName } from './stepper';
import { tailAddress } from './tail';

/** They take about a second of one core, and more would gain little. */
const REHEARSALS = 40;
/** Points and faster data get through fewer, and need no more. */
const MOST_REHEARSING_MS = 2000;

let [rehearsed, spentMs] = [0, 0];
let running: AbortController | undefined;

/** Real work has come. */
export const stopGettingReady = (): void => running?.abort();

async function fetchState(planned: PlannedJob, signal: AbortSignal): Promise<void> {
  const { siteId, chunks } = planned;
  const last = chunks[chunks.length - 1];
  const address = last.whole ? addressOf('checkpoint', checkpointName(planned), last) : tailAddress(planned);
  const value = await getDerived(siteId, address);
  signal.throwIfAborted();
  if (value) holdState(siteId, { ...address, value } as State, true);
}

async function prepare(plan: Plan, anew: boolean, signal: AbortSignal): Promise<void> {
  const jobs = plan.jobs.filter(({ chunks }) => chunks.length > 0);
  if (jobs.flatMap(({ job }) => job.inputs).length > MOST_HELD) return;
  for (const planned of jobs)
    if (anew || !heldState(planned.siteId, checkpointName(planned))) await fetchState(planned, signal);
  const { rehearseImport, rehearseJobs } = await import('./rehearsal');
  const rehearsals = [rehearseImport(), rehearseJobs(jobs)];
  for (; rehearsed < REHEARSALS && spentMs < MOST_REHEARSING_MS; rehearsed++) {
    for (const rehearsal of rehearsals) {
      const startMs = performance.now();
      await rehearsal.next();
      spentMs += performance.now() - startMs;
      // Lets other calls in.
      await new Promise((resume) => setTimeout(resume));
      signal.throwIfAborted();
    }
  }
}

/** Returns at once. With `anew`, other workers have stored later states. Failures are left for real work to meet. */
export function getReady(plan: Plan, anew: boolean): void {
  stopGettingReady();
  running = new AbortController();
  prepare(plan, anew, running.signal).catch(() => undefined);
}
