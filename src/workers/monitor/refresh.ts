/** One refresh of a site, in the viewer: its plan and, unless long work is due, all that the page shows. */
import { putDerived } from '../../store/derived';
import { catchUp } from './catchUp';
import { overviewOf, type Overview } from './overview';
import { planSite, type Plan } from './plan';
import { snapshotOf, type Snapshot } from './snapshot';
import { surveyGrowth, surveyResults } from './survey';
import { stopGettingReady } from './warmUp';

/** Both are missing for a site without data. */
interface Shown {
  overview?: Overview;
  latest?: Snapshot;
}

interface Refreshed {
  plan: Plan;
  /** Per job, the index of its first chunk that is left to the pool, or −1. */
  firstMissing: number[];
  shown?: Shown;
}

/** By site, the last plan whose results were all there. */
const completed = new Map<string, Plan>();

export async function resultsOf(plan: Plan): Promise<Shown> {
  if (!plan.extent) return {};
  const [overview, latest] = await Promise.all([overviewOf(plan), snapshotOf(plan)]);
  if (overview?.complete) completed.set(plan.site.id, plan);
  return { overview, latest };
}

/** Unless it `mayWork`, what is missing stays so. */
export async function refreshSite(siteId: string, mayWork: boolean): Promise<Refreshed> {
  const before = completed.get(siteId);
  completed.delete(siteId);
  const plan = await planSite(siteId);
  const growth = before && surveyGrowth(before, plan);
  const missing = growth?.firstMissing ?? (await surveyResults(plan));
  if (missing.some((from) => from >= 0)) stopGettingReady();
  let firstMissing = mayWork ? await catchUp(plan, missing) : missing;
  const isDone = firstMissing.every((from) => from < 0);
  // Another tab may have done the long work already.
  if (growth && !isDone) firstMissing = await surveyResults(plan);
  const shown = isDone || !mayWork ? await resultsOf(plan) : undefined;
  // Whatever is left behind goes with the next full survey.
  if (growth && isDone) setTimeout(() => putDerived(siteId, [], growth.obsolete).catch(() => undefined));
  return { plan, firstMissing, shown };
}
