/** Brings a site's solved positions up to date with its raw data. */
import { proxy } from 'comlink';
import { sum } from '../../core/statistics/moments';
import { newId } from '../../store/database';
import { hasRawData } from '../../store/raw/presence';
import { pool, viewer } from '../../workers/monitor/pool';
import { WORKERS_FOR_LONG_WORK } from '../../workers/runner';
import type { SolveJob } from '../../workers/solver/plan';
import { solverPool } from '../../workers/solver/pool';
import type { Task } from '../page/activity.svelte';
import { exclusively } from '../storage/lock';
import { allowingForStart } from './starting';
import { surveys } from './surveys.svelte';

/** Live data brings no more at a time. One worker that is warm does that for less than it costs to start others. */
const LIGHT_HOURS = 6;
/** So many take several seconds. */
const LONG_HOURS = 500;

async function solveAll(jobs: SolveJob[], task: Task, signal: AbortSignal): Promise<void> {
  if (jobs.length > 0) task.step('Solving the baselines', sum(jobs.map(({ hours }) => hours.length)));
  const onHours = (count: number): void => void (task.done += count);
  const inTurn = jobs.every(({ checkpoint, hours }) => hours.length <= (checkpoint === undefined ? 1 : LIGHT_HOURS));
  const runs: Promise<void>[] = [];
  const round = newId();
  let left = jobs.length;
  // The core that falls idle first finds the references of the baselines that are done.
  const onSolved = (siteId: string): void => {
    if (!inTurn && --left === WORKERS_FOR_LONG_WORK - 1)
      viewer.run((api) => api.planSite(siteId)).catch(() => undefined);
  };
  // The import's workers would only hold memory meanwhile.
  if (sum(jobs.map(({ hours }) => hours.length)) > LONG_HOURS) pool.rest(0);
  for (const job of jobs) {
    const solving = solverPool.run((api) => api.solveBaseline(job, proxy(onHours), round), signal);
    runs.push(solving.then(() => onSolved(job.siteId)));
    if (inTurn) await Promise.allSettled(runs);
  }
  for (const outcome of await Promise.allSettled(runs)) if (outcome.status === 'rejected') throw outcome.reason;
}

/** For when a core falls idle before raw data is to be solved. */
export function startSolverEarly(): void {
  for (let i = 0; i < WORKERS_FOR_LONG_WORK; i++) solverPool.run((api) => api.started()).catch(() => undefined);
}

/** False for a site without raw data. What is cut off by `signal` is taken up by the next call. */
export async function solveSite(siteId: string, task: Task, signal: AbortSignal): Promise<boolean> {
  if (!(await hasRawData(siteId))) return surveys.delete(siteId);
  try {
    await exclusively(`solving ${siteId}`, async () => {
      await solveAll(await solverPool.run((api) => api.planRovers(siteId), signal), task, signal);
      await solveAll(await solverPool.run((api) => api.planLinks(siteId), signal), task, signal);
    });
  } finally {
    solverPool.rest(1);
    const survey = await solverPool.run((api) => api.surveySolving(siteId));
    surveys.set(siteId, { ...survey, problems: allowingForStart(siteId, survey.problems) });
  }
  return true;
}
