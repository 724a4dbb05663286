import type { Grid } from '../model/grid';
import type { Kernels } from '../kernels';
import type { BlockEpochs } from '../methods/method';
import { centredSlots, gridOf, zeroGaps } from '../methods/slots';
import { harmonicLimit, removeHarmonics } from '../methods/temporal/harmonics';
import type { SineFit } from '../kernels/fitter';
import { lowerBound, pick } from '../model/series';
import type { Settings } from '../model/site';
import { SECOND_MS, floorTo, type Period } from '../basics/time';
import { triple, type Component } from '../basics/triple';
import { lengthMs, timesOf, type Residuals } from './stretch';

const LEAST_COVERAGE = 0.5;
const FEWEST_EPOCHS = 5;

/** The periods of `stepMs`, aligned to GPS time, that a window touches, cut to the window. */
export function periodsIn(window: Period, stepMs: number): Period[] {
  const firstMs = floorTo(window.startMs, stepMs);
  return Array.from({ length: Math.ceil((window.endMs - firstMs) / stepMs) }, (_, index) => ({
    startMs: Math.max(window.startMs, firstMs + index * stepMs),
    endMs: Math.min(window.endMs, firstMs + (index + 1) * stepMs),
  }));
}

/** Returns what cuts a block for the methods out of the residuals; it gives none where half the epochs are missing. */
export function blockCutter(residuals: Residuals | undefined): (period: Period) => BlockEpochs | undefined {
  if (!residuals) return () => undefined;
  const { grid, cleanedMm } = residuals;
  const whole = Uint8Array.from(cleanedMm[0], (east, i) =>
    Number.isNaN(east + cleanedMm[1][i] + cleanedMm[2][i]) ? 0 : 1,
  );
  const timeMs = pick(timesOf(grid), whole);
  const enuMm = triple((c) => pick(cleanedMm[c], whole));
  return (period) => {
    const [from, to] = [lowerBound(timeMs, period.startMs), lowerBound(timeMs, period.endMs)];
    const coverage = ((to - from) * grid.stepMs) / lengthMs(period);
    if (coverage < LEAST_COVERAGE || to - from < FEWEST_EPOCHS) return undefined;
    return {
      period,
      intervalMs: grid.stepMs,
      timeMs: timeMs.subarray(from, to),
      enuMm: triple((c) => enuMm[c].subarray(from, to)),
    };
  };
}

export interface Harmonic {
  periodSeconds: number;
  amplitudeMm: number;
}

const harmonicOf = ({ periodEpochs, a, b }: SineFit, { stepMs }: Grid): Harmonic => ({
  periodSeconds: (periodEpochs * stepMs) / SECOND_MS,
  amplitudeMm: Math.hypot(a, b),
});

/** Method 1 on one component, on the block's grid. The harmonics are in the order of their removal. */
export function searchBlock(
  block: BlockEpochs,
  component: Component,
  { alpha, searchStepSeconds }: Settings,
  kernels: Kernels,
): { before: Float64Array; after: Float64Array; harmonics: Harmonic[] } {
  const grid = gridOf(block);
  const before = centredSlots(grid, block, component);
  const options = { alpha, stepEpochs: searchStepSeconds, mostHarmonics: harmonicLimit(block.timeMs.length) };
  const { residual, fits } = removeHarmonics(zeroGaps(before.slice()), options, kernels);
  const after = residual.map((value, i) => (Number.isNaN(before[i]) ? NaN : value));
  return { before, after, harmonics: fits.map((fit) => harmonicOf(fit, grid)) };
}

export const strongestFirst = (harmonics: Harmonic[]): Harmonic[] =>
  harmonics.toSorted((a, b) => b.amplitudeMm - a.amplitudeMm);
