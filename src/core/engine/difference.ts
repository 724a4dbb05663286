/** One station less another, epoch by epoch, so that what both suffer from their base and the sky cancels. */
import { combinedLengths } from '../model/precision';
import {
  Quality,
  allocateSeries,
  lowerBound,
  seriesWithin,
  sliceSeries,
  usableEpochs,
  type Series,
} from '../model/series';
import { median } from '../statistics/median';
import { SECOND_MS, floorTo } from '../basics/time';
import { COMPONENTS, triple } from '../basics/triple';
import { jointPaces, paceAt, type Pace } from './pace';

/** Half the longest interval of fast data. */
const NEAR_MS = 30 * SECOND_MS;
/** A slow solution stands for its whole block, and so meets the median of a partner that has this many times its epochs. */
const MUCH_DENSER = 3;

/** A difference is as slow as the slower of its stations. */
export const pacesOfDifference = (to: readonly Pace[], from: readonly Pace[]): Pace[] =>
  jointPaces([to, from]).map(({ fromMs, blockMs, slowMs: [a = 0, b = 0] }) => ({
    fromMs,
    blockMs,
    slowMs: Math.max(a, b) || undefined,
  }));

function nearest(timeMs: Float64Array, toMs: number): number {
  const after = Math.min(lowerBound(timeMs, toMs), timeMs.length - 1);
  return after > 0 && toMs - timeMs[after - 1] <= Math.abs(timeMs[after] - toMs) ? after - 1 : after;
}

/**
 * The first less the second; both hold whole blocks. In each block, every usable epoch of the station that has fewer is paired with the
 * other's nearest.
 */
export function differenceOf(ends: readonly Series[], paces: readonly Pace[]): Series {
  const [to, from] = ends.map(usableEpochs);
  const result = allocateSeries(Math.min(to.timeMs.length, from.timeMs.length), [to, from]);
  let count = 0;
  for (let next = 0; next < to.timeMs.length;) {
    const { blockMs, slowMs } = paceAt(paces, to.timeMs[next]);
    const startMs = floorTo(to.timeMs[next], blockMs);
    const [a, b] = [to, from].map((series) => seriesWithin(series, { startMs, endMs: startMs + blockMs }));
    next += a.timeMs.length;
    const [sparse, dense, sign] = a.timeMs.length <= b.timeMs.length ? [a, b, 1] : [b, a, -1];
    const centreMm =
      slowMs && dense.timeMs.length > MUCH_DENSER * sparse.timeMs.length
        ? triple((c) => median(dense.enuMm[c]))
        : undefined;
    for (let i = 0; i < sparse.timeMs.length; i++) {
      const j = nearest(dense.timeMs, sparse.timeMs[i]);
      if (!slowMs && Math.abs(dense.timeMs[j] - sparse.timeMs[i]) > NEAR_MS) continue;
      for (const c of COMPONENTS)
        result.enuMm[c][count] = sign * (sparse.enuMm[c][i] - (centreMm?.[c] ?? dense.enuMm[c][j]));
      if (result.statedS) result.statedS[count] = combinedLengths(sparse.statedS?.[i], dense.statedS?.[j]);
      if (result.resolution) result.resolution[count] = combinedLengths(sparse.resolution?.[i], dense.resolution?.[j]);
      result.timeMs[count++] = sparse.timeMs[i];
    }
  }
  result.quality.fill(Quality.fixed);
  return sliceSeries(result, 0, count);
}
