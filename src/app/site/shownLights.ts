/** The lights as the page shows them now: a station that has fallen silent is not green, whatever its last verdict. */
import { worstLight, type Light } from '../../core/model/light';
import { roversOf } from '../../core/model/stations';
import { lightOf } from '../../core/model/verdict';
import type { Snapshot } from '../../workers/monitor/overview';
import { app } from './app.svelte';

/** Whether a station has fallen silent, or all the stations of a point. */
export function isSilent(name: string): boolean {
  const { site, overview } = app;
  if (!site) return false;
  const members = overview?.rows.find((row) => row.name === name)?.members ?? [];
  if (members.length > 0) return members.every(isSilent);
  return app.live.isSilent(site.id, roversOf(site).find((rover) => rover.name === name)?.station.name ?? name);
}

export function rowLight(snapshot: Snapshot, { name, verdict }: Snapshot['rows'][number]): Light {
  const silent = snapshot === app.results?.latest && isSilent(name);
  return worstLight([lightOf(verdict), silent ? 'grey' : 'green']);
}

export const siteLight = (snapshot: Snapshot): Light => worstLight(snapshot.rows.map((row) => rowLight(snapshot, row)));
