/** A site's state in one light and a word, for the header and the page of all sites. */
import { stands } from '../../core/alarms/alarm';
import { isExpected } from '../../core/alarms/reasons';
import { spanText } from '../../core/basics/words';
import type { Light } from '../../core/model/light';
import { interruptions } from '../importing/interruptions.svelte';
import { dataAgeMs, siteLight } from './shownLights';
import type { SiteMonitor } from './siteMonitor.svelte';

export interface SiteState {
  light: Light;
  /** In place of the light's own word. */
  word?: string;
}

export function stateOf(monitor: SiteMonitor): SiteState | undefined {
  const { results, alarms, siteId } = monitor;
  if (!results) return undefined;
  const light = siteLight(results.latest, monitor);
  if (light === 'red') return { light };
  // The lights may be green for a block or two before an alarm has ended.
  if (alarms.some((alarm) => stands(alarm) && (alarm.kind === 'movement' || alarm.kind === 'limit')))
    return { light: 'red', word: 'Alarm stands' };
  if (light === 'amber') return { light };
  if (!results.overview.complete || interruptions.of(siteId).length > 0) return { light: 'grey', word: 'Incomplete' };
  const ageMs = dataAgeMs(monitor);
  if (ageMs !== undefined) return { light: 'grey', word: `Data ${spanText(ageMs)} old` };
  if (light === 'grey') return { light };
  if (monitor.openAlarms.length > 0) return { light: 'amber', word: 'Alarm open' };
  return { light, word: results.latest.rows.some(({ verdict }) => isExpected(verdict)) ? 'As expected' : undefined };
}
