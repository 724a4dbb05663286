/** All that a report says about a period. It reads stored verdicts only, and no epochs. */
import { METHODS } from '../../core/methods';
import { blockMsOf } from '../../core/model/site';
import { sum } from '../../core/statistics/moments';
import { overlaps, widenTo, type Period } from '../../core/basics/time';
import { listImports } from '../../store/imports';
import { snapshotOf, type Snapshot } from './overview';
import type { Plan } from './plan';
import { rowsOf, verdictsOf } from './rows';
import { bucketMsOf, summariseRow, type RowSummary } from './reportRow';

export interface ReportRow extends RowSummary {
  name: string;
  /** A point's stations; empty for a station. */
  members: string[];
  /** The stations whose new references and maintenance concern it. */
  stations: string[];
  /** Among the epochs of the imports that touch the period; NaN for a point. */
  fixedShare: number;
}

export interface ReportData {
  /** Widened to whole blocks. */
  period: Period;
  /** The time that one point of a chart stands for. */
  bucketMs: number;
  method: { label: string; summary: string };
  rows: ReportRow[];
  /** The period's last block, or the site's latest where the period reaches that far. */
  snapshot: Snapshot;
  reachesLatest: boolean;
  /** The period goes on after the site's last block. */
  outlastsData: boolean;
}

export async function reportOf(plan: Plan, asked: Period): Promise<ReportData> {
  const { id, settings } = plan.site;
  const blockMs = blockMsOf(settings);
  const period = widenTo(asked, blockMs);
  const imports = (await listImports(id)).filter((record) => overlaps(record, period));
  const rows: ReportRow[] = [];
  for (const row of rowsOf(plan)) {
    const { name, members, output, planned } = row;
    const { inputs } = planned.job;
    const own = members.length > 0 ? [] : imports.filter(({ baselineId }) => baselineId === inputs[output].baselineId);
    rows.push({
      name,
      members,
      stations: (members.length > 0 ? inputs : [inputs[output]]).flatMap(({ station }) => station ?? []),
      fixedShare: sum(own.map(({ fixed }) => fixed)) / sum(own.map(({ epochs }) => epochs)),
      ...(await summariseRow(verdictsOf(row, period), period, blockMs)),
    });
  }
  const beyondMs = period.endMs - (plan.extent as Period).endMs;
  const { label, summary } = METHODS[settings.method];
  return {
    period,
    bucketMs: bucketMsOf(period, blockMs),
    method: { label, summary },
    rows,
    snapshot: await snapshotOf(plan, beyondMs >= 0 ? undefined : period.endMs - 1),
    reachesLatest: beyondMs >= 0,
    outlastsData: beyondMs >= blockMs,
  };
}
