/** What the multipath map takes off, and what it must leave. */
import { DAY_MS, floorTo, type Period } from '../../../src/core/basics/time';
import { norm, triple, type Triple } from '../../../src/core/basics/triple';
import { evaluateAsMonitor, medianMinutesToRed } from '../../../src/core/evaluation/monitor';
import { loadKernels } from '../../../src/core/kernels';
import { concatSeries, seriesWithin, type Series } from '../../../src/core/model/series';
import { rawScenario } from '../../../src/core/simulation/raw/scenario';
import { fitLine } from '../../../src/core/statistics/line';
import { mean } from '../../../src/core/statistics/moments';
import { printTable, subjectOf } from '../stations';
import { asRinex, listed } from './accuracy';
import { blockScatterMm, errorsOf, meanMm } from './fixes';
import { simulatePair, solvePair, withMovement, type Pair } from './pairs';
import { hasRtklib, runRtklib } from './rtklib';

/** Counted from 0 at the pair's first midnight. */
export function daysOfPair({ base }: Pair, from: number, to: number): Period {
  const firstMs = floorTo(base.timeMs[1], DAY_MS);
  return { startMs: firstMs + from * DAY_MS, endMs: firstMs + to * DAY_MS };
}

const errorsUnder = (pair: Pair, multipathMap = true): Series => errorsOf(solvePair(pair, { multipathMap }), pair.enuM);

/** What the solution shows of a movement east, given in millimetres by the day: the moved one less the still one. */
export function shownOf(pair: Pair, still: Series, eastMm: (day: number) => number): Series {
  const dayOf = (timeMs: number): number => (timeMs - daysOfPair(pair, 0, 1).startMs) / DAY_MS;
  const moved = errorsUnder(withMovement(pair, (timeMs) => [eastMm(dayOf(timeMs)) / 1000, 0, 0]));
  const at = new Map([...still.timeMs].map((timeMs, i) => [timeMs, i]));
  const less = (c: number) => (value: number, i: number) =>
    value - (still.enuMm[c][at.get(moved.timeMs[i]) ?? -1] ?? 0);
  return { ...moved, enuMm: triple((c) => moved.enuMm[c].map(less(c))) };
}

export const stepKept = (pair: Pair, still: Series, lastDay: number): number =>
  meanMm(
    shownOf(pair, still, (day) => (day >= lastDay - 5.6 ? 4 : 0)),
    daysOfPair(pair, lastDay - 1, lastDay),
  )[0] / 4;

export function creepKept(pair: Pair, still: Series, lastDay: number): number {
  const { timeMs, enuMm } = seriesWithin(
    shownOf(pair, still, (day) => day),
    daysOfPair(pair, lastDay - 3, lastDay),
  );
  return fitLine(timeMs, enuMm[0]).mmPerDay;
}

export function cycleKept(pair: Pair, still: Series, lastDay: number): number {
  const wave = (day: number): number => Math.sin(2 * Math.PI * (day + 0.1));
  const { timeMs, enuMm } = seriesWithin(
    shownOf(pair, still, (day) => 3 * wave(day)),
    daysOfPair(pair, lastDay - 3, lastDay),
  );
  return (2 * mean(enuMm[0].map((mm, i) => mm * wave(timeMs[i] / DAY_MS)))) / 3;
}

/** On days 8 to 10 of each pair. */
export function printMapFigures(pairs: Map<string, Pair>): void {
  const rows = [
    [
      'Data',
      's of 15-minute means (mm)',
      'Without the map',
      'RTKLIB',
      '3D, against RTKLIB',
      '4 mm step kept',
      'Creep of 1 mm a day',
      'Daily cycle kept',
    ],
  ];
  for (const [name, pair] of pairs) {
    const late = (errors: Series): Triple => blockScatterMm(seriesWithin(errors, daysOfPair(pair, 7, 10)));
    const still = errorsUnder(pair);
    const theirs =
      hasRtklib && late(errorsOf(runRtklib({ ...asRinex(pair), baseEcefM: pair.baseEcefM, bands: 3 }), pair.enuM));
    rows.push([
      name,
      listed(late(still), 2),
      listed(late(errorsUnder(pair, false)), 2),
      ...(theirs ? [listed(theirs, 2), (norm(late(still)) / norm(theirs)).toFixed(2)] : ['–', '–']),
      `${(100 * stepKept(pair, still, 10)).toFixed(0)} %`,
      creepKept(pair, still, 10).toFixed(2),
      `${(100 * cycleKept(pair, still, 10)).toFixed(0)} %`,
    ]);
  }
  printTable(rows);
}

/** The 3D s of 15-minute means with the map, over that without, where the multipath never repeats. */
export function harmWhereNothingRepeats(seed: number, days: number): number {
  const pair = simulatePair(rawScenario({ seed, multipath: 'wandering' }), days);
  const late = (map: boolean): number =>
    norm(blockScatterMm(seriesWithin(errorsUnder(pair, map), daysOfPair(pair, days - 3, days))));
  return late(true) / late(false);
}

/** The lights of the calibrated method on our own positions, with steps of 3 mm added after a week. */
export async function printLights(pairs: Map<string, Pair>): Promise<void> {
  const rows = [['Data', 'Three in four steps of 3 mm east or north are red after (min)', 'False reds']];
  for (const [name, pair] of pairs) {
    const subject = subjectOf('calibrated', [concatSeries([errorsUnder(pair)])]);
    const figures = await evaluateAsMonitor(
      subject,
      { size: 1, unit: 'sigma', rampMs: 0, sigmaMm: [3, 3, 0] },
      7 * DAY_MS,
      await loadKernels(),
    );
    // Up gets no step and is never red, so the median of all three components is the upper quartile of the two.
    rows.push([
      name,
      medianMinutesToRed(figures).toFixed(0),
      `${figures.falseReds} in ${figures.allDays.toFixed(0)} d`,
    ]);
  }
  printTable(rows);
}
