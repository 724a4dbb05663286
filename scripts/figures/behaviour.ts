/** How the lights do on structures that move as expected, and then do not. */
import { existsSync } from 'node:fs';
import { DAY_MS, WEEK_MS, gpsFromCalendar, periodOfDay, dayOf } from '../../src/core/basics/time';
import {
  forecastBlock,
  learnBlock,
  modelAt,
  startBehaviour,
  type Observation,
} from '../../src/core/behaviour/behaviour';
import type { Model } from '../../src/core/behaviour/model';
import type { Expectation } from '../../src/core/model/expectation';
import type { Influences, Readings } from '../../src/core/model/influence';
import { lightOf } from '../../src/core/model/verdict';
import type { Movement } from '../../src/core/simulation/scenario';
import { structureOf, type StructureKind } from '../../src/core/simulation/structure';
import { mean, standardDeviation } from '../../src/core/statistics/moments';
import { printTable, seriesOfFile } from './stations';
import {
  between,
  daysToRed,
  departuresOf,
  influencesOfFile,
  measuredOf,
  runExpecting,
  shareOf,
  type Measured,
} from './structures';

const SEEDS = [1, 2, 3, 4];

interface Trial {
  expect: Expectation & { learnDays: number };
  /** When the unexpected begins, and what it is. */
  day: number;
  movement:
    | { kind: 'step'; sizeMm: [number, number, number] }
    | { kind: 'acceleration'; mmAfterOneDay: [number, number, number] };
  target: string[];
}

const TRIALS: Record<StructureKind, Trial> = {
  bridge: {
    expect: { influences: ['air_c'], learnDays: 10 },
    day: 20.3,
    movement: { kind: 'step', sizeMm: [6, 0, 0] },
    target: ['≤ 1.6', '≥ 93', '', '≤ 2', '100'],
  },
  slope: {
    expect: { trend: true, learnDays: 10 },
    day: 24,
    movement: { kind: 'acceleration', mmAfterOneDay: [1.6, -0.95, -0.73] },
    target: ['', '≥ 93', '', '≤ 48', ''],
  },
  dam: {
    expect: { influences: ['air_c', 'level_m'], learnDays: 730 },
    day: 1300,
    movement: { kind: 'step', sizeMm: [4, 0, 0] },
    target: ['', '', '0', '≤ 48', ''],
  },
};

async function figuresOf(measured: Measured, { expect, day }: Trial): Promise<string[]> {
  const run = await runExpecting(measured, expect);
  const before = between(run, 0, day - run.verdicts[1].day);
  const days = daysToRed(run, day);
  const after = between(run, day + days).filter((verdict) => lightOf(verdict) !== 'grey');
  return [
    standardDeviation(departuresOf(between(run, expect.learnDays, day - 0.1), 0)).toFixed(2),
    (100 * shareOf(before, 'green')).toFixed(1),
    `${before.filter((verdict) => lightOf(verdict) === 'red').length}`,
    (24 * days).toFixed(1),
    (100 * shareOf(after, 'red')).toFixed(1),
  ];
}

/** The RMS of the crest from 2010 on, by a model that has seen nothing after 2009. */
export function crestRmsMm(table: Influences, parts: Expectation): number {
  const { timeMs, values } = table.get('crest_mm') as Readings;
  const cutMs = gpsFromCalendar(Date.UTC(2010, 0, 1));
  const blocks = Array.from(timeMs, (ms, i): Observation => {
    return {
      period: periodOfDay(dayOf(ms)),
      timeMs: ms,
      cadenceMs: WEEK_MS,
      meanMm: [values[i], 0, 0],
      inReference: false,
    };
  });
  const learnt = blocks.filter((block) => block.timeMs < cutMs);
  const learnDays = (learnt[learnt.length - 1].timeMs - timeMs[0]) / DAY_MS;
  const behaviour = startBehaviour({ ...parts, influences: ['air_c', 'level_m'], learnDays }, blocks[0]);
  for (const block of learnt) {
    forecastBlock(behaviour, block, table);
    learnBlock(behaviour, block, [null, null, null]);
  }
  const errorsMm = blocks
    .slice(learnt.length)
    .map(({ timeMs, period, meanMm }) => meanMm[0] - modelAt(behaviour.model as Model, table, timeMs, period.endMs)[0]);
  return Math.sqrt(mean(errorsMm.map((mm) => mm * mm)));
}

export async function printBehaviour(dataDir: string): Promise<void> {
  const rows = [
    ['Structure', 'Departures east (mm)', 'Green before (%)', 'Red blocks before', 'Hours to red', 'Red after (%)'],
  ];
  for (const [kind, trial] of Object.entries(TRIALS) as [StructureKind, Trial][]) {
    rows.push([`Target, ${kind}`, ...trial.target]);
    const stem = `${dataDir}/field/structures/${kind}`;
    if (existsSync(`${stem}.csv.gz`)) {
      const influences = trial.expect.influences ? influencesOfFile(`${stem}.influences.csv.gz`) : new Map();
      const series = [await seriesOfFile(`${stem}.csv.gz`)];
      rows.push([`${kind}, reference data`, ...(await figuresOf({ series, influences }, trial))]);
    }
    for (const seed of SEEDS) {
      const structure = structureOf(kind, { seed });
      const movement: Movement = {
        ...trial.movement,
        antennas: [kind],
        startMs: structure.startMs + trial.day * DAY_MS,
      };
      rows.push([
        `${kind}, seed ${seed}`,
        ...(await figuresOf(measuredOf({ ...structure, movements: [movement] }), trial)),
      ]);
    }
  }
  printTable(rows);

  const icold = `${dataDir}/real/long/icold-dam.csv.gz`;
  if (!existsSync(icold)) return;
  const table = influencesOfFile(icold);
  printTable([
    ['A real arch dam’s crest, 2010 to 2012', 'RMS (mm)'],
    ['Target', '≤ 2.2'],
    ['Air and level', crestRmsMm(table, {}).toFixed(2)],
    ['With a trend', crestRmsMm(table, { trend: true }).toFixed(2)],
    ['With a trend and seasons', crestRmsMm(table, { trend: true, seasons: true }).toFixed(2)],
  ]);
}
