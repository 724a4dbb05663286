/** All that a report says about a period. It reads stored verdicts only, and no epochs. */
import { METHODS } from '../../core/methods';
import { blockMsOf } from '../../core/model/site';
import { sum } from '../../core/statistics/moments';
import { overlaps, widenTo, type Period } from '../../core/basics/time';
import { listImports } from '../../store/imports';
import { snapshotOf, type Snapshot } from './snapshot';
import { behaviourOf } from './behaviour';
import type { Plan } from './plan';
import { rowsOf, verdictsOf } from './rows';
import { bucketMsOf, summariseRow, type RowSummary, type Wanted } from './reportRow';

/** About one per half millimetre of an A4 page. */
const MOST_BUCKETS = 320;

export interface ReportRow extends RowSummary, Wanted {
  /** The stations whose new references and maintenance concern it. */
  stations: string[];
  /** Among the epochs of the imports that touch the period; NaN for a point or a difference. */
  fixedShare: number;
  /** Where something is expected. */
  behaviour: Awaited<ReturnType<typeof behaviourOf>>;
}

export interface ReportData {
  /** Widened to whole blocks. */
  period: Period;
  /** The time that one point of a chart stands for, unless a block is longer. */
  bucketMs: number;
  method: { label: string; summary: string };
  rows: ReportRow[];
  /** The period's last block. None where the period reaches the site's latest. */
  snapshot?: Snapshot;
}

/** Without `allCharts`, behaviour is worked out only for the rows that were red, since it replays their last chunk. */
export async function reportOf(plan: Plan, asked: Period, wanted: Wanted[], allCharts: boolean): Promise<ReportData> {
  const { id, settings } = plan.site;
  const blockMs = blockMsOf(settings);
  const period = widenTo(asked, blockMs);
  const bucketMs = bucketMsOf(period, blockMs, MOST_BUCKETS);
  const imports = (await listImports(id)).filter((record) => overlaps(record, period));
  const rows: ReportRow[] = [];
  for (const row of rowsOf(plan)) {
    const { name, members, output, planned } = row;
    const [{ inputs }, { difference }] = [planned.job, planned.reporting[0]];
    const baselineId = members.length > 0 || difference ? undefined : inputs[output].baselineId;
    const own = imports.filter((record) => record.baselineId === baselineId);
    const drawn = wanted.find((one) => one.name === name) ?? { name, carried: [] };
    const summarised = await summariseRow(verdictsOf(row, period), drawn, bucketMs);
    rows.push({
      ...drawn,
      stations: difference
        ? [difference.from, difference.to]
        : (members.length > 0 ? inputs : [inputs[output]]).flatMap(({ station }) => station ?? []),
      fixedShare: sum(own.map(({ fixed }) => fixed)) / sum(own.map(({ epochs }) => epochs)),
      behaviour: allCharts || summarised.lights.red > 0 ? await behaviourOf(plan, name, period) : undefined,
      ...summarised,
    });
  }
  const { label, summary } = METHODS[settings.method];
  const snapshot = period.endMs < (plan.extent as Period).endMs ? await snapshotOf(plan, period.endMs - 1) : undefined;
  return { period, bucketMs, method: { label, summary }, rows, snapshot };
}
