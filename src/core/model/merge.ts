import { allocateSeries, concatSeries, sliceSeries, type Series } from './series';

export interface Merged {
  series: Series;
  /** Epochs of the second series that are new, or better than the first's. */
  added: number;
  /** Epochs at which both are equally good and yet differ. The first series wins. */
  conflicts: number;
}

/** Files that round differently are still the same solution. */
const SAME_MM = 0.25;

export function mergeTwo(first: Series, second: Series): Merged {
  const [n, m] = [first.timeMs.length, second.timeMs.length];
  const series = allocateSeries(n + m, [first, second]);
  let [i, j, at, added, conflicts] = [0, 0, 0, 0, 0];
  const take = (source: Series, index: number): void => {
    series.timeMs[at] = source.timeMs[index];
    for (let c = 0; c < 3; c++) series.enuMm[c][at] = source.enuMm[c][index];
    if (series.statedS) series.statedS[at] = source.statedS?.[index] ?? 0;
    if (series.resolution) series.resolution[at] = source.resolution?.[index] ?? 0;
    series.quality[at++] = source.quality[index];
  };
  const differ = (c: number): boolean => Math.abs(first.enuMm[c][i] - second.enuMm[c][j]) > SAME_MM;
  while (i < n || j < m) {
    const order = i === n ? 1 : j === m ? -1 : first.timeMs[i] - second.timeMs[j];
    if (order > 0 || (order === 0 && second.quality[j] > first.quality[i])) {
      take(second, j);
      added++;
    } else {
      take(first, i);
      if (order === 0 && second.quality[j] === first.quality[i] && (differ(0) || differ(1) || differ(2))) conflicts++;
    }
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return { series: sliceSeries(series, 0, at), added, conflicts };
}

/** Joins series, none of them empty, that may overlap. Of equally good epochs, the one listed first wins. */
export function mergeSeries(parts: readonly Series[]): Series {
  const sorted = parts.toSorted((a, b) => a.timeMs[0] - b.timeMs[0]);
  const apart = sorted.every((part, i) => i === 0 || part.timeMs[0] > (sorted[i - 1].timeMs.at(-1) as number));
  return apart ? concatSeries(sorted) : parts.reduce((all, part) => mergeTwo(all, part).series);
}
