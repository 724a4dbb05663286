/** Whether the calibrated method's template leaves real movement alone. */
import { runBlocks, startEngine } from '../../src/core/engine/engine';
import type { Subject } from '../../src/core/evaluation/dissertation';
import { blockDays, jobOver, readDays, withMovement } from '../../src/core/evaluation/source';
import { loadKernels } from '../../src/core/kernels';
import type { Series } from '../../src/core/model/series';
import { blockMsOf } from '../../src/core/model/site';
import { mean } from '../../src/core/statistics/moments';
import { fitLine } from '../../src/core/statistics/line';
import { DAY_MS, HOUR_MS } from '../../src/core/basics/time';
import { COMPONENTS, type Triple } from '../../src/core/basics/triple';
import type { Verdict } from '../../src/core/model/verdict';
import { subjectOf } from './stations';

const ONSET_MS = 7 * DAY_MS + 9 * HOUR_MS;

/** Per output. */
export async function verdictsOf({ group, settings, period, sources }: Subject): Promise<Verdict[][]> {
  const job = await jobOver(group, settings, period, sources);
  const state = startEngine(job);
  const verdicts = group.outputs.map((): Verdict[] => []);
  for (const { day, period: blocks } of blockDays(period, blockMsOf(settings))) {
    for (const result of runBlocks(state, job, blocks, await readDays(sources, day, period), await loadKernels())) {
      result.verdicts.forEach((verdict, output) => verdicts[output].push(verdict));
    }
  }
  return verdicts;
}

async function moved(series: Series, sizeMm: Triple, rampMs: number): Promise<Verdict[]> {
  const onsetMs = series.timeMs[0] + ONSET_MS;
  const [verdicts] = await verdictsOf(subjectOf('calibrated', [withMovement(series, { onsetMs, sizeMm, rampMs })]));
  return verdicts.filter(({ startMs, sMm }) => startMs >= onsetMs && sMm[0] > 0);
}

/** The share of a step that shows so many days later, in its worst component and the two hours where most is lost. */
export async function stepKept(series: Series, sizeMm: Triple, days: number[]): Promise<number[]> {
  const [still, stepped] = [await moved(series, [0, 0, 0], 0), await moved(series, sizeMm, 0)];
  const stillAt = new Map(still.map((verdict) => [verdict.startMs, verdict]));
  return days.map((day) => {
    const fromMs = stepped[0].startMs + day * DAY_MS;
    const blocks = stepped.filter(
      ({ startMs }) => startMs >= fromMs && startMs < fromMs + 2 * HOUR_MS && stillAt.has(startMs),
    );
    return Math.min(
      ...COMPONENTS.map(
        (c) =>
          mean(blocks.map(({ startMs, meanMm }) => meanMm[c] - (stillAt.get(startMs) as Verdict).meanMm[c])) /
          sizeMm[c],
      ),
    );
  });
}

/** The slope of the displacements, per component, when all three creep at that rate. */
export async function creepMeasured(series: Series, mmPerDay: number): Promise<number[]> {
  const verdicts = await moved(series, [1000 * mmPerDay, 1000 * mmPerDay, 1000 * mmPerDay], 1000 * DAY_MS);
  return COMPONENTS.map(
    (c) =>
      fitLine(
        verdicts.map(({ startMs }) => startMs),
        verdicts.map(({ meanMm }) => meanMm[c]),
      ).mmPerDay,
  );
}
