/** A site's latest lights, as they are told to those who do not see the page. */
import { isOpen } from '../../core/alarms/alarm';
import type { Content } from '../../core/alarms/message';
import { counted, namesText } from '../../core/basics/words';
import { worstLight, type Light } from '../../core/model/light';
import type { Site } from '../../core/model/site';
import type { Verdict } from '../../core/model/verdict';
import { interruptions } from '../importing/interruptions.svelte';
import { app } from '../site/app.svelte';
import { shownRows } from '../site/shownLights';
import type { Results, SiteMonitor } from '../site/siteMonitor.svelte';
import { unplacedIn } from '../solving/unplaced';
import { arrivals } from './arrivals';

export interface RowState {
  name: string;
  verdict: Verdict;
  /** As in the headline: a station that has fallen silent is not green, and stays red if it was. */
  light: Light;
  /** By then newer data should have come. */
  validUntilMs: number;
}

export function rowStates(site: Site, results: Results): RowState[] {
  // Files come later than the epochs in them, and less often.
  const { atMs = 0, overdueMs = 0 } = arrivals.get(site.id) ?? {};
  return shownRows(results.latest, { results }).map(({ name, verdict, concern, about }) => {
    const validUntilMs = Math.max(about.overdueMs, about.lastSeenMs + overdueMs - atMs);
    return { name, verdict, light: concern, validUntilMs };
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
  const unplaced = unplacedIn(results);
  const reason = [
    interruptions.of(site.id).length > 0 && 'An import was interrupted.',
    unplaced.length > 0 && `No position for ${namesText(unplaced, 3)}.`,
    `${counted(alarms.filter(isOpen).length, 'open alarm')}.`,
    `${lights.filter(Boolean).join(', ') || 'No data'}.`,
  ];
  const id = `${site.id} daily ${dayMs}`;
  return { id, state: 'daily', site: site.name, station: '', reason: reason.filter(Boolean).join(' '), timeMs: nowMs };
}
