import { HOUR_MS, type Period } from '../../core/basics/time';
import { writingRaw } from '../../store/raw/records';
import { replaceSolved } from '../../store/solved';

/** Ascending hours as the periods that they fill. */
function periodsOf(hours: readonly number[]): Period[] {
  const periods: Period[] = [];
  for (const startMs of hours.map((hour) => hour * HOUR_MS)) {
    const last = periods.at(-1);
    if (last?.endMs === startMs) last.endMs += HOUR_MS;
    else periods.push({ startMs, endMs: startMs + HOUR_MS });
  }
  return periods;
}

/** Stops solving a baseline. Its positions go only in the given hours, whose raw data can give them again. */
export async function discardBaseline(
  siteId: string,
  ends: { from: string; to: string },
  hours: number[],
): Promise<void> {
  for (const period of periodsOf(hours)) await replaceSolved(siteId, ends, period);
  await writingRaw(siteId, async (records) => {
    for (const kind of ['progress', 'quality', 'checkpoint'] as const) await records.delete(kind, ends.from, ends.to);
  });
}
