/** A baseline's diagnostics over any length of time, in a few hundred steps. */
import { DAY_MS, MINUTE_MS, SECOND_MS, widenTo, type Period } from '../../basics/time';
import { lowerBound } from '../../model/series';
import { SKY_CELLS, emptySkyResiduals, type SkyResiduals } from '../skyResiduals';
import { STATUSES } from '../solution';
import { StretchFinder, type Diagnostics, type Stretch } from './stretches';

const MOST_STEPS = 400;
const STEPS_MS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * SECOND_MS),
  ...[1, 2, 5, 15, 30, 60, 120, 360, 720].map((minutes) => minutes * MINUTE_MS),
];
const MOST_STRETCHES = 12;

/** The columns hold one value per step, and NaN where it has no epoch. */
export interface History extends Period {
  stepMs: number;
  fixedShare: Float64Array;
  meanSatellites: Float64Array;
  fewestSatellites: Float64Array;
  slips: Float64Array;
  /** The root mean square over the fixed epochs. */
  residualMm: Float64Array;
  /** The epochs of each of STATUSES. */
  statuses: number[];
  longest: Stretch[];
  stretches: number;
  sky: SkyResiduals;
}

export class HistoryBuilder {
  readonly #grid: Period & { stepMs: number };
  readonly #sums: Record<'epochs' | 'fixed' | 'satellites' | 'fewest' | 'slips' | 'squares', Float64Array>;
  readonly #statuses = STATUSES.map(() => 0);
  readonly #stretches = new StretchFinder(MOST_STRETCHES);
  readonly #sky = emptySkyResiduals();

  /** No step is shorter than `intervalMs`, or the lines would fall apart into dots. */
  constructor(
    private readonly period: Period,
    intervalMs: number,
  ) {
    const leastMs = Math.max(intervalMs || 0, (period.endMs - period.startMs) / MOST_STEPS);
    const stepMs = STEPS_MS.find((ms) => ms >= leastMs) ?? Math.ceil(leastMs / DAY_MS) * DAY_MS;
    this.#grid = { ...widenTo(period, stepMs), stepMs };
    const column = (): Float64Array => new Float64Array((this.#grid.endMs - this.#grid.startMs) / stepMs);
    const [epochs, fixed, satellites, slips, squares] = Array.from({ length: 5 }, column);
    this.#sums = { epochs, fixed, satellites, slips, squares, fewest: column().fill(Infinity) };
  }

  /** In order of time. The sky is taken whole, and the epochs as far as they lie in the period. */
  add(all: Diagnostics, sky: SkyResiduals): void {
    const [from, to] = [lowerBound(all.timeMs, this.period.startMs), lowerBound(all.timeMs, this.period.endMs)];
    const [sums, { startMs, stepMs }] = [this.#sums, this.#grid];
    for (let i = from; i < to; i++) {
      const step = Math.floor((all.timeMs[i] - startMs) / stepMs);
      this.#statuses[all.status[i]]++;
      sums.epochs[step]++;
      sums.satellites[step] += all.satellites[i];
      sums.fewest[step] = Math.min(sums.fewest[step], all.satellites[i]);
      sums.slips[step] += all.slips[i];
      if (all.status[i] !== 0) continue;
      sums.fixed[step]++;
      sums.squares[step] += all.residualMm[i] ** 2;
    }
    this.#stretches.add({
      timeMs: all.timeMs.subarray(from, to),
      status: all.status.subarray(from, to),
      satellites: all.satellites.subarray(from, to),
      slips: all.slips.subarray(from, to),
      residualMm: all.residualMm.subarray(from, to),
    });
    for (const key of ['count', 'squaresMm2', 'slips'] as const)
      for (let cell = 0; cell < SKY_CELLS; cell++) this.#sky[key][cell] += sky[key][cell];
  }

  finish(): History {
    const { epochs, fixed, satellites, fewest, slips, squares } = this.#sums;
    const whereSeen = (column: Float64Array): Float64Array => column.map((value, k) => (epochs[k] > 0 ? value : NaN));
    const { longest, count } = this.#stretches.finish();
    return {
      ...this.#grid,
      fixedShare: fixed.map((value, k) => value / epochs[k]),
      meanSatellites: satellites.map((value, k) => value / epochs[k]),
      fewestSatellites: whereSeen(fewest),
      slips: whereSeen(slips),
      residualMm: squares.map((value, k) => Math.sqrt(value / fixed[k])),
      statuses: this.#statuses,
      longest,
      stretches: count,
      sky: this.#sky,
    };
  }
}
