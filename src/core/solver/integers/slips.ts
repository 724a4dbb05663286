/** Finds the phases that do not go on from the epoch before: flagged, after a gap, or by their change against the others. */
import { MINUTE_MS } from '../../basics/time';
import { Fit } from '../fit';
import { MOST_GROUPS, MOST_ROWS, along, wrapped, type Rows } from '../model/rows';
import { SLOTS } from '../model/slots';

/** After a longer gap every phase is taken as new. */
const LONGEST_GAP_MS = 10 * MINUTE_MS;
/** Half-way to the smallest slip there is, half a cycle. */
const SLIP_CYCLES = 0.25;
/** A change below this shows that the antenna stood still, without a fit. */
const CALM_CYCLES = 0.15;

export interface Continuity {
  lastMs: number;
  /** Per slot: a receiver's flag since the last common epoch. */
  flagged: Uint8Array;
  seenMs: Float64Array;
  group: Uint8Array;
  /** The phase less the position's part. */
  restM: Float64Array;
}

export const startContinuity = (): Continuity => ({
  lastMs: -Infinity,
  flagged: new Uint8Array(SLOTS),
  seenMs: new Float64Array(SLOTS).fill(NaN),
  group: new Uint8Array(SLOTS),
  restM: new Float64Array(SLOTS),
});

export class SlipFinder {
  /** Of the last epoch: per row, 1 where a phase that was there before has broken. */
  readonly slipped = new Uint8Array(MOST_ROWS);
  slips = 0;
  /** How far the antenna has moved, where that was too far to pass for noise. */
  movedM = 0;

  readonly #fit = new Fit();
  readonly #firstM = new Float64Array(MOST_GROUPS);

  constructor(private readonly state: Continuity) {}

  /** Sets `rows.broken`. `x` is the position that was given to `remember`. */
  mark(rows: Rows, x: ArrayLike<number>): void {
    const { flagged, seenMs, group, restM, lastMs } = this.state;
    const { valueM: changeM } = this.#fit;
    const firstM = this.#firstM;
    const recent = rows.timeMs - lastMs <= LONGEST_GAP_MS;
    let calm = true;
    for (let i = 0; i < rows.count; i++) firstM[rows.group[i]] = NaN;
    for (let i = 0; i < rows.count; i++) {
      const slot = rows.slot[i];
      const g = rows.group[i];
      this.slipped[i] = recent && seenMs[slot] === lastMs && group[slot] === g ? 1 : 0;
      rows.broken[i] = this.slipped[i] && !flagged[slot] ? 0 : 1;
      flagged[slot] = 0;
      if (rows.broken[i]) continue;
      changeM[i] = rows.phaseM[i] - along(rows, i, x) - restM[slot];
      if (Number.isNaN(firstM[g])) firstM[g] = changeM[i];
      if (Math.abs(changeM[i] - firstM[g]) > CALM_CYCLES * rows.wavelengthM[i]) calm = false;
    }
    this.movedM = 0;
    if (!calm) this.#explain(rows);
    this.slips = 0;
    for (let i = 0; i < rows.count; i++) this.slips += this.slipped[i] &= rows.broken[i];
  }

  remember(rows: Rows, x: ArrayLike<number>): void {
    const { seenMs, group, restM } = this.state;
    this.state.lastMs = rows.timeMs;
    for (let i = 0; i < rows.count; i++) {
      const slot = rows.slot[i];
      seenMs[slot] = rows.timeMs;
      group[slot] = rows.group[i];
      restM[slot] = rows.phaseM[i] - along(rows, i, x);
    }
  }

  /** Either the antenna stood still and some phases slipped, or it moved. The simpler story is taken. */
  #explain(rows: Rows): void {
    const going = Array.from({ length: rows.count }, (_, i) => i).filter((i) => !rows.broken[i]);
    const ifStill = this.#breaksIfStill(rows, going);
    const ifMoved = this.#breaksIfMoved(rows, going);
    // A slip of whole cycles is one event, and any other jump is rarer. A movement takes up three rows for nothing.
    const movedCost = ifMoved ? 1.5 + 2 * ifMoved.length : Infinity;
    const moved = ifMoved !== undefined && movedCost < ifStill.cost;
    if (moved) this.movedM = Math.hypot(...this.#fit.x);
    const trusted = moved ? movedCost < going.length : ifStill.cost < going.length;
    for (const i of !trusted ? going : moved ? ifMoved : ifStill.breaks) rows.broken[i] = 1;
  }

  #breaksIfStill(rows: Rows, going: number[]): { breaks: number[]; cost: number } {
    const { valueM: changeM } = this.#fit;
    const breaks: number[] = [];
    let cost = 0;
    for (const group of new Set(going.map((i) => rows.group[i]))) {
      const members = going.filter((i) => rows.group[i] === group);
      const agrees = (i: number, j: number): boolean =>
        Math.abs(changeM[i] - changeM[j]) < SLIP_CYCLES * rows.wavelengthM[i];
      const support = members.map((i) => members.filter((j) => agrees(i, j)).length);
      const steady = members.filter((i) => agrees(i, members[support.indexOf(Math.max(...support))]));
      const clockM = steady.reduce((total, i) => total + changeM[i] / steady.length, 0);
      for (const i of members) {
        const cycles = (changeM[i] - clockM) / rows.wavelengthM[i];
        const whole = Math.abs(wrapped(cycles, 1)) < CALM_CYCLES;
        if (Math.abs(cycles) >= SLIP_CYCLES || steady.length < 2) breaks.push(i);
        if (Math.abs(cycles) >= CALM_CYCLES) cost += whole ? 1 : 2;
      }
    }
    return { breaks, cost };
  }

  /** Undefined where there are too few phases to tell. */
  #breaksIfMoved(rows: Rows, going: number[]): number[] | undefined {
    const fit = this.#fit;
    fit.weight.fill(0, 0, rows.count);
    for (const i of going) fit.weight[i] = 1 / (2 * rows.varianceM2[i]);
    if (!fit.solveRobustly(rows) || fit.redundancy < 1 || fit.chiSquare > 9 + 3 * fit.redundancy) return undefined;
    return going.filter((i) => !(Math.abs(fit.residualM[i]) < SLIP_CYCLES * rows.wavelengthM[i]));
  }
}
