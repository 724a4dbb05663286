/** A site's latest lights, as they are told to those who do not see the page. */
import { isOpen } from '../../core/alarms/alarm';
import type { Content } from '../../core/alarms/message';
import { counted, namesText } from '../../core/basics/words';
import { worstLight, type Light } from '../../core/model/light';
import type { Site } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import { lightOf, type Verdict } from '../../core/model/verdict';
import { interruptions } from '../importing/interruptions.svelte';
import { app } from '../site/app.svelte';
import type { Results, SiteMonitor } from '../site/siteMonitor.svelte';
import { arrivals } from './arrivals';

export interface RowState {
  name: string;
  verdict: Verdict;
  /** Not green for a station that has fallen silent. */
  light: Light;
  /** By then newer data should have come. */
  validUntilMs: number;
}

export function rowStates(site: Site, { overview, latest }: Results): RowState[] {
  const stations = new Map(roversOf(site).map(({ name, station }) => [name, station.name]));
  const isSilent = (name: string): boolean => app.live.isSilent(site.id, stations.get(name) ?? name);
  // Files come later than the epochs in them, and less often.
  const { atMs = 0, overdueMs = 0 } = arrivals.get(site.id) ?? {};
  return latest.rows.map(({ name, verdict }, i) => {
    const row = overview.rows[i];
    const silent = (row.members.length > 0 ? row.members : [name]).every(isSilent);
    const light = worstLight([lightOf(verdict), silent ? 'grey' : 'green']);
    return { name, verdict, light, validUntilMs: Math.max(row.overdueMs, row.lastSeenMs + overdueMs - atMs) };
  });
}

export function dailySummary(site: Site, { results, alarms }: SiteMonitor, dayMs: number, nowMs: number): Content {
  const rows = results ? rowStates(site, results) : [];
  const fed = app.live.feeds(site.id);
  const shown = ({ light, validUntilMs }: RowState): Light =>
    worstLight([light, fed || validUntilMs > nowMs ? 'green' : 'grey']);
  const part = (light: Light, word: string): string | false => {
    const names = rows.filter((row) => shown(row) === light).map(({ name }) => name);
    return names.length > 0 && `${names.length} ${word}${light === 'green' ? '' : ` (${namesText(names, 3)})`}`;
  };
  const lights = [part('red', 'red'), part('amber', 'amber'), part('grey', 'not known'), part('green', 'green')];
  const reason = [
    interruptions.of(site.id).length > 0 && 'An import was interrupted.',
    `${counted(alarms.filter(isOpen).length, 'open alarm')}.`,
    `${lights.filter(Boolean).join(', ') || 'No data'}.`,
  ];
  const id = `${site.id} daily ${dayMs}`;
  return { id, state: 'daily', site: site.name, station: '', reason: reason.filter(Boolean).join(' '), timeMs: nowMs };
}
