/**
 * Evaluates a method as it really runs: the running cleaner, one fixed reference, and only the past to learn from.
 * At regular times the engine's state is copied, and the copy gets the coming hours with a fresh movement added.
 */
import { runBlocks, startEngine, type EngineState } from '../engine/engine';
import type { Job } from '../engine/job';
import type { Kernels } from '../kernels';
import type { Finding } from '../methods/method';
import { concatSeries, seriesWithin, type Series } from '../model/series';
import { blockMsOf } from '../model/site';
import { median } from '../statistics/median';
import { mean, standardDeviation } from '../statistics/moments';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Period } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import { Flag } from '../model/verdict';
import { cleanedDay, sizeInMm, type Disturbance, type Subject } from './dissertation';
import { Tally, curveOf, type Curve } from './rates';
import { blockDays, jobOver, readDays, withMovement } from './source';

const HALF_HOUR_MS = 30 * MINUTE_MS;
/** How long a trial goes on after its movement has reached full size. */
export const FOLLOW_MS = 4 * HOUR_MS;
const MOST_TRIALS = 150;
const LEAST_SPACING_MS = HOUR_MS;

export interface MonitorFigures {
  sigmaMm: Triple;
  /** How much still data was tested, after the history. */
  days: number;
  /** The s of block displacements, and of the plain block means. */
  scatterMm: Triple;
  rawScatterMm: Triple;
  /** The share of still blocks that are amber or red, per component. */
  falseAmbers: Triple;
  /** Runs of red blocks in the still data, history included, and the days of data that they fall in. */
  falseReds: number;
  allDays: number;
  /** Each component of each trial counts as one. */
  trials: number;
  /** The share that is neither amber nor red half an hour after reaching full size. */
  missed: number;
  /** From the onset, per trial and component; Infinity if it was not red in time. */
  minutesToRed: number[];
  curve: Curve;
}

export const medianMinutesToRed = ({ minutesToRed }: MonitorFigures): number => median(minutesToRed);

export const falseRedsPerMonth = ({ falseReds, allDays }: MonitorFigures): number => (30 * falseReds) / allDays;

class Trials {
  readonly tally = new Tally();
  readonly minutesToRed: number[] = [];

  constructor(
    private readonly job: Job,
    private readonly output: number,
    private readonly sizeMm: Triple,
    private readonly rampMs: number,
    private readonly kernels: Kernels,
  ) {}

  /** Signs alternate, so that an error of the reference helps as often as it hinders. */
  run(state: EngineState, period: Period, series: Series[]): void {
    const { job, rampMs } = this;
    const sign = (this.minutesToRed.length / 3) % 2 === 0 ? 1 : -1;
    const movement = { onsetMs: period.startMs, sizeMm: triple((c) => sign * this.sizeMm[c]), rampMs };
    const moved = series.map((part, i) =>
      job.inputs[i].station === undefined ? part : withMovement(seriesWithin(part, period), movement),
    );
    const minutes = [Infinity, Infinity, Infinity];
    let judged: Finding | undefined;
    for (const { period: block, findings } of runBlocks(structuredClone(state), job, period, moved, this.kernels)) {
      const finding = findings[this.output];
      const sinceMs = block.endMs - period.startMs;
      for (const c of COMPONENTS)
        if (finding?.lights[c] === 'red') minutes[c] = Math.min(minutes[c], sinceMs / MINUTE_MS);
      if (!judged && sinceMs >= rampMs + HALF_HOUR_MS && !(judged = finding)) return;
      if (judged && minutes.every(Number.isFinite)) break;
    }
    if (!judged) return;
    for (const c of COMPONENTS) this.tally.add(judged.statistic[c], judged.lights[c]);
    this.minutesToRed.push(...minutes);
  }
}

/** σ: the median over the first days of the s after daily cleaning. */
async function sigmaOf({ sources, period, settings }: Subject): Promise<Triple> {
  const sigmas: Triple[] = [];
  for (const { day } of blockDays(period, blockMsOf(settings))) {
    const { sigmaMm } = cleanedDay(seriesWithin(await sources[0](day), period));
    if (Number.isFinite(sigmaMm[0]) && sigmas.push(sigmaMm) === 3) break;
  }
  return triple((c) => median(sigmas.map((sigmaMm) => sigmaMm[c])));
}

/** Tests the group's last output: its point if it has one. The first `historyMs` only serve to learn from. */
export async function evaluateAsMonitor(
  subject: Subject,
  disturbance: Disturbance,
  historyMs: number,
  kernels: Kernels,
  onDay?: () => void,
): Promise<MonitorFigures> {
  const { group, sources, settings, period } = subject;
  const job = await jobOver(group, settings, period, sources);
  const [blockMs, output, sigmaMm] = [blockMsOf(settings), group.outputs.length - 1, await sigmaOf(subject)];
  const wholeBlocks = (durationMs: number): number => Math.ceil(durationMs / blockMs) * blockMs;
  const [testFromMs, trialMs] = [period.startMs + historyMs, wholeBlocks(disturbance.rampMs + FOLLOW_MS)];
  const spacingMs = wholeBlocks(Math.max(LEAST_SPACING_MS, (period.endMs - testFromMs) / MOST_TRIALS));
  const trials = new Trials(job, output, sizeInMm(disturbance, sigmaMm), disturbance.rampMs, kernels);
  const [still, stillPerComponent] = [new Tally(), triple(() => new Tally())];
  const [meansMm, rawMeansMm] = [triple((): number[] => []), triple((): number[] => [])];
  let [falseReds, allBlocks, wasRed] = [0, 0, false];

  const state = startEngine(job);
  for (const { day, period: blocks } of blockDays(period, blockMs)) {
    const today = await readDays(sources, day, period);
    const later = await Promise.all(
      Array.from({ length: blocks.endMs > testFromMs ? Math.ceil(trialMs / DAY_MS) : 0 }, (_, k) =>
        readDays(sources, day + 1 + k, period),
      ),
    );
    const ahead = today.map((series, i) => concatSeries([series, ...later.map((next) => next[i])]));
    for (const { period: block, findings, intakes } of runBlocks(state, job, blocks, today, kernels)) {
      const finding = findings[output];
      if (finding) {
        const red = (finding.flags & Flag.movement) !== 0;
        if (red && !wasRed) falseReds++;
        wasRed = red;
        allBlocks++;
      }
      for (const c of finding && block.startMs >= testFromMs ? COMPONENTS : []) {
        const { statistic, lights, meanMm } = finding as Finding;
        for (const tally of [still, stillPerComponent[c]]) tally.add(statistic[c], lights[c]);
        meansMm[c].push(meanMm[c]);
        if (intakes[0].enough) rawMeansMm[c].push(mean(intakes[0].block.enuMm[c]));
      }
      const trial = { startMs: block.endMs, endMs: block.endMs + trialMs };
      if (trial.startMs >= testFromMs && trial.startMs % spacingMs === 0 && trial.endMs <= job.spans[0].endMs)
        trials.run(state, trial, ahead);
    }
    onDay?.();
  }
  const alarmShare = ({ ambers, reds, count }: Tally): number => (ambers + reds) / count;
  return {
    sigmaMm,
    days: (meansMm[0].length * blockMs) / DAY_MS,
    scatterMm: triple((c) => standardDeviation(meansMm[c])),
    rawScatterMm: triple((c) => standardDeviation(rawMeansMm[c])),
    falseAmbers: triple((c) => alarmShare(stillPerComponent[c])),
    falseReds,
    allDays: (allBlocks * blockMs) / DAY_MS,
    trials: trials.tally.count,
    missed: 1 - alarmShare(trials.tally),
    minutesToRed: trials.minutesToRed,
    curve: curveOf(still, trials.tally),
  };
}
