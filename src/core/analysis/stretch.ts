import { cleanDay } from '../cleaning/daily';
import { numbersOf, cellMeans, gridOver, onGrid, type Grid } from '../model/grid';
import { shifted } from '../methods/slots';
import type { Series } from '../model/series';
import { mean, movingMean } from '../statistics/moments';
import { DAY_MS, SECOND_MS, dayOf, daysOf, periodOfDay, type Period } from '../basics/time';
import { triple, type Triple } from '../basics/triple';

/** At most a day of one baseline after the daily cleaning: evenly spaced, mean-free, and NaN in long gaps. */
export interface Residuals {
  grid: Grid;
  cleanedMm: Triple<Float64Array>;
  /** What was taken off. */
  meanMm: Triple;
}

export interface Stretch extends Residuals {
  /** Less the same mean. NaN where no epoch was measured. */
  rawMm: Triple<Float64Array>;
  /** 1 for an outlier. */
  outliers: Triple<Float64Array>;
}

export const lengthMs = ({ startMs, endMs }: Period): number => endMs - startMs;

export const movedBy = ({ startMs, endMs }: Period, byMs: number): Period => ({
  startMs: startMs + byMs,
  endMs: endMs + byMs,
});

/** A window of up to 24 hours stays whole; a longer one is cut at each midnight. */
export function piecesOf(window: Period): Period[] {
  if (lengthMs(window) <= DAY_MS) return [window];
  return daysOf(window).map((day) => ({
    startMs: Math.max(window.startMs, day * DAY_MS),
    endMs: Math.min(window.endMs, (day + 1) * DAY_MS),
  }));
}

/** One burst can fill much of a short piece, so that is cleaned along with the rest of its day. */
export function cleaningPeriodOf(piece: Period): Period {
  if (lengthMs(piece) >= DAY_MS / 2) return piece;
  const day = periodOfDay(dayOf(piece.startMs));
  return { startMs: day.startMs, endMs: Math.max(day.endMs, piece.endMs) };
}

const FEWEST_EPOCHS = 3;

/** Cleans `series` and cuts `piece` out of it; undefined where that has too few epochs. */
export function stretchOf(series: Series, piece: Period): Stretch | undefined {
  if (series.timeMs.length < FEWEST_EPOCHS) return undefined;
  const day = cleanDay(series);
  const grid = gridOver(piece, day.grid.stepMs, day.grid.startMs);
  const first = Math.round((grid.startMs - day.grid.startMs) / grid.stepMs);
  const cut = (slots: Float64Array): Float64Array => {
    const result = new Float64Array(grid.length).fill(NaN);
    const part = slots.subarray(Math.max(0, first), Math.max(0, first + grid.length));
    if (part.length > 0) result.set(part, Math.max(0, -first));
    return result;
  };
  const cutEpochs = (values: Float64Array): Float64Array => cut(onGrid(day.grid, series.timeMs, values));

  const cleanedMm = triple((c) => cut(day.cleanedMm[c]));
  const numbers = cleanedMm.map(numbersOf);
  if (numbers.some(({ length }) => length < FEWEST_EPOCHS)) return undefined;
  const ownMm = numbers.map(mean);
  const meanMm = triple((c) => day.quality.meanMm[c] + ownMm[c]);
  return {
    grid,
    meanMm,
    cleanedMm: triple((c) => shifted(cleanedMm[c], -ownMm[c])),
    rawMm: triple((c) => shifted(cutEpochs(series.enuMm[c]), -meanMm[c])),
    outliers: triple((c) => cutEpochs(Float64Array.from(day.outliers[c]))),
  };
}

export const timesOf = ({ startMs, stepMs, length }: Grid): Float64Array =>
  new Float64Array(length).map((_, slot) => startMs + slot * stepMs);

/** Means over a step that is no finer than its own. */
export function averagedTo({ grid, cleanedMm, meanMm }: Residuals, piece: Period, stepMs: number): Residuals {
  if (stepMs === grid.stepMs) return { grid, cleanedMm, meanMm };
  const coarse = gridOver(piece, stepMs);
  const timeMs = timesOf(grid);
  // A cell is centred on its time, so that averaging adds no lag against a series that was sampled there.
  const cells = { ...coarse, startMs: coarse.startMs - (stepMs - grid.stepMs) / 2 };
  return { grid: coarse, meanMm, cleanedMm: triple((c) => cellMeans(cells, timeMs, cleanedMm[c])) };
}

/** The moving mean [3-29] over about `seconds`. */
export const smoothedOver = (values: Float64Array, { stepMs }: Grid, seconds: number): Float64Array =>
  movingMean(values, Math.floor((seconds * SECOND_MS) / 2 / stepMs));
