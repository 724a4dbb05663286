/** False reds and found steps on real daily solutions, with a trend and seasons expected. */
import { readFileSync, readdirSync } from 'node:fs';
import { DAY_MS, parseIso } from '../../src/core/basics/time';
import { COMPONENTS, triple, type Triple } from '../../src/core/basics/triple';
import { runBlocks, startEngine } from '../../src/core/engine/engine';
import { withMovement } from '../../src/core/evaluation/source';
import { loadKernels } from '../../src/core/kernels';
import { seriesWithin, type Series } from '../../src/core/model/series';
import type { Verdict } from '../../src/core/model/verdict';
import { MAD_TO_SIGMA, median } from '../../src/core/statistics/median';
import { daysFrom, jobAlone } from './alone';
import { printTable, seriesOfFile } from './stations';

const LEARN_DAYS = 730;
const LEAST_TESTED_DAYS = 90;
const STEP_S = 8;
const FOLLOW_DAYS = 7;
/** Shares no factor with a week or a year. */
const TRIAL_SPACING_DAYS = 97;

export interface DailyFigures {
  /** After the learning, up to each stretch's first red. */
  years: number;
  /** Each stretch's first red, those in the learning period included. */
  reds: Verdict[];
  trials: number;
  found: number;
}

/** From the changes between successive solutions, robustly. */
const dayToDaySMm = ({ enuMm }: Series): Triple =>
  triple((c) => (MAD_TO_SIGMA * median(enuMm[c].subarray(1).map((mm, i) => Math.abs(mm - enuMm[c][i])))) / Math.SQRT2);

/** Each component is a trial of its own, since each has its own light. Weeks with under three solutions are left out. */
async function addStretch(figures: DailyFigures, series: Series, sMm: Triple): Promise<void> {
  const [job, kernels] = [
    await jobAlone(series, {}, { trend: true, seasons: true, learnDays: LEARN_DAYS }),
    await loadKernels(),
  ];
  const [state, [span]] = [startEngine(job), job.spans];
  for (const { period, verdicts } of runBlocks(state, job, span, [series], kernels)) {
    const day = (period.endMs - span.startMs) / DAY_MS - LEARN_DAYS;
    if (verdicts[0].lights.includes('red')) return void figures.reds.push(verdicts[0]);
    if (day > 0) figures.years += 1 / 365.25;
    if (day <= 0 || day % TRIAL_SPACING_DAYS !== 0) continue;
    const week = daysFrom(period.endMs, FOLLOW_DAYS);
    const ahead = seriesWithin(series, week);
    if (ahead.timeMs.length < 3) continue;
    const sign = figures.trials % 2 === 0 ? 1 : -1;
    const moved = withMovement(ahead, {
      onsetMs: week.startMs,
      sizeMm: triple((c) => sign * STEP_S * sMm[c]),
      rampMs: 0,
    });
    const results = [...runBlocks(structuredClone(state), job, week, [moved], kernels)];
    figures.trials += COMPONENTS.length;
    figures.found += COMPONENTS.filter((c) => results.some((result) => result.verdicts[0].lights[c] === 'red')).length;
  }
}

/** A station's record is cut at its listed steps, and each stretch is run as a station of its own. */
export async function dailyFigures(stations: { series: Series; stepsMs: number[] }[]): Promise<DailyFigures> {
  const figures: DailyFigures = { years: 0, reds: [], trials: 0, found: 0 };
  for (const { series, stepsMs } of stations) {
    const bounds = [-Infinity, ...stepsMs, Infinity];
    for (let i = 1; i < bounds.length; i++) {
      const stretch = seriesWithin(series, { startMs: bounds[i - 1] + DAY_MS, endMs: bounds[i] });
      const { timeMs } = stretch;
      if (timeMs[timeMs.length - 1] - timeMs[0] > (LEARN_DAYS + LEAST_TESTED_DAYS) * DAY_MS)
        await addStretch(figures, stretch, dayToDaySMm(series));
    }
  }
  return figures;
}

export async function dailyStations(dataDir: string): Promise<{ name: string; series: Series; stepsMs: number[] }[]> {
  const steps = readFileSync(`${dataDir}/real/daily-steps.csv`, 'utf8').trim().split(/\r?\n/);
  const stations = [];
  for (const file of readdirSync(`${dataDir}/real/daily`).sort()) {
    const [name] = file.split('.');
    const dates = steps.filter((line) => line.startsWith(`${name},`)).map((line) => line.split(',')[1]);
    const stepsMs = dates.sort().map((date) => parseIso(`${date}T00:00:00`) as number);
    stations.push({ name, series: await seriesOfFile(`${dataDir}/real/daily/${file}`), stepsMs });
  }
  return stations;
}

export async function printDaily(dataDir: string): Promise<void> {
  const stations = await dailyStations(dataDir);
  const rows = [
    ['Real daily solutions', 'Station-years', 'Reds', 'Years per red', 'Steps of 8 s red within a week (%)'],
    ['Target', '', '', '≥ 5', '≥ 95'],
  ];
  for (const [half, label] of ['Stations used in choosing', 'Stations held out'].entries()) {
    const { years, reds, trials, found } = await dailyFigures(stations.filter((_, i) => i % 2 === half));
    const share = `${((100 * found) / trials).toFixed(1)} of ${trials}`;
    rows.push([label, years.toFixed(0), `${reds.length}`, (years / reds.length).toFixed(1), share]);
  }
  printTable(rows);
}
