/** Works out which results a site should have. Each is named by a fingerprint of all that it depends on. */
import { chunksOf, type Chunk } from '../../core/engine/chunks';
import { jobAt, jobSpan, type Job } from '../../core/engine/job';
import { planJobs, type PacedJob } from '../../core/engine/planning';
import { fingerprint } from '../../core/basics/fingerprint';
import { influencesNamedBy } from '../../core/model/expectation';
import type { Site } from '../../core/model/site';
import { DAY_MS, dayOf, overlaps, spanOf, type Period } from '../../core/basics/time';
import type { Address } from '../../store/derived';
import type { Feed } from '../../store/feeds';
import { influenceVersions } from '../../store/influences';
import { getSite } from '../../store/sites';
import { inputsOf, neighboursOf, type KnownInput, type Reporting } from './inputs';

export interface PlannedChunk extends Chunk {
  fingerprint: string;
}

export interface PlannedJob extends PacedJob {
  siteId: string;
  /** Per input. */
  feeds: Feed[];
  reporting: Reporting[];
  /** In order. Long gaps have none. */
  chunks: PlannedChunk[];
  /** A fingerprint of what holds for all chunks. */
  seed: string;
}

export interface Plan {
  site: Site;
  jobs: PlannedJob[];
  /** From the site's first epoch to its last. */
  extent: Period | undefined;
}

/** A period, with the references and maintenance that bear on it. */
export const termsWithin = ({ references, maintenance }: Job, period: Period): unknown => [
  period,
  references.map((ofInput) => ofInput.filter(({ fromMs }) => fromMs < period.endMs)),
  maintenance.map((ofInput) => ofInput.filter((work) => overlaps(work, period))),
];

/** Each chunk's fingerprint takes in the one before, and of the future nothing, so new epochs redo only their own. */
function chainChunks(
  { job, paces, unlisted }: PacedJob,
  inputs: KnownInput[],
  influences: (period: Period) => string,
): Pick<PlannedJob, 'seed' | 'chunks'> {
  const { references, maintenance: _, spans: __, ...constant } = jobAt(job, paces[0]);
  const events = [...references.flat(), ...paces]
    .map(({ fromMs }) => dayOf(fromMs))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const days = inputs.map((input) => input.days);
  const stepped = [...days.slice(0, job.outputs.length), events];
  const seed = fingerprint([__NUMERICS__, constant, unlisted]);
  let chain = seed;
  const chunks = chunksOf(paces, jobSpan(job), days, stepped).map((chunk) => {
    const { period, pace } = chunk;
    const versions = inputs.map((input) => input.versionWithin(period));
    chain = fingerprint([chain, paces[pace], termsWithin(job, period), influences(period), versions]);
    return { ...chunk, fingerprint: chain };
  });
  return { seed, chunks };
}

/** With a `draft`, that stands in for the stored site, and nothing that follows from it is kept. */
export async function planSite(siteId: string, draft?: Site): Promise<Plan> {
  const site = draft ?? (await getSite(siteId));
  const inputs = await inputsOf(site, !draft);
  const neighbours = site.settings.method === 'spatial' ? await neighboursOf(site, inputs, !draft) : new Map();
  const influences = new Map<string, (period: Period) => string>();
  const jobs: PlannedJob[] = [];
  for (const paced of planJobs(site, inputs, neighbours)) {
    const own = paced.job.inputs.map(({ baselineId }) => inputs.get(baselineId) as KnownInput);
    const names = influencesNamedBy(paced.job.expect ?? []);
    const versions = influences.get(JSON.stringify(names)) ?? (await influenceVersions(siteId, names));
    influences.set(JSON.stringify(names), versions);
    jobs.push({
      ...paced,
      siteId,
      feeds: own.map(({ feed }) => feed),
      reporting: own.map(({ reporting }) => reporting),
      ...chainChunks(paced, own, versions),
    });
  }
  const measured = jobs.flatMap(({ job }) => job.inputs.filter(({ station }) => station !== undefined));
  return {
    site,
    jobs,
    extent: spanOf(measured.map(({ baselineId }) => (inputs.get(baselineId) as KnownInput).extent)),
  };
}

export const addressOf = <Kind extends Address['kind']>(
  kind: Kind,
  name: string,
  { period, fingerprint }: PlannedChunk,
): Address<Kind> => ({ kind, name, day: period.startMs / DAY_MS, fingerprint });
