import { bridgeGaps, gridOver, numbersOf, onGrid, type Grid } from '../model/grid';
import { intervalOf, pick, type Series } from '../model/series';
import { centred, mean, standardDeviation } from '../statistics/moments';
import { chiSquareQuantile } from '../statistics/quantiles';
import { testTrend, type Trend } from '../statistics/trend';
import { norm, triple, type Triple } from '../basics/triple';

const SIGMAS = 3;
const THREE_SIGMA_PROBABILITY = 0.9973;
/** Longer gaps are not filled: a straight line over them would pass for quiet data. */
const LONGEST_FILL_MS = 300_000;

export interface DailyQuality {
  epochs: number;
  /** o_E, o_N and o_h, as fractions. */
  outlierShare: Triple;
  /** o_m, their mean. */
  meanOutlierShare: number;
  /** The share outside the 3D confidence ellipsoid. */
  ellipsoidShare: number;
  meanMm: Triple;
  sMm: Triple;
  spMm: number;
  trend: Triple<Trend>;
}

export interface CleanedDay {
  quality: DailyQuality;
  /** Per epoch of the input: 1 where that component is an outlier. */
  outliers: Triple<Uint8Array>;
  grid: Grid;
  /** On the grid and mean-free, with outliers and short gaps filled. Long gaps are NaN. */
  cleanedMm: Triple<Float64Array>;
}

function within(values: Float64Array, centre: number, limit: number): Uint8Array {
  const flags = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) flags[i] = Math.abs(values[i] - centre) <= limit ? 1 : 0;
  return flags;
}

/** Mean and s after one round of dropping what lies beyond 3 s. */
function trimmedMoments(values: Float64Array): { centre: number; s: number } {
  const kept = pick(values, within(values, mean(values), SIGMAS * standardDeviation(values) + 1e-9));
  return { centre: mean(kept), s: Math.max(standardDeviation(kept), 1e-9) };
}

/**
 * The dissertation's cleaning [4.3] of a day, or of any other stretch of at least three epochs.
 * It erases real steps along with the outliers, so it serves quality figures and never the lights.
 */
export function cleanDay({ timeMs, enuMm }: Series): CleanedDay {
  const epochs = timeMs.length;
  const moments = triple((c) => trimmedMoments(enuMm[c]));
  const kept = triple((c) => within(enuMm[c], moments[c].centre, SIGMAS * moments[c].s));
  const outliers = triple((c) => kept[c].map((flag) => 1 - flag));

  const ellipsoid = chiSquareQuantile(THREE_SIGMA_PROBABILITY, 3);
  let outside = 0;
  for (let i = 0; i < epochs; i++) {
    let distance = 0;
    for (let c = 0; c < 3; c++) distance += ((enuMm[c][i] - moments[c].centre) / moments[c].s) ** 2;
    if (distance > ellipsoid) outside++;
  }

  const stepMs = intervalOf(timeMs);
  const grid = gridOver({ startMs: timeMs[0], endMs: timeMs[epochs - 1] + stepMs }, stepMs);
  const keptMs = triple((c) => pick(timeMs, kept[c]));
  const keptMm = triple((c) => pick(enuMm[c], kept[c]));
  const observed = bridgeGaps(onGrid(grid, timeMs, timeMs), LONGEST_FILL_MS / stepMs);
  const filled = triple((c) =>
    bridgeGaps(onGrid(grid, keptMs[c], keptMm[c]), Infinity).map((value, i) =>
      Number.isNaN(observed[i]) ? NaN : value,
    ),
  );
  const numbers = triple((c) => numbersOf(filled[c]));
  const meanMm = triple((c) => mean(numbers[c]));
  const sMm = triple((c) => standardDeviation(numbers[c]));
  const outlierShare = triple((c) => 1 - keptMs[c].length / epochs);
  return {
    quality: {
      epochs,
      outlierShare,
      meanOutlierShare: mean(outlierShare),
      ellipsoidShare: outside / epochs,
      meanMm,
      sMm,
      spMm: norm(sMm),
      trend: triple((c) => testTrend(keptMs[c], centred(keptMm[c]))),
    },
    outliers,
    grid,
    cleanedMm: triple((c) => filled[c].map((value) => value - meanMm[c])),
  };
}
