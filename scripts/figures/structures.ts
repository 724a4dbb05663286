/** Runs the engine on structures held in memory, from files or the simulator. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { DAY_MS, dayOf, periodOfDay, widenTo } from '../../src/core/basics/time';
import { cadenceOf } from '../../src/core/engine/cadence';
import { runBlocks, startEngine, type EngineState } from '../../src/core/engine/engine';
import { jobAt, type Job } from '../../src/core/engine/job';
import { jointPaces } from '../../src/core/engine/pace';
import { findReferences, type ReferencePlan } from '../../src/core/engine/reference';
import { loadKernels } from '../../src/core/kernels';
import type { Expectation } from '../../src/core/model/expectation';
import { centreOf, frameAround, seriesIn } from '../../src/core/model/frame';
import type { Influences } from '../../src/core/model/influence';
import { visitsOf } from '../../src/core/model/presence';
import { seriesWithin, type Series } from '../../src/core/model/series';
import { blockMsOf, defaultSettings, type Settings } from '../../src/core/model/site';
import { lightOf, type Verdict } from '../../src/core/model/verdict';
import { simulateStructure, type Structure } from '../../src/core/simulation/structure';
import { readInfluenceTable } from '../../src/formats/influences/read';
import { subjectOf } from './stations';

export interface Measured {
  /** Several are the stations of one point, or under Method 2 a rover and its neighbour. */
  series: Series[];
  influences: Influences;
}

export interface Run {
  /** Of the point if there is one, and else of the first station. `day` counts from the first block. */
  verdicts: (Verdict & { day: number })[];
  state: EngineState;
}

export const influencesOfFile = (path: string): Influences =>
  readInfluenceTable(path, new Uint8Array(gunzipSync(readFileSync(path)))).influences;

export function measuredOf(structure: Structure): Measured {
  const { baselines, influences } = simulateStructure(structure);
  const series = baselines.map(({ positions }) =>
    seriesIn(frameAround('local', centreOf(positions)), positions, false),
  );
  return { series, influences };
}

export async function runExpecting(
  { series, influences }: Measured,
  expect: Expectation | undefined,
  { rebases = [], ...changed }: Partial<Settings> & Partial<Pick<ReferencePlan, 'rebases'>> = {},
): Promise<Run> {
  const settings = { ...defaultSettings(), ...changed };
  const { group, period } = subjectOf(settings.method, series);
  const paces = series.map(({ timeMs }) => cadenceOf(visitsOf(timeMs), blockMsOf(settings)).paces);
  const [pace] = jointPaces(paces);
  const references = await Promise.all(
    series.map(async (whole, i) => {
      const plan = { chosen: null, hasFixed: true, rebases, maintenance: [], paces: paces[i] };
      const days = [...new Set(whole.timeMs.map(dayOf))];
      return (await findReferences(plan, days, async (day) => seriesWithin(whole, periodOfDay(day)))).references;
    }),
  );
  const span = widenTo(period, pace.blockMs);
  const job: Job = {
    ...group,
    settings,
    references,
    maintenance: series.map(() => []),
    hasFixed: series.map(() => true),
    expect: series.map(() => expect),
    limits: group.outputs.map(() => settings.limits),
    spans: group.outputs.map(() => span),
  };
  const paced = jobAt(job, pace);
  const run: Run = { verdicts: [], state: startEngine(paced) };
  for (const { verdicts } of runBlocks(run.state, paced, span, series, await loadKernels(), influences)) {
    const verdict = verdicts[verdicts.length - 1];
    run.verdicts.push(Object.assign(verdict, { day: (verdict.startMs - span.startMs) / DAY_MS }));
  }
  return run;
}

export const between = ({ verdicts }: Run, fromDay: number, toDay = Infinity): Run['verdicts'] =>
  verdicts.filter(({ day }) => day >= fromDay && day < toDay);

/** Of all blocks, grey ones included. */
export const shareOf = (verdicts: readonly Verdict[], light: string): number =>
  verdicts.filter((verdict) => lightOf(verdict) === light).length / verdicts.length;

/** In days from `fromDay` to the end of the first red block; Infinity if there is none. */
export function daysToRed(run: Run, fromDay: number): number {
  const blockDays = run.verdicts[1].day;
  const red = between(run, fromDay - blockDays * (1 - 1e-6)).find((verdict) => lightOf(verdict) === 'red');
  return red ? red.day + blockDays - fromDay : Infinity;
}

export const departuresOf = (verdicts: readonly Verdict[], c: number): number[] =>
  verdicts.map(({ meanMm, expectedMm }) => meanMm[c] - expectedMm[c]).filter(Number.isFinite);
