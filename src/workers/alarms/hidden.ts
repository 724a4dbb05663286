import { hiddenBy, lookedAtMs, type Hidden } from '../../core/alarms/newReference';
import { blockMsOf, concerns, type Rebase } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import type { Plan } from '../monitor/plan';
import { allVerdictsOf, rowsOf } from '../monitor/rows';

export type HiddenRow = Hidden & { name: string };

/** For each station that a new reference concerns, and each point that it would take along. */
export async function hiddenByReference(plan: Plan, rebase: Rebase): Promise<HiddenRow[]> {
  const rovers = roversOf(plan.site).flatMap(({ name, station }) => (concerns(rebase, station.name) ? [name] : []));
  const rows: HiddenRow[] = [];
  for (const row of rowsOf(plan)) {
    if (![row.name, ...row.members].some((name) => rovers.includes(name))) continue;
    const blockMs = blockMsOf(row.planned.job.settings);
    const aroundMs = Math.min(rebase.timeMs, row.planned.job.spans[row.output].endMs);
    const near = { startMs: aroundMs - lookedAtMs(blockMs), endMs: aroundMs + 2 * lookedAtMs(blockMs) };
    const hidden =
      hiddenBy(rebase.timeMs, await allVerdictsOf(row, near), blockMs) ??
      hiddenBy(rebase.timeMs, await allVerdictsOf(row), blockMs);
    if (hidden) rows.push({ ...hidden, name: row.name });
  }
  return rows;
}
