import { hiddenBy, type Hidden } from '../../core/alarms/newReference';
import { paceAt } from '../../core/engine/pace';
import { defaultReferenceMs } from '../../core/engine/reference';
import { concerns, type Rebase } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import type { Plan } from '../monitor/plan';
import { allVerdictsOf, reportingOf, rowsOf, slowMsOf } from '../monitor/rows';

export type HiddenRow = Hidden & { name: string };

/** For each station that a new reference concerns, and each point and difference that it would take along. */
export async function hiddenByReference(plan: Plan, rebase: Rebase): Promise<HiddenRow[]> {
  const { timeMs } = rebase;
  const rovers = roversOf(plan.site).flatMap(({ name, station }) => (concerns(rebase, station.name) ? [name] : []));
  const rows: HiddenRow[] = [];
  for (const row of rowsOf(plan)) {
    const { difference } = reportingOf(row);
    const restsOn = difference ? [difference.from, difference.to] : [row.name, ...row.members];
    if (!restsOn.some((name) => rovers.includes(name))) continue;
    const pace = paceAt(row.planned.paces, timeMs);
    const referenceMs = defaultReferenceMs(slowMsOf(row, pace));
    const aroundMs = Math.min(timeMs, row.planned.job.spans[row.output].endMs);
    const near = { startMs: aroundMs - referenceMs, endMs: aroundMs + 2 * referenceMs };
    const hidden =
      hiddenBy(timeMs, await allVerdictsOf(row, near), pace.blockMs, referenceMs) ??
      hiddenBy(timeMs, await allVerdictsOf(row), pace.blockMs, referenceMs);
    if (hidden) rows.push({ ...hidden, name: row.name });
  }
  return rows;
}
