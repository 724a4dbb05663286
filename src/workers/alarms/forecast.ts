/** Tries a draft of the settings on a site's data. Nothing is stored, and the log is only read. */
import { forecastOf, type Forecast } from '../../core/alarms/draft';
import { AlarmFinder } from '../../core/alarms/episodes';
import { gpsNow } from '../../core/basics/time';
import { runBlocks, startEngine } from '../../core/engine/engine';
import { planJobs } from '../../core/engine/job';
import { loadKernels } from '../../core/kernels';
import { blockMsOf, type Site } from '../../core/model/site';
import { splitByDay } from '../../core/basics/time';
import { jobSpan } from '../../core/engine/job';
import { listAlarms } from '../../store/alarms';
import { readInputs } from '../monitor/analyse';
import { planSite } from '../monitor/plan';

export async function forecastDraft(draft: Site): Promise<Forecast> {
  const { jobs } = await planSite(draft.id);
  const facts = new Map(
    jobs.flatMap(({ job }) =>
      job.inputs.map(
        ({ baselineId }, i) =>
          [
            baselineId,
            { extent: job.spans[i] ?? jobSpan(job), hasFixed: job.hasFixed[i], references: job.references[i] },
          ] as const,
      ),
    ),
  );
  const kernels = await loadKernels();
  const finders: AlarmFinder[] = [];
  for (const job of planJobs(draft, facts, new Map())) {
    const { method } = job.settings;
    const own = job.outputs.map(
      (name, i) =>
        new AlarmFinder({
          name,
          isPoint: i >= job.inputs.length,
          method,
          limits: job.limits[i],
          blockMs: blockMsOf(job.settings),
        }),
    );
    const state = startEngine(job);
    for (const { day, period } of splitByDay(jobSpan(job)))
      for (const { verdicts } of runBlocks(
        state,
        job,
        period,
        await readInputs({ siteId: draft.id, job, days: [] }, day),
        kernels,
      ))
        verdicts.forEach((verdict, i) => own[i].add(verdict));
    finders.push(...own);
  }
  return forecastOf(
    await listAlarms(draft.id),
    finders.flatMap(({ alarms }) => alarms),
    gpsNow(),
  );
}
