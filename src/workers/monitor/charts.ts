/** What the charts and the report ask for. */
import type { Period } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import { blockMsOf } from '../../core/model/site';
import { lightOf } from '../../core/model/verdict';
import type { Plan } from './plan';
import { LEVEL_MS, bucketMsOf, levelOf, summariseRow, type Bucket, type Wanted } from './reportRow';
import { allVerdictsOf, reportingOf, rowNamed, verdictsOf } from './rows';

/** About one to a pixel. */
const MOST_BUCKETS = 1000;

export function curvesOf(plan: Plan, wanted: Wanted[], period: Period): Promise<Bucket[][]> {
  const bucketMs = bucketMsOf(period, blockMsOf(plan.site.settings), MOST_BUCKETS);
  return Promise.all(
    wanted.map(
      async (one) => (await summariseRow(verdictsOf(rowNamed(plan, one.name), period), one, bucketMs)).buckets,
    ),
  );
}

/** Per row and time, east, north and up since the first reference. NaN where the row was overdue then. */
export async function levelsAt(plan: Plan, wanted: Wanted[], timesMs: number[]): Promise<Triple[][]> {
  const levels: Triple[][] = [];
  for (const { name, carried } of wanted) {
    const row = rowNamed(plan, name);
    const reachMs = LEVEL_MS + reportingOf(row).patienceMs;
    const levelAt = async (endMs: number): Promise<Triple> => {
      const verdicts = await allVerdictsOf(row, { startMs: endMs - reachMs, endMs });
      const tested = verdicts.filter((verdict) => lightOf(verdict) !== 'grey');
      return levelOf(
        tested.filter((verdict) => verdict.endMs > tested[tested.length - 1].endMs - LEVEL_MS),
        carried,
      );
    };
    levels.push(await Promise.all(timesMs.map(levelAt)));
  }
  return levels;
}
