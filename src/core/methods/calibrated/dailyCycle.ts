/**
 * Slow solutions have no template, so a daily cycle that nobody has named is learnt as noise, and would hide a step
 * of its own size. Here each block is also held against the same time on earlier days.
 */
import { DAY_MS } from '../../basics/time';
import { median } from '../../statistics/median';
import { agreed, mean, standardDeviation, sum } from '../../statistics/moments';
import type { Step } from './stepSearch';

/** Yesterday is kept too, and has no say: it may have the step in it already. */
const DAYS = 10;
const LEAST_DAYS = 4;
/** Fewer solutions a day do not trace a cycle. */
const LEAST_PER_DAY = 4;
/** The cycle counts once its s is this many times that of what it leaves. A smaller one hides little. */
const LEAST_SPREAD = 1.1;
/** A dull day flattens the cycle. A step shifts all of it: this share of a day's blocks, by a third of its size or more. */
const SHIFTED_SHARE = 0.9;
/** A day's mean is taken to stray as far as one block does, with the weight of so many days. */
const PRIOR_DAYS = 3;
const REMEMBERED_MEANS = 30;

interface Compared {
  clock: number;
  valueMm: number;
  /** What earlier days had at this time, and the variance of a day's difference from that. */
  usualMm: number;
  varianceMm2: number;
}

export interface DailyCycle {
  /** By time of day, the latest values. */
  earlierMm: Map<number, number[]>;
  /** The blocks of the last 24 hours that could be compared. */
  lastDay: Compared[];
  /** How far the mean of each earlier day lay from the usual. */
  meansMm: number[];
}

export const startDailyCycle = (): DailyCycle => ({ earlierMm: new Map(), lastDay: [], meansMm: [] });

export interface CycleFinding {
  /** How far both of the last two blocks lie from the usual, in s. */
  briefZ: number;
  /** Of the whole last day, away from the reference. */
  shift?: Step;
}

const offMm = ({ valueMm, usualMm }: Compared): number => valueMm - usualMm;

function shiftOf({ lastDay, meansMm }: DailyCycle, blockMm2: number): Step | undefined {
  const [sizeMm, levelMm] = [mean(lastDay.map(offMm)), mean(lastDay.map(({ valueMm }) => valueMm))];
  const shifted = lastDay.filter((block) => offMm(block) / sizeMm > 1 / 3).length;
  if (shifted < SHIFTED_SHARE * lastDay.length || levelMm / sizeMm < 0.5) return undefined;
  const squares = meansMm.slice(0, -1).map((mm) => mm * mm);
  const sMm = Math.sqrt((PRIOR_DAYS * blockMm2 + sum(squares)) / (PRIOR_DAYS + squares.length));
  return { z: Math.abs(sizeMm) / sMm, blocks: lastDay.length, levelMm, fromMm: levelMm - sizeMm, away: true };
}

/** Takes the next block. `floorMm2` is the variance of rounding. Undefined where there is no cycle to speak of. */
export function followDailyCycle(
  cycle: DailyCycle,
  { clock, valueMm }: { clock: number; valueMm: number },
  blockMs: number,
  floorMm2: number,
): CycleFinding | undefined {
  const perDay = DAY_MS / blockMs;
  if (perDay < LEAST_PER_DAY || !Number.isInteger(perDay)) return undefined;
  const kept = cycle.earlierMm.get(clock % perDay) ?? [];
  cycle.earlierMm.set(clock % perDay, [...kept.slice(-DAYS), valueMm]);
  const earlierMm = kept.slice(0, -1);
  if (earlierMm.length < LEAST_DAYS) return undefined;

  const { lastDay } = cycle;
  if (lastDay.length > 0 && Math.floor(lastDay[lastDay.length - 1].clock / perDay) < Math.floor(clock / perDay))
    cycle.meansMm = [...cycle.meansMm.slice(-REMEMBERED_MEANS), mean(lastDay.map(offMm))];
  // The median of a few days has an error of its own.
  const varianceMm2 = standardDeviation(earlierMm) ** 2 * (1 + Math.PI / 2 / earlierMm.length) + floorMm2;
  lastDay.push({ clock, valueMm, usualMm: median(earlierMm), varianceMm2 });
  while (lastDay[0].clock <= clock - perDay) lastDay.shift();
  if (lastDay.length < LEAST_PER_DAY) return undefined;

  const blockMm2 = mean(lastDay.map((block) => block.varianceMm2));
  if (!(standardDeviation(lastDay.map(({ usualMm }) => usualMm)) > LEAST_SPREAD * Math.sqrt(blockMm2)))
    return undefined;
  const [before, latest] = lastDay
    .slice(-2)
    .map((block) => offMm(block) / Math.sqrt(Math.max(blockMm2, block.varianceMm2)));
  const isWholeDay = clock - lastDay[0].clock >= 0.7 * perDay;
  return { briefZ: Math.abs(agreed(before, latest)), shift: isWholeDay ? shiftOf(cycle, blockMm2) : undefined };
}
