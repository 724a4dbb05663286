/** What the noise model cannot say: at which hours it is too small, and how heavy the noise's tails are. */
import type { Surprise } from '../../noise/learner';
import { DAY_MS } from '../../basics/time';
import { add, averages, partAt, type Average } from './averages';

const PARTS = 24;
/** Each hour starts as if it had this many ordinary surprises. */
const PRIOR_SURPRISES = 30;
const SURPRISE_MEMORY = 300;
/** Hourly means overlap: this many of their surprises are worth one. */
const OVERLAP = 4;
const KURTOSIS_MEMORY = 4000;
const PRIOR_KURTOSIS = 4.5;
const PRIOR_KURTOSIS_SAMPLES = 200;
/** The threshold for red rises by this much per unit of excess kurtosis, and per narrow alarm that passed by itself. */
const Z_PER_KURTOSIS = 0.7;
const Z_PER_PASSING_ALARM = 0.4;
const PASSING_MEMORY_MS = 45 * DAY_MS;
const LEAST_PASSING_MEMORY = 1000;
const MOST_EXTRA_Z = 1.6;

interface Surprises {
  hours: Average[];
  moments: [first: Average, second: Average];
}

export type Tails = { [Scale in Surprise['scale']]: Surprises } & { passingAlarms: number };

const startSurprises = (): Surprises => ({
  hours: averages(PARTS, PRIOR_SURPRISES),
  moments: [
    { value: 1, samples: PRIOR_KURTOSIS_SAMPLES },
    { value: PRIOR_KURTOSIS, samples: PRIOR_KURTOSIS_SAMPLES },
  ],
});

export const startTails = (): Tails => ({ block: startSurprises(), hour: startSurprises(), passingAlarms: 0 });

export function addSurprise(tails: Tails, { scale, value, ageMs }: Surprise, nowMs: number): void {
  add(partAt(tails[scale].hours, nowMs - ageMs), value, SURPRISE_MEMORY);
  add(tails[scale].moments[0], value, KURTOSIS_MEMORY);
  add(tails[scale].moments[1], value * value, KURTOSIS_MEMORY);
}

/** To be called once a block. */
export function addPassingAlarms(tails: Tails, count: number, blockMs: number): void {
  tails.passingAlarms =
    tails.passingAlarms * (1 - 1 / Math.max(LEAST_PASSING_MEMORY, PASSING_MEMORY_MS / blockMs)) + count;
}

/** For noise that comes with the time of day and not with rough reception. A quiet hour is trusted less than a noisy one. */
export function timeOfDayFactor({ block, hour }: Tails, timeMs: number): number {
  const { value, samples } = partAt(hour.hours, timeMs);
  // Hourly means are few, so only what stands out from their own scatter counts, and then doubly, as it is smeared.
  const excess = value - 1 - Math.sqrt((2 * OVERLAP) / samples);
  return Math.max(0.9, partAt(block.hours, timeMs).value, excess > 0 ? 1 + 2 * excess : 0);
}

const excessKurtosis = ({ moments: [first, second] }: Surprises): number => second.value / first.value ** 2 - 3;

/** What to add to the threshold for red: 0 for normal noise. */
export function extraRedZ({ block, hour, passingAlarms }: Tails): number {
  const kurtosis = Math.max(0, excessKurtosis(block), excessKurtosis(hour));
  return Math.min(MOST_EXTRA_Z, Z_PER_KURTOSIS * kurtosis + Z_PER_PASSING_ALARM * passingAlarms);
}
