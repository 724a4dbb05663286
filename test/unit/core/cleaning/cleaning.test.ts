import { describe, expect, test } from 'vitest';
import { cleanDay } from '../../../../src/core/cleaning/daily';
import { cleanBlock, startCleaner } from '../../../../src/core/cleaning/running';
import { seriesWithin } from '../../../../src/core/model/series';
import { DAY, HOUR, START_MS, epochs, seriesOf, stepAt } from '../../../support/epochs';
import { sharedSeries } from '../../../support/reference';
import { hasShared } from '../../../support/shared';

describe('daily cleaning', () => {
  test('flags the share of normal noise that lies beyond 3 s', () => {
    const { quality } = cleanDay(seriesOf(epochs({ interval: 1, noiseMm: 4 })));
    // Trimming at 3 σ leaves 0.9866 σ, so the second pass cuts at 2.96 σ: 0.31 %.
    expect(quality.meanOutlierShare).toBeCloseTo(0.0031, 3);
    expect(quality.spMm / (4 * Math.sqrt(3))).toBeCloseTo(0.985, 2);
    expect(quality.trend.filter(({ significant }) => significant)).toEqual([]);
  });

  test('reports a trend and leaves it in', () => {
    const { quality, cleanedMm } = cleanDay(seriesOf(epochs({ noiseMm: 0.1, move: (t) => [(6 * t) / DAY, 0, 0] })));
    expect(quality.trend[0]).toMatchObject({ mmPerDay: expect.closeTo(6, 1), significant: true });
    expect(cleanedMm[0].at(-1) - cleanedMm[0][0]).toBeCloseTo(6, 0);
  });

  test.skipIf(!hasShared)('gives the published figures of a real day', async () => {
    const { quality } = cleanDay(await sharedSeries('data/real/positions/hert.pos'));
    expect(quality.outlierShare.map((share) => (100 * share).toFixed(2))).toEqual(['0.94', '2.33', '1.74']);
    expect(quality.sMm.map((mm) => mm.toFixed(2))).toEqual(['2.29', '4.25', '8.85']);
  });
});

describe.each([1, 10, 60])('the running cleaner at %i s', (interval) => {
  /** The seconds of the epochs that are left out. */
  function leftOut(move) {
    const [series, state] = [seriesOf(epochs({ to: 3 * HOUR, interval, move })), startCleaner()];
    return Array.from({ length: 12 }, (_, i) => {
      const block = seriesWithin(series, { startMs: START_MS + i * 900_000, endMs: START_MS + (i + 1) * 900_000 });
      const used = cleanBlock(
        state,
        block,
        block.quality.map(() => 1),
        interval * 1000,
      );
      return [...block.timeMs].filter((_, k) => !used[k]).map((timeMs) => (timeMs - START_MS) / 1000);
    }).flat();
  }

  test.each([
    [3720, 60],
    [3900, 300],
    [4380, 240],
  ])('drops a burst at %i s that lasts %i s', (at, length) => {
    const dropped = leftOut((t) => (t >= at && t < at + length ? [30, -40, 90] : [0, 0, 0]));
    expect(dropped.filter((t) => t >= at && t < at + length)).toHaveLength(length / interval);
    expect(dropped.length).toBeLessThanOrEqual(length / interval + 3);
  });

  test.each([15, 50, 5000])('keeps a step of %i mm', (size) => {
    expect(leftOut(stepAt(2 * HOUR + 200, [size, 0, -size])).length).toBeLessThanOrEqual(3);
  });

  test('holds a step back only until its block ends', () => {
    expect(
      Math.max(...leftOut(stepAt(2 * HOUR - 120, [80, 0, 0])).filter((t) => t > HOUR && t < 2.2 * HOUR)),
    ).toBeLessThan(2 * HOUR);
  });

  test('follows a slide of a metre an hour', () => {
    const dropped = leftOut((t) => [0, 0, Math.min(0, (HOUR - t) / 3.6)]);
    expect(dropped.length).toBeLessThan((0.1 * 2 * HOUR) / interval);
  });
});
