/**
 * The dissertation's evaluation [6.6]. Each day is cleaned and made mean-free on its own; a step then sets in
 * in the middle of its first block and stays. Rates count the components of blocks.
 */
import { cleanDay } from '../cleaning/daily';
import { runBlocks, startEngine } from '../engine/engine';
import type { Job } from '../engine/job';
import type { DaySource } from '../engine/reference';
import { offGrid } from '../model/grid';
import type { Kernels } from '../kernels';
import { RULE_LABELS, lightByRule } from '../methods/blockTest';
import type { Group } from '../methods/method';
import { allocateSeries, selectEpochs, usableFlags, type Series } from '../model/series';
import { RULE_NAMES, blockMsOf, type RuleName, type Settings } from '../model/site';
import { mean } from '../statistics/moments';
import type { Period } from '../basics/time';
import { COMPONENTS, norm, triple, type Triple } from '../basics/triple';
import { Tally, curveOf, type Curve } from './rates';
import { blockDays, jobOver, readDays, withMovement } from './source';

/** What is added to the still data. Its size is in σ, the s of one epoch in each component, or in millimetres. */
export interface Disturbance {
  size: number;
  unit: 'sigma' | 'mm';
  /** Replaces the σ that is measured from the data. */
  sigmaMm?: Triple;
  /** 0 for a step. */
  rampMs: number;
}

export interface Subject {
  group: Group;
  /** Per input of the group. */
  sources: DaySource[];
  settings: Settings;
  period: Period;
}

export interface DissertationFigures {
  meanSpMm: number;
  /** η and ζ per rule and component, as fractions. Under the traffic light only red is an alarm. */
  rules: Record<RuleName, { falseAlarms: Triple; missed: Triple }>;
  curve: Curve;
  blocks: number;
}

export const sizeInMm = ({ size, unit, sigmaMm }: Disturbance, measuredMm: Triple): Triple =>
  triple((c) => (unit === 'mm' ? size : size * (sigmaMm ?? measuredMm)[c]));

/** A day after daily cleaning, with its σ. Outliers are filled; epochs that were never there are not. */
export function cleanedDay(day: Series): { series: Series; sigmaMm: Triple } {
  const usable = selectEpochs(day, usableFlags(day));
  if (usable.timeMs.length < 3) return { series: allocateSeries(0), sigmaMm: [NaN, NaN, NaN] };
  const { grid, cleanedMm, quality } = cleanDay(usable);
  const enuMm = triple((c) => offGrid(grid, usable.timeMs, cleanedMm[c]));
  const complete = usable.quality.map((_, i) => Number(!Number.isNaN(enuMm[0][i] + enuMm[1][i] + enuMm[2][i])));
  return { series: selectEpochs({ ...usable, enuMm }, complete), sigmaMm: quality.sMm };
}

class Counts {
  readonly curve = new Tally();
  readonly reds = Object.fromEntries(RULE_NAMES.map((rule) => [rule, [0, 0, 0]])) as Record<RuleName, Triple>;
  readonly spMm: number[] = [];

  addDay(job: Job, period: Period, days: Series[], kernels: Kernels): void {
    const streaks = [0, 0, 0];
    for (const {
      findings: [finding],
    } of runBlocks(startEngine(job), job, period, days, kernels)) {
      if (!finding) continue;
      this.spMm.push(norm(finding.sMm));
      for (const c of COMPONENTS) {
        streaks[c] = Math.abs(finding.meanMm[c]) > finding.bandMm[c] ? streaks[c] + 1 : 0;
        this.curve.add(finding.statistic[c], finding.lights[c]);
        for (const rule of RULE_NAMES) {
          const streak = rule === 'three' ? Number(finding.statistic[c] > 3) : streaks[c];
          if (lightByRule(rule, streak) === 'red') this.reds[rule][c]++;
        }
      }
    }
  }

  redShare(rule: RuleName): Triple {
    return triple((c) => this.reds[rule][c] / this.spMm.length);
  }
}

/** For the methods that test single blocks. */
export async function evaluateAsPublished(
  { group, sources, settings, period }: Subject,
  disturbance: Disturbance,
  kernels: Kernels,
  onDay?: () => void,
): Promise<DissertationFigures> {
  const blockMs = blockMsOf(settings);
  const job = {
    ...(await jobOver(group, { ...settings, cleaning: 'none', rule: 'single' }, period, sources)),
    references: sources.map(() => []),
  };
  const [still, moved] = [new Counts(), new Counts()];
  for (const { day, period: blocks } of blockDays(period, blockMs)) {
    const cleaned = (await readDays(sources, day, period)).map(cleanedDay);
    const movement = {
      onsetMs: blocks.startMs + blockMs / 2,
      sizeMm: sizeInMm(disturbance, cleaned[0].sigmaMm),
      rampMs: disturbance.rampMs,
    };
    still.addDay(
      job,
      blocks,
      cleaned.map(({ series }) => series),
      kernels,
    );
    // Both rovers move, so the link between them does not.
    moved.addDay(
      job,
      blocks,
      cleaned.map(({ series }, i) => (group.inputs[i].station === undefined ? series : withMovement(series, movement))),
      kernels,
    );
    onDay?.();
  }
  const ratesOf = (rule: RuleName): DissertationFigures['rules'][RuleName] => ({
    falseAlarms: still.redShare(rule),
    missed: triple((c) => 1 - moved.redShare(rule)[c]),
  });
  return {
    meanSpMm: mean(still.spMm),
    rules: { light: ratesOf('light'), three: ratesOf('three'), single: ratesOf('single') },
    curve: curveOf(still.curve, moved.curve),
    blocks: still.spMm.length,
  };
}

/** Table 6.15: a label, and then one figure per method. */
export function publishedRows(methods: readonly DissertationFigures[]): [string, ...number[]][] {
  const rules = (['single', 'three', 'light'] as const).flatMap((rule): [string, ...number[]][] => [
    [`${RULE_LABELS[rule]}: false alarms η (%)`, ...methods.map(({ rules }) => 100 * mean(rules[rule].falseAlarms))],
    [`${RULE_LABELS[rule]}: missed alarms ζ (%)`, ...methods.map(({ rules }) => 100 * mean(rules[rule].missed))],
  ]);
  return [['Mean block sₚ (mm)', ...methods.map(({ meanSpMm }) => meanSpMm)], ...rules];
}
