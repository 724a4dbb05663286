/**
 * The cleaner behind the lights. It knows nothing after the block in hand.
 * A running median follows the level: it takes a step whole, but ignores any excursion shorter than half its window.
 * Epochs far from that level are spikes or bursts of wrong fixes.
 */
import type { Series } from '../model/series';
import { MAD_TO_SIGMA, median, medianInPlace } from '../statistics/median';
import { clamp } from '../statistics/moments';
import { MINUTE_MS } from '../basics/time';
import { COMPONENTS, type Triple } from '../basics/triple';

const CELL_MS = 30_000;
/** An excursion that lasts longer than this counts as movement. */
const LONGEST_BURST_MS = 7 * MINUTE_MS;
const GATE_SIGMAS = 5;
const STEADY_SHARE = 0.85;
/** Keeps the gate open for data that is quieter than its last digit. */
const LEAST_S_MM = 0.3;
const REMEMBERED_BLOCKS = 8;
const SAMPLES_PER_CELL = 7;
const SAMPLES_PER_SCALE = 150;

export interface CleanerState {
  /** The latest cells that held data: their times and medians. */
  cellMs: number[];
  cellMm: Triple<number[]>;
  /** The robust s about the level, of the latest blocks. */
  recentSMm: Triple<number[]>;
}

export const startCleaner = (): CleanerState => ({ cellMs: [], cellMm: [[], [], []], recentSMm: [[], [], []] });

const scratch = new Float64Array(SAMPLES_PER_SCALE);
/** Per epoch of a block. They are kept, because fresh memory costs more than the sums in it. */
let work = { epochs: new Uint32Array(), distances: new Float64Array(), excesses: new Float64Array() };

/** Appends the block's cells to the state. Returns where each begins in `epochs`, and where the last one ends. */
function addCells(state: CleanerState, { timeMs, enuMm }: Series, epochs: Uint32Array): number[] {
  const bounds = [0];
  for (let from = 0, to = 0; from < epochs.length; from = to) {
    const cellEndMs = (Math.floor(timeMs[epochs[from]] / CELL_MS) + 1) * CELL_MS;
    while (to < epochs.length && timeMs[epochs[to]] < cellEndMs) to++;
    const samples = Math.min(SAMPLES_PER_CELL, to - from);
    for (const c of COMPONENTS) {
      for (let k = 0; k < samples; k++)
        scratch[k] = enuMm[c][epochs[from + Math.floor(((k + 0.5) * (to - from)) / samples)]];
      state.cellMm[c].push(medianInPlace(scratch, samples));
    }
    state.cellMs.push(cellEndMs);
    bounds.push(to);
  }
  return bounds;
}

/** The change per cell where nearly all cells change the same way, as in a fast slide; else 0. */
function steadySlope(cells: number[]): number {
  const changes = cells.slice(1).map((value, i) => value - cells[i]);
  const rising = changes.filter((change) => change > 0).length / changes.length;
  return Math.max(rising, 1 - rising) >= STEADY_SHARE ? median(changes) : 0;
}

/** The running median from cell `first` on. At either end the window stops moving, and only a steady slope carries on. */
function levelsFrom(cells: number[], first: number, half: number): number[] {
  const width = Math.min(cells.length, 2 * half + 1);
  const [earlySlope, lateSlope] = [
    first < half ? steadySlope(cells.slice(0, width)) : 0,
    steadySlope(cells.slice(-width)),
  ];
  const levels: number[] = [];
  for (let cell = first, lastStart = -1, level = 0; cell < cells.length; cell++) {
    const start = clamp(cell - half, 0, cells.length - width);
    if (start !== lastStart) {
      for (let k = 0; k < width; k++) scratch[k] = cells[start + k];
      level = medianInPlace(scratch, width);
    }
    const offMiddle = cell - start - (width - 1) / 2;
    levels.push(level + offMiddle * (offMiddle < 0 ? earlySlope : lateSlope));
    lastStart = start;
  }
  return levels;
}

/** How far each epoch lies outside the levels of its own and the two adjacent cells, which a step may fall between. */
function excessesOf(
  values: Float64Array,
  epochs: Uint32Array,
  bounds: number[],
  levels: number[],
  excesses: Float64Array,
): number {
  const stride = Math.ceil(epochs.length / SAMPLES_PER_SCALE);
  let samples = 0;
  for (let cell = 0; cell < levels.length; cell++) {
    const level = levels[cell];
    const before = levels[Math.max(0, cell - 1)];
    const after = levels[Math.min(levels.length - 1, cell + 1)];
    const low = Math.min(before, level, after);
    const high = Math.max(before, level, after);
    for (let k = bounds[cell]; k < bounds[cell + 1]; k++) {
      const value = values[epochs[k]];
      excesses[k] = value > high ? value - high : value < low ? low - value : 0;
      if (k === samples * stride) scratch[samples++] = Math.abs(value - level);
    }
  }
  return MAD_TO_SIGMA * medianInPlace(scratch, samples);
}

/** Returns `usable` without the block's outliers. */
export function cleanBlock(state: CleanerState, block: Series, usable: Uint8Array, intervalMs: number): Uint8Array {
  const used = usable.slice();
  const { length } = usable;
  if (work.epochs.length < length)
    work = { epochs: new Uint32Array(length), distances: new Float64Array(length), excesses: new Float64Array(length) };
  const { epochs: all, distances, excesses } = work;
  let count = 0;
  for (let i = 0; i < usable.length; i++) if (usable[i]) all[count++] = i;
  if (count === 0) return used;
  const epochs = all.subarray(0, count);

  // After a longer gap the old level says nothing: the ground may have moved meanwhile.
  const oldestMs = block.timeMs[epochs[0]] - 2 * LONGEST_BURST_MS;
  const stale = state.cellMs.findLastIndex((timeMs) => timeMs < oldestMs) + 1;
  for (const column of [state.cellMs, ...state.cellMm]) column.splice(0, stale);
  const firstCell = state.cellMs.length;
  const bounds = addCells(state, block, epochs);

  const half = Math.round(LONGEST_BURST_MS / Math.max(CELL_MS, intervalMs));
  distances.fill(0, 0, count);
  for (const c of COMPONENTS) {
    const recent = state.recentSMm[c];
    recent.push(excessesOf(block.enuMm[c], epochs, bounds, levelsFrom(state.cellMm[c], firstCell, half), excesses));
    if (recent.length > REMEMBERED_BLOCKS) recent.shift();
    // The block's own s counts too, so that a sudden rise in noise is not thrown away as outliers.
    const perS = 1 / Math.max(LEAST_S_MM, median(recent), 0.5 * recent[recent.length - 1]);
    for (let k = 0; k < count; k++) distances[k] += excesses[k] * perS * excesses[k] * perS;
  }
  for (let k = 0; k < count; k++) if (distances[k] > GATE_SIGMAS ** 2) used[epochs[k]] = 0;
  return used;
}
