/** From a site to its jobs. */
import { METHODS } from '../methods';
import { groupPerRover } from '../methods/blockTest';
import type { Group } from '../methods/method';
import { expectationOf, type Expectation } from '../model/expectation';
import { maintenanceOf, type Limits, type Site } from '../model/site';
import { differencesOf } from '../model/stations';
import { floorTo, spanOf, type Period } from '../basics/time';
import { jobAt, type Job, type Reference } from './job';
import { jointPaces, paceAt, widenToBlocks, type JointPace, type Pace } from './pace';

/** What is known about a baseline or a difference that has epochs. */
export interface InputFacts {
  extent: Period;
  hasFixed: boolean;
  references: Reference[];
  paces: Pace[];
}

export interface PacedJob {
  /** At its latest pace. */
  job: Job;
  paces: JointPace[];
  /** Outputs that get their row from another job: the faster stations of a point that is held to its slowest. */
  unlisted: string[];
}

/** What the user has set for one input. */
interface Terms {
  maintenance: Period[];
  limits?: Limits;
  expect?: Expectation;
}

/** A new reference begins with the block that holds its first epoch, or else with the next whole block. */
function onBlocks(reference: Reference, paces: readonly JointPace[]): Reference {
  const { fromMs, period } = reference;
  if (fromMs === -Infinity) return reference;
  const { startMs, endMs } = widenToBlocks(paces, { startMs: fromMs, endMs: fromMs + 1 });
  const firstMs = floorTo(period.startMs, paceAt(paces, period.startMs).blockMs);
  return { ...reference, fromMs: startMs === fromMs ? fromMs : Math.min(endMs, firstMs) };
}

function jobOf(site: Site, { inputs, outputs }: Group, known: InputFacts[], terms: Terms[]): PacedJob {
  const { settings } = site;
  const paces = jointPaces(
    known.map((facts) => facts.paces),
    Math.min(inputs.length, outputs.length),
  );
  const spans = known.map(({ extent }) => widenToBlocks(paces, extent));
  const limits = terms.map((own) => own.limits);
  const job: Job = {
    inputs,
    outputs,
    settings: { ...settings, expect: undefined },
    references: known.map(({ references }) => references.map((reference) => onBlocks(reference, paces))),
    maintenance: terms.map(({ maintenance }) => maintenance),
    hasFixed: known.map(({ hasFixed }) => hasFixed),
    expect: terms.map(({ expect }) => expect),
    // A point takes the limits of the first of its stations that has its own.
    limits: outputs.map((_, i) => (i < inputs.length ? limits[i] : limits.find(Boolean)) ?? settings.limits),
    spans: outputs.map((_, i) => spans[i] ?? spanOf(spans)),
  };
  const keepsOwnPace = (own: Pace[]): boolean =>
    own.length === paces.length &&
    own.every(({ fromMs, blockMs }, k) => fromMs === paces[k].fromMs && blockMs === paces[k].blockMs);
  const unlisted = outputs.filter((_, i) => i < inputs.length && !keepsOwnPace(known[i].paces));
  return { job: jobAt(job, paces[paces.length - 1]), paces, unlisted };
}

/** `facts` go by the ids of baselines and differences. */
export function planJobs(
  whole: Site,
  facts: ReadonlyMap<string, InputFacts>,
  neighbours: ReadonlyMap<string, string>,
): PacedJob[] {
  const site = { ...whole, baselines: whole.baselines.filter(({ id }) => facts.has(id)) };
  const termsOf = (station: string | undefined): Terms => ({
    maintenance: station === undefined ? [] : maintenanceOf(site, station),
    limits: site.stations.find(({ name }) => name === station)?.limits,
    expect: expectationOf(site, station),
  });
  const plan = (group: Group, terms = group.inputs.map(({ station }) => termsOf(station))): PacedJob =>
    jobOf(
      site,
      group,
      group.inputs.map(({ baselineId }) => facts.get(baselineId) as InputFacts),
      terms,
    );

  const jobs = METHODS[site.settings.method].groups(site, neighbours).map((group) => plan(group));
  const unlisted = new Set(jobs.flatMap((job) => job.unlisted));
  const apart = groupPerRover(site).filter(({ outputs }) => unlisted.has(outputs[0]));
  const differences = differencesOf(site).map(({ id, name, to, from, limits }) => {
    const [a, b] = [termsOf(to.station.name), termsOf(from.station.name)];
    const terms = { maintenance: [...a.maintenance, ...b.maintenance], limits, expect: a.expect ?? b.expect };
    return plan({ inputs: [{ baselineId: id, name, station: to.station.name, sign: 1 }], outputs: [name] }, [terms]);
  });
  return [...jobs, ...apart.map((group) => plan(group)), ...differences];
}
