/** One station at whatever interval it has, run through the engine with no store. */
import { DAY_MS, periodOfDay, widenTo, type Period } from '../../src/core/basics/time';
import { cadenceOf } from '../../src/core/engine/cadence';
import { runBlocks, startEngine } from '../../src/core/engine/engine';
import { jobAt, type Job } from '../../src/core/engine/job';
import { jointPaces } from '../../src/core/engine/pace';
import { findReferences } from '../../src/core/engine/reference';
import { loadKernels } from '../../src/core/kernels';
import type { Expectation } from '../../src/core/model/expectation';
import { daysVisited, visitsOf } from '../../src/core/model/presence';
import { Quality, seriesWithin, type Series } from '../../src/core/model/series';
import { blockMsOf, defaultSettings, type Settings } from '../../src/core/model/site';
import type { Verdict } from '../../src/core/model/verdict';

export async function jobAlone(series: Series, changes: Partial<Settings> = {}, expect?: Expectation): Promise<Job> {
  const settings = { ...defaultSettings(), ...changes };
  const { timeMs } = series;
  const visits = visitsOf(timeMs);
  const { paces } = cadenceOf(visits, blockMsOf(settings));
  const [pace] = jointPaces([paces]);
  const hasFixed = series.quality.includes(Quality.fixed);
  const { references } = await findReferences(
    { chosen: settings.reference, hasFixed, rebases: [], maintenance: [], paces },
    daysVisited(visits),
    async (day) => seriesWithin(series, periodOfDay(day)),
  );
  const job: Job = {
    inputs: [{ baselineId: 'a', name: 'a', station: 'a', sign: 1 }],
    outputs: ['a'],
    settings,
    references: [references],
    maintenance: [[]],
    hasFixed: [hasFixed],
    expect: [expect],
    limits: [settings.limits],
    spans: [widenTo({ startMs: timeMs[0], endMs: timeMs[timeMs.length - 1] + 1 }, pace.blockMs)],
  };
  return jobAt(job, pace);
}

export const daysFrom = (startMs: number, days: number): Period => ({ startMs, endMs: startMs + days * DAY_MS });

/** Those that are not grey. */
export async function verdictsAlone(series: Series, job?: Job): Promise<Verdict[]> {
  job ??= await jobAlone(series);
  const verdicts: Verdict[] = [];
  for (const result of runBlocks(startEngine(job), job, job.spans[0], [series], await loadKernels()))
    if (result.findings[0]) verdicts.push(result.verdicts[0]);
  return verdicts;
}
