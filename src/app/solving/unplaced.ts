/** Rovers whose raw data has given no position. They have no light that could say so. */
import { HOUR_MS } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import type { Overview } from '../../workers/monitor/overview';
import type { Survey } from '../../workers/solver/survey';
import type { Results } from '../site/siteMonitor.svelte';
import { surveys } from './surveys.svelte';

/** A rover's hourly file may come before the base's. */
const BEHIND_MS = 2 * HOUR_MS;

export function unplacedRovers(site: Site, rows: Overview['rows'], survey: Survey | undefined): string[] {
  if (!survey) return [];
  const seen = new Map(rows.map(({ name, lastSeenMs }) => [name, lastSeenMs]));
  const placedMs = new Map<string, number>();
  for (const { name, station } of roversOf(site))
    placedMs.set(station.name, Math.max(placedMs.get(station.name) ?? -Infinity, seen.get(name) ?? -Infinity));
  const names = survey.stations.flatMap(({ name, period }) => {
    const lastMs = placedMs.get(name) ?? -Infinity;
    if (survey.base !== undefined) return name !== survey.base && period.endMs - lastMs > BEHIND_MS ? name : [];
    // The positions come from elsewhere, at their own pace, and their base has none.
    return lastMs === -Infinity && !site.baselines.some(({ from }) => from === name) ? name : [];
  });
  const mayBeTheBase = survey.base === undefined && site.baselines.some(({ from }) => from === null);
  return mayBeTheBase && names.length === 1 ? [] : names;
}

export const unplacedIn = (results: Results | undefined): string[] =>
  results ? unplacedRovers(results.plan.site, results.overview.rows, surveys.get(results.plan.site.id)) : [];
