/** A site's state in one light and a word, for the header and the page of all sites. */
import { stands } from '../../core/alarms/alarm';
import { worstLight, type Light } from '../../core/model/light';
import { lightOf } from '../../core/model/verdict';
import { interruptions } from '../importing/interruptions.svelte';
import { app } from './app.svelte';
import { siteLight } from './shownLights';
import type { SiteMonitor } from './siteMonitor.svelte';

export interface SiteState {
  light: Light;
  /** In place of the light's own word. */
  word?: string;
}

export function stateOf(monitor: SiteMonitor): SiteState | undefined {
  const { results, alarms, siteId } = monitor;
  if (!results) return undefined;
  const light =
    monitor === app.monitor
      ? siteLight(results.latest)
      : worstLight(results.latest.rows.map(({ verdict }) => lightOf(verdict)));
  if (light === 'red') return { light };
  // A station that was red when it fell silent is grey, and its alarm still stands.
  if (alarms.some((alarm) => stands(alarm) && (alarm.kind === 'movement' || alarm.kind === 'limit')))
    return { light: 'red', word: 'Alarm stands' };
  if (light !== 'green') return { light };
  if (monitor.openAlarms.length > 0) return { light: 'amber', word: 'Alarm open' };
  if (!results.overview.complete || interruptions.of(siteId).length > 0) return { light: 'grey', word: 'Incomplete' };
  return { light };
}
