/** What raw data a site has, what has become of it, and what stands in the way. */
import { spanOf, type Period } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import { compareNames } from '../../core/model/site';
import { STATUSES } from '../../core/solver/solution';
import { sum } from '../../core/statistics/moments';
import { hoursOf, rawStationsOf } from '../../store/raw/observations';
import { RawRecords } from '../../store/raw/records';
import { getSite } from '../../store/sites';
import { baseAmong, commonHours } from './plan';
import { problemsOf, type Problem, type SolvedBaseline, type SurveyFacts } from './problems';

export interface Survey extends SurveyFacts {
  /** Types of antenna that have a model. */
  antennaTypes: number;
  problems: Problem[];
}

export async function surveySolving(siteId: string): Promise<Survey> {
  const [site, records] = [await getSite(siteId), new RawRecords(siteId)];
  const [raw, solved, orbitDays, antennaTypes] = await Promise.all([
    rawStationsOf(records, site),
    records.list('progress'),
    records.numbers('orbits'),
    records.count('antennas'),
  ]);
  const base = baseAmong(site, [...raw.keys()]);
  const ofBase = base === undefined ? undefined : raw.get(base);
  const locatedM: Triple | undefined = ofBase && (await records.get('place', ofBase[0].name))?.ecefM;
  const stations = [...raw].map(([name, parts]) => {
    const hours = parts.flatMap((part) => part.hours);
    const shared = new Set(commonHours(ofBase, parts));
    return {
      name,
      period: spanOf(hours) as Period,
      epochs: sum(hours.map(({ epochs }) => epochs)),
      bytes: sum(hours.map(({ bytes }) => bytes)),
      hours: hoursOf(parts).length,
      hoursWithBase: shared.size,
    };
  });
  const baselines = solved.map((progress): SolvedBaseline => {
    const { from, to, link, days, latestM: enuM, latestStatus, lastFixedMs, mapChangedMs } = progress;
    const counts = STATUSES.map((_, status) => sum(Object.values(days).map((ofDay) => ofDay[status])));
    return {
      from,
      to,
      link,
      days,
      epochs: sum(counts),
      fixed: counts[0],
      enuM,
      latestStatus,
      lastFixedMs,
      mapChangedMs,
    };
  });
  const facts: SurveyFacts = {
    base,
    baseEcefM: site.solver?.baseEcefM ?? locatedM,
    locatedM,
    stations: stations.sort((a, b) => compareNames(a.name, b.name)),
    orbitDays,
    baselines: baselines.sort((a, b) => Number(a.link) - Number(b.link) || compareNames(a.to, b.to)),
  };
  return { ...facts, antennaTypes, problems: problemsOf(facts) };
}
