import { lowerBound } from './series';
import type { Period } from '../basics/time';

/** Evenly spaced times: slot i stands for `startMs + i * stepMs`. */
export interface Grid {
  startMs: number;
  stepMs: number;
  length: number;
}

/** The grid over a period that passes through the epoch at `throughMs`, so that off-second stamps keep their slots. */
export function gridOver({ startMs, endMs }: Period, stepMs: number, throughMs = startMs): Grid {
  const phaseMs = (((throughMs - startMs) % stepMs) + stepMs) % stepMs;
  return { startMs: startMs + phaseMs, stepMs, length: Math.max(1, Math.round((endMs - startMs) / stepMs)) };
}

export const slotOf = (grid: Grid, timeMs: number): number =>
  Math.min(grid.length - 1, Math.max(0, Math.round((timeMs - grid.startMs) / grid.stepMs)));

/** Puts values into their nearest slots. An empty slot is NaN. */
export function onGrid(grid: Grid, timeMs: Float64Array, values: Float64Array): Float64Array {
  const result = new Float64Array(grid.length).fill(NaN);
  for (let i = 0; i < timeMs.length; i++) result[slotOf(grid, timeMs[i])] = values[i];
  return result;
}

/** The values of the slots that the epochs fall into. */
export function offGrid(grid: Grid, timeMs: Float64Array, slots: Float64Array): Float64Array {
  const result = new Float64Array(timeMs.length);
  for (let i = 0; i < timeMs.length; i++) result[i] = slots[slotOf(grid, timeMs[i])];
  return result;
}

/** The slots that are not NaN. */
export function numbersOf(slots: Float64Array): Float64Array {
  const numbers = new Float64Array(slots.length);
  let count = 0;
  for (let i = 0; i < slots.length; i++) if (!Number.isNaN(slots[i])) numbers[count++] = slots[i];
  return numbers.subarray(0, count);
}

/** Bridges runs of at most `longestSlots` NaN linearly, in place. Longer runs and those at the ends stay. */
export function bridgeGaps(slots: Float64Array, longestSlots: number): Float64Array {
  let last = -1;
  for (let i = 0; i < slots.length; i++) {
    if (Number.isNaN(slots[i])) continue;
    if (last >= 0 && i - last - 1 <= longestSlots) {
      for (let j = last + 1; j < i; j++) slots[j] = slots[last] + ((slots[i] - slots[last]) * (j - last)) / (i - last);
    }
    last = i;
  }
  return slots;
}

/** The mean of the values from each slot's time up to the next slot's. An empty slot is NaN. */
export function cellMeans(grid: Grid, timeMs: Float64Array, values: Float64Array): Float64Array {
  const means = new Float64Array(grid.length);
  let i = lowerBound(timeMs, grid.startMs);
  for (let cell = 0; cell < grid.length; cell++) {
    const [first, endMs] = [i, grid.startMs + (cell + 1) * grid.stepMs];
    let sum = 0;
    for (; i < timeMs.length && timeMs[i] < endMs; i++) sum += values[i];
    means[cell] = sum / (i - first);
  }
  return means;
}
