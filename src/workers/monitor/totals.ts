/** How far a row has moved since its first reference, however many have followed. */
import { referenceAt } from '../../core/engine/job';
import { mean } from '../../core/statistics/moments';
import { triple, type Triple } from '../../core/basics/triple';
import type { Digest } from './digest';
import { ownOf, type Row } from './rows';

/** Added to a displacement from `fromMs` on, it gives the total since the first reference. */
export interface TotalOffset {
  fromMs: number;
  offsetMm: Triple;
}

/**
 * The first is zero, from −∞. A point takes the mean of its stations. The jump to a new antenna is no movement,
 * so there the total goes on from where the old one was last seen.
 */
export function totalOffsetsIn(row: Row, { leftAtMm }: Digest): TotalOffset[] {
  const stations = ownOf(row, row.planned.job.references);
  const changes = new Set(stations.flatMap((references) => references.slice(1).map(({ fromMs }) => fromMs)));
  const totals: TotalOffset[] = [{ fromMs: -Infinity, offsetMm: [0, 0, 0] }];
  for (const fromMs of Float64Array.from(changes).sort()) {
    const stepsMm = stations.map((references): Triple => {
      const [before, after] = [referenceAt(references, fromMs - 1), referenceAt(references, fromMs)];
      if (!before || !after || before === after) return [0, 0, 0];
      if (after.newAntenna) return leftAtMm.get(fromMs) ?? [0, 0, 0];
      return triple((c) => after.positionMm[c] - before.positionMm[c]);
    });
    const { offsetMm } = totals[totals.length - 1];
    totals.push({ fromMs, offsetMm: triple((c) => offsetMm[c] + mean(stepsMm.map((stepMm) => stepMm[c]))) });
  }
  return totals;
}
