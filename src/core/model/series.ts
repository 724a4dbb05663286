import { median } from '../statistics/median';
import { SECOND_MS, type Period } from '../basics/time';
import { triple, type Triple } from '../basics/triple';

/** Up to this interval data is fast: a block holds many epochs. Beyond it, one solution makes a block. */
export const LONGEST_INTERVAL_MS = 60 * SECOND_MS;

/** How far an epoch can be trusted. Of two epochs at one time, the higher value wins. */
export const Quality = {
  /** Not fixed, in a file that has fixed epochs: always left out. */
  float: 0,
  /** From a file with no fixed epoch at all: used, unless its baseline has fixed ones. */
  unfixed: 1,
  fixed: 2,
} as const;

/** Epochs of one baseline, as columns in ascending time. */
export interface Series {
  timeMs: Float64Array;
  enuMm: Triple<Float64Array>;
  quality: Uint8Array;
  /** The s that the source states, and the step to which it has rounded, as `packLengths` holds them. */
  statedS?: Uint32Array;
  resolution?: Uint32Array;
}

export const PRECISION_COLUMNS = ['statedS', 'resolution'] as const;

/** It has the optional columns that any of `like` has. */
export function allocateSeries(length: number, like: readonly Series[] = []): Series {
  const series: Series = {
    timeMs: new Float64Array(length),
    enuMm: triple(() => new Float64Array(length)),
    quality: new Uint8Array(length),
  };
  for (const name of PRECISION_COLUMNS) if (like.some((other) => other[name])) series[name] = new Uint32Array(length);
  return series;
}

/** The index of the first value that is not below `value`, in an ascending list. */
export function lowerBound(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A view, not a copy. */
export function sliceSeries(series: Series, from: number, to: number): Series {
  return {
    timeMs: series.timeMs.subarray(from, to),
    enuMm: triple((c) => series.enuMm[c].subarray(from, to)),
    quality: series.quality.subarray(from, to),
    statedS: series.statedS?.subarray(from, to),
    resolution: series.resolution?.subarray(from, to),
  };
}

/** A view, not a copy. */
export const seriesWithin = (series: Series, { startMs, endMs }: Period): Series =>
  sliceSeries(series, lowerBound(series.timeMs, startMs), lowerBound(series.timeMs, endMs));

/** From the first epoch to just after the last. There must be one. */
export const extentOf = ({ timeMs }: Pick<Series, 'timeMs'>): Period => ({
  startMs: timeMs[0],
  endMs: timeMs[timeMs.length - 1] + 1,
});

/** The values whose flag is not 0. */
export function pick(values: Float64Array, flags: Uint8Array): Float64Array {
  const result = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (flags[i]) result[count++] = values[i];
  return result.subarray(0, count);
}

/** The epochs whose flag is not 0; the series itself if that is all of them. */
export function selectEpochs(series: Series, flags: Uint8Array): Series {
  if (!flags.includes(0)) return series;
  return {
    timeMs: pick(series.timeMs, flags),
    enuMm: triple((c) => pick(series.enuMm[c], flags)),
    quality: series.quality.filter((_, i) => flags[i]),
    statedS: series.statedS?.filter((_, i) => flags[i]),
    resolution: series.resolution?.filter((_, i) => flags[i]),
  };
}

/** Joins series that follow one another in time. */
export function concatSeries(parts: readonly Series[]): Series {
  if (parts.length === 1) return parts[0];
  const result = allocateSeries(
    parts.reduce((total, part) => total + part.timeMs.length, 0),
    parts,
  );
  let at = 0;
  for (const part of parts) {
    result.timeMs.set(part.timeMs, at);
    part.enuMm.forEach((column, c) => result.enuMm[c].set(column, at));
    result.quality.set(part.quality, at);
    for (const name of PRECISION_COLUMNS) if (part[name]) result[name]?.set(part[name], at);
    at += part.timeMs.length;
  }
  return result;
}

/** Once a baseline has fixed epochs, those of its files that have none count as float. */
export const besideFixed = (series: Series): Series =>
  series.quality.includes(Quality.unfixed)
    ? { ...series, quality: series.quality.map((quality) => (quality === Quality.unfixed ? Quality.float : quality)) }
    : series;

/** Flags the epochs whose solution is good enough to use. `hasFixed` says whether their baseline has fixed ones. */
export function usableFlags(day: Series, hasFixed = day.quality.includes(Quality.fixed)): Uint8Array {
  const least = hasFixed ? Quality.fixed : Quality.unfixed;
  const flags = new Uint8Array(day.quality.length);
  for (let i = 0; i < flags.length; i++) flags[i] = day.quality[i] >= least ? 1 : 0;
  return flags;
}

export const usableEpochs = (series: Series): Series => selectEpochs(series, usableFlags(series));

/** The usual time between epochs, so that gaps and jitter do not count; NaN for fewer than two epochs. */
export function intervalOf(timeMs: Float64Array): number {
  const samples = Math.min(timeMs.length - 1, 101);
  const steps = Array.from({ length: Math.max(0, samples) }, (_, sample) => {
    const i = Math.floor((sample * (timeMs.length - 1)) / samples);
    return timeMs[i + 1] - timeMs[i];
  });
  const usualMs = median(steps);
  // Receivers stamp a few milliseconds off their grid.
  const gridMs = usualMs >= 0.95 * SECOND_MS ? 100 : usualMs >= 45 ? 10 : 1;
  return Math.round(usualMs / gridMs) * gridMs;
}
