/** A report's rows: each with its state at the period's end, and what the period held. */
import { overlaps, type Period } from '../../core/basics/time';
import { worstLight } from '../../core/model/light';
import { concerns } from '../../core/model/site';
import { shownRows, type ShownRow } from '../../app/site/shownLights';
import type { Results } from '../../app/site/siteMonitor.svelte';
import type { ReportData, ReportRow } from '../../workers/monitor/report';
import { coverageOf } from './gaps';

/** Up to this many points, each gets its chart unasked. Three fill a page. */
export const MOST_CHARTS = 16;

export interface Entry extends ShownRow {
  summary: ReportRow;
  maintenance: Period[];
  gaps: Period[];
  testedShare: number;
}

export function entriesOf(results: Results, { period, rows, snapshot = results.latest }: ReportData): Entry[] {
  const { plan, overview } = results;
  const summaries = new Map(rows.map((row) => [row.name, row]));
  return shownRows(snapshot, { results }).flatMap((row) => {
    const { about } = row;
    const summary = summaries.get(row.name);
    if (!summary) return [];
    // A last verdict of green says nothing about the time after the next was due.
    const outlasted = period.endMs > Math.max(overview.endMs, about.slow || about.sleeps ? about.overdueMs : 0);
    const [light, concern] = [row.light, row.concern].map((own) => worstLight([own, outlasted ? 'grey' : 'green']));
    const maintenance = plan.site.maintenance.filter(
      (work) => overlaps(work, period) && summary.stations.some((station) => concerns(work, station)),
    );
    return { ...row, light, concern, summary, maintenance, ...coverageOf(about, period, maintenance) };
  });
}
