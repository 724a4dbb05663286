/** Works out which results a site should have. Each is named by a fingerprint of all that it depends on. */
import { jobSpan, planJobs, type BaselineFacts, type Job, type Reference } from '../../core/engine/job';
import { bestNeighbours, profileOver, type Profile } from '../../core/engine/neighbours';
import { findReferences, referencePlan } from '../../core/engine/reference';
import { fingerprint } from '../../core/basics/fingerprint';
import type { Baseline, Site } from '../../core/model/site';
import { isLink, roversOf } from '../../core/model/stations';
import { dayOf, overlaps, spanOf, splitByDay, type Period } from '../../core/basics/time';
import { getDerived, putDerived, type Address } from '../../store/derived';
import { listImports } from '../../store/imports';
import { dayVersions, readDay } from '../../store/pieces';
import { getSite } from '../../store/sites';

export interface PlannedDay {
  day: number;
  /** The blocks of that day within the job's span. */
  period: Period;
  fingerprint: string;
}

export interface PlannedJob {
  siteId: string;
  job: Job;
  days: PlannedDay[];
}

export interface Plan {
  site: Site;
  jobs: PlannedJob[];
  /** From the site's first epoch to its last. */
  extent: Period | undefined;
}

type Versions = Map<number, string>;

const versionsUpTo = (versions: Versions, lastDay: number): string =>
  fingerprint([...versions].filter(([day]) => day <= lastDay));

/** A result that is missing is worked out again, so failing to keep one, as on a full disk, stops nothing here. */
const keepIfPossible = (...args: Parameters<typeof putDerived>): Promise<void> =>
  putDerived(...args).catch(() => undefined);

async function referencesOf(
  site: Site,
  baseline: Baseline,
  versions: Versions,
  hasFixed: boolean,
): Promise<Reference[]> {
  const plan = referencePlan(site, baseline.to, hasFixed);
  const address: Address<'references'> = {
    kind: 'references',
    name: baseline.id,
    day: 0,
    fingerprint: fingerprint([__NUMERICS__, plan, baseline.swapped]),
  };
  const stored = await getDerived(site.id, address);
  if (stored && stored.inputs === versionsUpTo(versions, stored.lastDayNeeded)) return stored.references;
  const found = await findReferences(plan, [...versions.keys()], (day) => readDay(site.id, baseline, day));
  await keepIfPossible(site.id, [
    { ...address, value: { ...found, inputs: versionsUpTo(versions, found.lastDayNeeded) } },
  ]);
  return found.references;
}

async function neighboursOf(
  site: Site,
  facts: Map<string, BaselineFacts>,
  versions: Map<string, Versions>,
): Promise<Map<string, string>> {
  const rovers = roversOf(site).flatMap(({ name, baseline }) => {
    const period = facts.get(baseline.id)?.references[0]?.period;
    return period
      ? [
          {
            name,
            baseline,
            period,
            inputs: versionsUpTo(versions.get(baseline.id) as Versions, dayOf(period.endMs - 1)),
          },
        ]
      : [];
  });
  const address: Address<'neighbours'> = {
    kind: 'neighbours',
    name: '',
    day: 0,
    fingerprint: fingerprint([__NUMERICS__, rovers]),
  };
  let pairs = await getDerived(site.id, address);
  if (!pairs) {
    const profiles: Profile[] = [];
    for (const { name, baseline, period } of rovers) {
      profiles.push({
        name,
        station: baseline.to,
        ...(await profileOver(period, (day) => readDay(site.id, baseline, day))),
      });
    }
    pairs = bestNeighbours(profiles);
    await keepIfPossible(site.id, [{ ...address, value: pairs }]);
  }
  return new Map(pairs);
}

/** Each day's fingerprint takes in the day before, and of the future nothing, so new epochs redo only their own days. */
function chainDays(job: Job, versions: Versions[]): PlannedDay[] {
  const { references, maintenance, spans: _, ...constant } = job;
  let chain = fingerprint([__NUMERICS__, constant]);
  return splitByDay(jobSpan(job)).map(({ day, period }) => {
    chain = fingerprint([
      chain,
      period,
      versions.map((ofInput) => ofInput.get(day)),
      references.map((ofInput) => ofInput.filter(({ fromMs }) => fromMs < period.endMs)),
      maintenance.map((ofInput) => ofInput.filter((work) => overlaps(work, period))),
    ]);
    return { day, period, fingerprint: chain };
  });
}

export async function planSite(siteId: string): Promise<Plan> {
  const site = await getSite(siteId);
  const imports = await listImports(siteId);
  const versions = new Map<string, Versions>();
  const facts = new Map<string, BaselineFacts>();
  for (const baseline of site.baselines) {
    const own = imports.filter(({ baselineId }) => baselineId === baseline.id);
    const [extent, hasFixed] = [spanOf(own), own.some(({ fixed }) => fixed > 0)];
    if (!extent) continue;
    const ofBaseline = await dayVersions(siteId, baseline.id);
    versions.set(baseline.id, ofBaseline);
    facts.set(baseline.id, {
      extent,
      hasFixed,
      references: isLink(site, baseline) ? [] : await referencesOf(site, baseline, ofBaseline, hasFixed),
    });
  }
  const neighbours = site.settings.method === 'spatial' ? await neighboursOf(site, facts, versions) : new Map();
  const jobs = planJobs(site, facts, neighbours).map((job) => ({
    siteId,
    job,
    days: chainDays(
      job,
      job.inputs.map(({ baselineId }) => versions.get(baselineId) as Versions),
    ),
  }));
  const measured = jobs.flatMap(({ job }) => job.inputs.filter(({ station }) => station !== undefined));
  return {
    site,
    jobs,
    extent: spanOf(measured.map(({ baselineId }) => (facts.get(baselineId) as BaselineFacts).extent)),
  };
}

export const addressOf = <Kind extends Address['kind']>(
  kind: Kind,
  name: string,
  { day, fingerprint }: PlannedDay,
): Address<Kind> => ({ kind, name, day, fingerprint });
