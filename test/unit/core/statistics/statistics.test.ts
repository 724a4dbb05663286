import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bridgeGaps } from '../../../../src/core/model/grid';
import { intervalOf } from '../../../../src/core/model/series';
import { median } from '../../../../src/core/statistics/median';
import { correlation, movingMean, standardDeviation } from '../../../../src/core/statistics/moments';
import { chiSquareQuantile, tQuantile } from '../../../../src/core/statistics/quantiles';

test('the median is the middle of the sorted values', () => {
  const check = (values) => {
    const sorted = values.toSorted((a, b) => a - b);
    expect(median([NaN, ...values])).toBe((sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 1, maxLength: 60 }), check), {
    seed: 2,
  });
});

test('quantiles match printed tables', () => {
  expect(tQuantile(0.975, 10)).toBeCloseTo(2.228, 3);
  expect(chiSquareQuantile(0.95, 2)).toBeCloseTo(5.991, 3);
});

test('moments match closed forms', () => {
  expect(standardDeviation([1, 2, 3, 4, 5])).toBeCloseTo(Math.sqrt(2.5), 12);
  expect(correlation([1, 2, NaN, 3], [6, 4, 9, 2])).toBeCloseTo(-1, 12);
  expect([...movingMean([0, 2, 4, NaN, 8], 1)]).toEqual([1, 2, 3, NaN, 8]);
});

test('only short gaps are bridged', () => {
  expect([...bridgeGaps(Float64Array.of(NaN, 0, NaN, 2, NaN, NaN, 5), 1)]).toEqual([NaN, 0, 1, 2, NaN, NaN, 5]);
});

test('the interval ignores gaps and jitter', () => {
  expect(intervalOf(Float64Array.of(0, 999, 2001, 2998, 60_000, 61_002))).toBe(1000);
});
