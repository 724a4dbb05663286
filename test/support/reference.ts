import { seriesOfFile } from '../../scripts/figures/stations';
import { sliceSeries } from '../../src/core/model/series';
import { sharedPath, sharedText } from './shared';

export const sharedSeries = (path) => seriesOfFile(sharedPath(path));

/** A series as one block, with every epoch used. */
export function blockOf({ timeMs, enuMm }, intervalMs = 1000) {
  const period = { startMs: timeMs[0], endMs: timeMs.at(-1) + intervalMs };
  return { period, intervalMs, timeMs, enuMm };
}

/** The 96 blocks of a day at 1 Hz. */
export const blocksOf = (day) =>
  Array.from({ length: 96 }, (_, i) => blockOf(sliceSeries(day, 900 * i, 900 * (i + 1))));

/** The independent implementation's results, one per block and component. */
export const expectedBlocks = () =>
  sharedText('reference/expected-blocks.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => {
      const [block, component, s, temporalS, lag, scale, spatialS, periods] = line.trim().split(',');
      return {
        block: Number(block),
        c: 'enu'.indexOf(component),
        s: Number(s),
        temporalS: Number(temporalS),
        lag: Number(lag),
        scale: Number(scale),
        spatialS: Number(spatialS),
        periods,
      };
    });
