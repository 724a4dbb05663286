/** Works out a few new blocks on the spot, from the states that this worker holds. Longer work is left to the pool. */
import { sum } from '../../core/statistics/moments';
import { readCatalogue } from '../../store/catalogue';
import { startOf, stepJob, type Start } from './analyse';
import type { Plan, PlannedJob } from './plan';
import { MOST_HELD, holdState, type State } from './states';

/** New epochs may finish one chunk and begin the next. */
const MOST_CHUNKS = 2;
/** Of all inputs together: about as much work as it is to start other workers. A block counts for at least its least epochs. */
const MOST_EPOCHS = 500_000;
const LEAST_BLOCK_EPOCHS = 900;

/** Of the job's fastest input. */
function epochsLeft({ chunks, paces, reporting }: PlannedJob, { next, within }: Start): number {
  const intervalMs = Math.min(...reporting.map((own) => own.intervalMs));
  return sum(
    chunks.slice(next).map(({ period, pace }) => {
      const leftMs = period.endMs - Math.max(period.startMs, within?.startMs ?? 0);
      return leftMs / Math.min(intervalMs, paces[pace].blockMs / LEAST_BLOCK_EPOCHS);
    }),
  );
}

/** Takes and returns, per job, the index of its first chunk without results, or −1. */
export async function catchUp({ site, jobs }: Plan, firstMissing: readonly number[]): Promise<number[]> {
  const inputs = sum(jobs.map(({ job }, i) => (firstMissing[i] >= 0 ? job.inputs.length : 0)));
  const catalogue = await readCatalogue(site.id);
  return Promise.all(
    jobs.map(async (planned, i) => {
      const from = firstMissing[i];
      if (from < 0 || inputs > MOST_HELD || planned.chunks.length - from > MOST_CHUNKS) return from;
      try {
        const start = await startOf(planned, from, catalogue);
        if (!(inputs * epochsLeft(planned, start) <= MOST_EPOCHS)) return from;
        const hold = (state: State): void =>
          holdState(planned.siteId, state, state.kind === 'tail' && state.value.endMs === start.tail?.endMs);
        await stepJob(planned, start, { hold });
        return -1;
      } catch {
        // The pool meets the same fault and reports it, and the other jobs go on meanwhile.
        return from;
      }
    }),
  );
}
