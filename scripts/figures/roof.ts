/** The calibrated method on still antennas: on our simulator, and on the reference data if it is there. */
import { existsSync } from 'node:fs';
import { evaluateAsMonitor, medianMinutesToRed, type MonitorFigures } from '../../src/core/evaluation/monitor';
import { loadKernels } from '../../src/core/kernels';
import type { Series } from '../../src/core/model/series';
import { roofScenario } from '../../src/core/simulation/scenario';
import { DAY_MS } from '../../src/core/basics/time';
import type { Triple } from '../../src/core/basics/triple';
import { creepMeasured, stepKept } from './retention';
import { printTable, seriesOfFile, simulatedSeries, subjectOf } from './stations';

const SIGMA_MM: Triple = [3.2, 5.6, 9];
const SEEDS = [1, 2, 3, 4];
const SIMULATED_DAYS = 37;

const evaluate = async (series: Series[], sigmas: number, historyDays = 7): Promise<MonitorFigures> =>
  evaluateAsMonitor(
    subjectOf('calibrated', series),
    { size: sigmas, unit: 'sigma', rampMs: 0, sigmaMm: SIGMA_MM },
    historyDays * DAY_MS,
    await loadKernels(),
  );

const list = (values: number[], digits: number, factor = 1): string =>
  values.map((value) => (factor * value).toFixed(digits)).join(' / ');
const reds = ({ falseReds, allDays }: MonitorFigures): string => `${falseReds} in ${allDays.toFixed(0)} d`;

export async function printRoof(dataDir: string): Promise<void> {
  const pairs = new Map<string, Series[]>();
  if (existsSync(dataDir))
    pairs.set('fortnight', [
      await seriesOfFile(`${dataDir}/field/fortnight/a4.csv.gz`),
      await seriesOfFile(`${dataDir}/field/fortnight/a5.csv.gz`),
    ]);
  for (const seed of SEEDS) {
    pairs.set(
      `seed ${seed}`,
      simulatedSeries(
        roofScenario({
          seed,
          days: SIMULATED_DAYS,
          intervalSeconds: 10,
          antennas: roofScenario().antennas.slice(0, 2),
        }),
      ),
    );
  }

  const detection = [
    [
      'Data',
      'Scatter E / N / U (σ)',
      '1 σ missed after 30 min (%)',
      'False ambers E / N / U (%)',
      'Median time to red (min)',
      'False reds',
    ],
    ['Target, one antenna', '≤ 0.35', '≤ 25', '≤ 1', '≤ 90', '≤ 1 in 30 d'],
    ['Target, a pair', '≤ 0.30', '≤ 10', '≤ 1', '≤ 75', '≤ 1 in 30 d'],
  ];
  const retention = [
    ['Data, a4', '1 σ step kept after 1 / 3 / 6 days (%)', 'Creep of 2 mm/day, E / N / U'],
    ['Target', '≥ 90', '1.8 to 2.2'],
  ];
  for (const [name, [a4, a5]] of pairs) {
    for (const [who, series] of Object.entries({ a4: [a4], a5: [a5], pair: [a4, a5] })) {
      const figures = await evaluate(series, 1);
      const scatter = figures.scatterMm.map((mm, c) => mm / SIGMA_MM[c]);
      detection.push([
        `${name}, ${who}`,
        list(scatter, 2),
        list([figures.missed], 1, 100),
        list(figures.falseAmbers, 2, 100),
        list([medianMinutesToRed(figures)], 0),
        reds(figures),
      ]);
    }
    retention.push([name, list(await stepKept(a4, SIGMA_MM, [1, 3, 6]), 0, 100), list(await creepMeasured(a4, 2), 2)]);
  }
  printTable(detection);
  printTable(retention);
}

export async function printWandering(dataDir: string): Promise<void> {
  const wandering = await evaluate([await seriesOfFile(`${dataDir}/field/wandering/w1.csv.gz`)], 3);
  const inTime = wandering.minutesToRed.filter((minutes) => minutes <= 180).length;
  printTable([
    ['Data', 'Figure', 'Target', 'Measured'],
    [
      'wandering',
      'Scatter over raw, E / N / U',
      '≤ 1.03',
      list(
        wandering.scatterMm.map((mm, c) => mm / wandering.rawScatterMm[c]),
        3,
      ),
    ],
    ['wandering', 'False reds', '≤ 1', reds(wandering)],
    [
      'wandering',
      '3 σ steps red within three hours, each component on its own',
      'all',
      `${inTime} of ${wandering.trials}`,
    ],
    ['hert', 'False reds', '0', reds(await evaluate([await seriesOfFile(`${dataDir}/real/positions/hert.pos`)], 1, 1))],
  ]);
}
