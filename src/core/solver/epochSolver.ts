/** The stages of one epoch: rows, map, weights, slips, then the integers that stand or a search for new ones. */
import { HOUR_MS, MINUTE_MS, SECOND_MS, floorTo } from '../basics/time';
import { triple, type Triple } from '../basics/triple';
import { Fit } from './fit';
import { startSearch, stepSearch, wantsEpoch } from './integers/search';
import { SlipFinder } from './integers/slips';
import { Tracker, isProven, isSure, type Integers, type Outcome } from './integers/tracker';
import { MapReader } from './map/mapReader';
import type { Differencer } from './model/differencer';
import { allocateRows, along, packRows, unpackRows, type Rows } from './model/rows';
import { learnNoise, weigh } from './noise';
import { learnPhaseCentres, levelBands } from './phaseCentres';
import { Recorder } from './recorder';
import type { Solution, Status } from './solution';
import type { SolverState } from './state';

/** A fix reaches back over at most this much float. */
const LONGEST_WAIT_MS = HOUR_MS;
/** Noise and map learn from one epoch in each such time, so that they learn alike at any rate. */
const LESSON_MS = 30 * SECOND_MS;
/** The old place is the mean of about this long. */
const OLD_PLACE_MS = 5 * MINUTE_MS;
/** A code is this many times as noisy as its phase is at first taken to be. */
const CODE_OVER_PHASE = 150;
/** The rows are made again around a fixed position this far from their place, or around one from the codes. */
const FARTHEST_FIXED_M = 1;
const FARTHEST_CODE_M = 20;
/** What a position from the search is good to, per component. */
const FOUND_SLACK_M = 0.005;

/** Two positions from other integers lie farther apart. */
const SAME_M = 0.05;

const AT_BASE: Triple = [0, 0, 0];

const apartM = (a: Triple, b: Triple): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

export class EpochSolver {
  readonly #rows = allocateRows();
  readonly #earlier = allocateRows();
  readonly #code = new Fit();
  readonly #tracker = new Tracker();
  readonly #slips: SlipFinder;
  readonly #map: MapReader;
  readonly #record: Recorder;

  constructor(
    private readonly state: SolverState,
    private readonly differencer: Differencer,
    mostEpochs: number,
    mapped: boolean,
  ) {
    this.#slips = new SlipFinder(state.continuity);
    this.#map = new MapReader(state.map, mapped);
    this.#record = new Recorder(state.waiting, mostEpochs);
    differencer.lineariseAround(state.aroundM);
  }

  step(timeMs: number): void {
    const { state } = this;
    const rows = this.#rows;
    this.#makeRows(timeMs);
    if (!state.integers) this.#approach(timeMs);
    this.#slips.mark(rows, state.latestM);
    let outcome: Outcome = 'lost';
    if (state.integers) {
      this.#tracker.cut(state.integers, rows);
      outcome = this.#tracker.follow(state.integers, rows);
      if (outcome === 'lost') state.integers = undefined;
    }
    this.#record.begin(rows, this.#slips);
    // Or noise that was once thought too large would keep the epochs weak for good.
    if (outcome === 'weak' && state.integers && isSure(state.integers)) this.#learn(state.integers.x);
    if (outcome === 'fixed' || this.#search()) this.#settle(state.integers as Integers);
    else this.#wait();
    this.#slips.remember(rows, state.latestM);
  }

  finish(): Solution {
    this.state.waiting = this.#record.last(this.state.waitingRows.length);
    return this.#record.solution();
  }

  #makeRows(timeMs: number): void {
    this.differencer.fill(this.#rows, timeMs);
    levelBands(this.state.phaseCentres, this.#rows);
    this.#map.correct(this.#rows);
    weigh(this.state.noise, this.#rows, apartM(this.state.aroundM, AT_BASE), this.state.map.now);
  }

  #relinearise(aroundM: Triple): void {
    this.state.aroundM = [...aroundM];
    this.differencer.lineariseAround(this.state.aroundM);
  }

  #codePosition(): Triple | undefined {
    const [rows, code, { aroundM }] = [this.#rows, this.#code, this.state];
    for (let i = 0; i < rows.count; i++) {
      code.valueM[i] = rows.codeM[i] - along(rows, i, aroundM);
      code.weight[i] = 1 / (CODE_OVER_PHASE ** 2 * Math.max(rows.varianceM2[i], 0.002 ** 2 / rows.sinElevation[i]));
    }
    return code.solveRobustly(rows) ? triple((c) => aroundM[c] + code.x[c]) : undefined;
  }

  /** The rover's place comes from its codes, starting at the base. No header is trusted. */
  #approach(timeMs: number): void {
    for (let round = 0; round < 3; round++) {
      const codeM = this.#codePosition();
      const clearM = FARTHEST_CODE_M + 5 * Math.sqrt(this.#code.varianceM2);
      if (!codeM || this.#code.redundancy < 1 || apartM(codeM, this.state.aroundM) < clearM) return;
      this.#relinearise(codeM);
      this.state.search = undefined;
      this.#makeRows(timeMs);
    }
  }

  /** True if it has fixed this epoch. */
  #search(): boolean {
    const [rows, { state }] = [this.#rows, this];
    if (state.search && !wantsEpoch(state.search, rows, this.#slips.movedM)) return false;
    const codeM = this.#codePosition();
    if (!codeM) return false;
    state.search ??= startSearch(codeM, rows.timeMs);
    const foundM = stepSearch(state.search, rows, this.#code, codeM, state.oldM);
    if (!foundM || (state.integers && !isProven(state.integers) && apartM(foundM, state.integers.x) < SAME_M))
      return false;
    const integers = this.#tracker.acquire(rows, foundM, FOUND_SLACK_M);
    const outcome = this.#tracker.follow(integers, rows);
    if (outcome === 'fixed' || (outcome === 'weak' && !(state.integers && isProven(state.integers))))
      state.integers = integers;
    return outcome === 'fixed';
  }

  #settle(integers: Integers): void {
    const { state } = this;
    const rows = this.#rows;
    const { x } = integers;
    this.#record.fixed(0, rows, x, this.#tracker.fit);
    const share = Math.min(1, (rows.timeMs - state.continuity.lastMs) / OLD_PLACE_MS);
    if (state.search || !state.oldM) state.oldM = [...x];
    for (let c = 0; c < 3; c++) state.oldM[c] += share * ((state.latestM[c] = x[c]) - state.oldM[c]);
    this.#learn(x);
    if (apartM(x, state.aroundM) > FARTHEST_FIXED_M) this.#relinearise(x);
    state.search = undefined;
    if (state.waitingRows.length > 0) this.#fillIn(structuredClone(integers));
  }

  #learn(x: Triple): void {
    const { state } = this;
    if (floorTo(this.#rows.timeMs, LESSON_MS) <= state.learntMs) return;
    const [rows, { fit }] = [this.#rows, this.#tracker];
    state.learntMs = floorTo(rows.timeMs, LESSON_MS);
    this.#record.residuals(rows, fit);
    learnNoise(state.noise, rows, apartM(state.aroundM, AT_BASE), fit, state.map.now);
    learnPhaseCentres(state.phaseCentres, rows, fit);
    this.#map.learn(rows, fit, x);
  }

  /** Carries the integers back through the float epochs, as far as they hold. */
  #fillIn(integers: Integers): void {
    const rows = this.#earlier;
    this.#tracker.cut(integers, this.#rows);
    for (const [back, packed] of this.state.waitingRows.splice(0).reverse().entries()) {
      unpackRows(packed, rows);
      const outcome = this.#tracker.follow(integers, rows);
      if (outcome === 'lost') return;
      if (outcome === 'fixed') this.#record.fixed(back + 1, rows, integers.x, this.#tracker.fit);
      this.#tracker.cut(integers, rows);
    }
  }

  #wait(): void {
    const [rows, { state }] = [this.#rows, this];
    const status = this.#whyFloat(rows);
    const floatM = state.integers?.x ?? state.search?.floatM;
    if (floatM) state.latestM = [...floatM];
    this.#record.float(status, status === 'fewSatellites' || status === 'noOrbits' ? undefined : floatM);
    state.waitingRows.push(packRows(rows));
    while (state.waitingRows[0][0] < rows.timeMs - LONGEST_WAIT_MS) state.waitingRows.shift();
  }

  #whyFloat(rows: Rows): Status {
    const { integers, search } = this.state;
    if (this.#record.satellites < 4) return rows.withOrbit < 4 && rows.common >= 4 ? 'noOrbits' : 'fewSatellites';
    if (integers && isProven(integers)) return integers.evidence < 0 ? 'noisy' : 'weak';
    if (!search || rows.timeMs - search.startMs < 20 * MINUTE_MS) return 'searching';
    return this.#record.satellites < 7 ? 'weak' : 'noisy';
  }
}
