import { bridgeGaps, gridOver, onGrid, type Grid } from '../model/grid';
import { centred } from '../statistics/moments';
import type { Component } from '../basics/triple';
import type { BlockEpochs } from './method';

const LONGEST_BRIDGE_MS = 60_000;

export const gridOf = ({ period, intervalMs, timeMs }: BlockEpochs): Grid => gridOver(period, intervalMs, timeMs[0]);

/** One component, mean-free and evenly spaced. Short gaps are bridged; longer ones are NaN. */
export function centredSlots(grid: Grid, block: BlockEpochs, component: Component): Float64Array {
  const longestSlots = Math.max(LONGEST_BRIDGE_MS, block.intervalMs) / grid.stepMs;
  return bridgeGaps(onGrid(grid, block.timeMs, centred(block.enuMm[component])), longestSlots);
}

/** In place. A mean-free series is 0 where nothing better is known. */
export function zeroGaps(slots: Float64Array): Float64Array {
  for (let i = 0; i < slots.length; i++) if (Number.isNaN(slots[i])) slots[i] = 0;
  return slots;
}

/** In place. */
export function shifted(values: Float64Array, by: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] += by;
  return values;
}
