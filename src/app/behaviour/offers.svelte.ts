/** Offers to expect what a record looks like. Nothing is expected until the user has said so. */
import { SvelteSet } from 'svelte/reactivity';
import type { Offer } from '../../core/behaviour/offer';
import { expectationOf } from '../../core/model/expectation';
import { lightOf } from '../../core/model/verdict';
import { roversOf } from '../../core/model/stations';
import { getPreference, setPreference } from '../../store/preferences';
import { ask, pool, viewer } from '../../workers/monitor/pool';
import { notices } from '../page/notices.svelte';
import { app } from '../site/app.svelte';
import type { Results } from '../site/siteMonitor.svelte';

/** Of a whole site only so many stations are looked at, those that are not green first. */
const MOST_STATIONS = 8;

export interface SiteOffer extends Offer {
  siteId: string;
  /** The rows that show it, and their stations. */
  names: string[];
  stations: string[];
  /** All stations that were looked at show it, so it is offered for the site. */
  whole: boolean;
}

const declined = new SvelteSet<string>();
const keyOf = (siteId: string): string => `offer declined ${siteId}`;

/** For one station, or for the site unless the user has declined that. Call it in a `Query`. */
export function findOffer(
  results: Results,
  only: string | undefined,
  signal: AbortSignal,
): Promise<SiteOffer | undefined> | undefined {
  const { plan, overview, latest } = results;
  const { site } = plan;
  if (!overview.complete || (only === undefined && declined.has(site.id))) return undefined;
  const calm = latest.rows.filter(({ verdict }) => lightOf(verdict) === 'green').map(({ name }) => name);
  const rovers = roversOf(site)
    .filter(({ name }) => (only ?? name) === name && overview.rows.some((row) => row.name === name))
    // A station that has its own expectation, even an empty one, has been thought about.
    .filter(({ station }) => !station.expect && !expectationOf(site, station.name))
    .sort((a, b) => Number(calm.includes(a.name)) - Number(calm.includes(b.name)))
    .slice(0, MOST_STATIONS);
  if (rovers.length === 0) return undefined;
  const names = rovers.map(({ name }) => name);
  return (async () => {
    if (only === undefined && (await getPreference(keyOf(site.id)))) return undefined;
    const runner = (await ask((api) => api.offerTakesLong(plan, names), signal)) ? pool : viewer;
    const offer = await ask((api) => api.offerOf(plan, names), signal, runner);
    const stations = rovers.filter(({ name }) => offer?.names.includes(name)).map(({ station }) => station.name);
    return (
      offer && { ...offer, siteId: site.id, stations, whole: only === undefined && stations.length === rovers.length }
    );
  })();
}

export const acceptOffer = ({ siteId, expect, stations, whole }: SiteOffer): Promise<boolean> =>
  app.editSite((site) => {
    if (whole) site.settings.expect = expect;
    else for (const station of site.stations) if (stations.includes(station.name)) station.expect = expect;
  }, siteId);

export function declineOffer({ siteId }: SiteOffer): void {
  declined.add(siteId);
  void setPreference(keyOf(siteId), true).catch(notices.fail);
}
