/** Tries a draft of the settings on a site's data. No result of it is stored, and the log is only read. */
import type { Episode } from '../../core/alarms/alarm';
import { forecastOf, type Forecast } from '../../core/alarms/draft';
import { AlarmFinder } from '../../core/alarms/episodes';
import { LIMIT_FLAGS, applyLimits, startLimits } from '../../core/alarms/limits';
import { gpsNow } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { Flag, hasFlag, lightOf } from '../../core/model/verdict';
import { listAlarms } from '../../store/alarms';
import { planSite, type PlannedJob } from '../monitor/plan';
import { rowsOf, subjectOf, verdictsOf, type Row } from '../monitor/rows';
import { trialVerdicts } from '../monitor/stepper';

const apartFromLimits = ({ job, paces, feeds }: PlannedJob): string =>
  JSON.stringify([job, paces, feeds], (key, value: unknown) => (key === 'limits' ? undefined : value));

/** Limits change nothing but flags and lights, so stored verdicts serve for other limits. Undefined if some are missing. */
async function underOtherLimits(rows: Row[], stored: PlannedJob): Promise<Episode[] | undefined> {
  const found: Episode[][] = [];
  for (const row of rows) {
    const subject = subjectOf(row);
    const finder = new AlarmFinder(subject);
    let state = startLimits();
    for await (const { verdicts, missing } of verdictsOf({ ...row, planned: stored })) {
      if (missing) return undefined;
      for (const verdict of verdicts) {
        if (hasFlag(verdict, Flag.rebased)) state = startLimits();
        verdict.flags &= ~LIMIT_FLAGS;
        if (lightOf(verdict) !== 'grey' || hasFlag(verdict, Flag.learningBehaviour))
          applyLimits(verdict, subject.limits, state);
        finder.add(verdict);
      }
    }
    found.push(finder.alarms);
  }
  return found.flat();
}

async function fromTheEngine(rows: Row[], planned: PlannedJob): Promise<Episode[]> {
  const finders = rows.map((row) => new AlarmFinder(subjectOf(row)));
  for await (const chunk of trialVerdicts(planned))
    rows.forEach(({ output }, i) => chunk[output].forEach((verdict) => finders[i].add(verdict)));
  return finders.flatMap(({ alarms }) => alarms);
}

export async function forecastDraft(draft: Site): Promise<Forecast> {
  const stored = new Map((await planSite(draft.id)).jobs.map((planned) => [apartFromLimits(planned), planned]));
  const plan = await planSite(draft.id, draft);
  const allRows = rowsOf(plan);
  const found: Episode[][] = [];
  for (const planned of plan.jobs) {
    const rows = allRows.filter((row) => row.planned === planned);
    const alike = stored.get(apartFromLimits(planned));
    found.push((alike && (await underOtherLimits(rows, alike))) ?? (await fromTheEngine(rows, planned)));
  }
  return forecastOf(await listAlarms(draft.id), found.flat(), gpsNow());
}
