import { expect, test } from 'vitest';
import { fitNoise, varianceOfChange } from '../../../../src/core/noise/model';

test('white noise is fitted as white', () => {
  const { variancesMm2 } = fitNoise([1, 2, 4, 8, 16, 32, 64].map((blocks) => 9 / blocks));
  expect(variancesMm2[0]).toBeCloseTo(9, 6);
  expect(Math.max(...variancesMm2.slice(1, -1))).toBeCloseTo(0, 6);
});

test('the variance of a change between unequal means is that of the double sum', () => {
  const model = fitNoise([5, 4, 4, 5, 6, 8, 9]);
  const weights = [...Array(3).fill(-1 / 3), ...Array(11).fill(1 / 11)];
  const covariance = (lag) => model.correlations.reduce((sum, phi, k) => sum + model.variancesMm2[k] * phi ** lag, 0);
  const plain = weights.reduce(
    (sum, a, i) => weights.reduce((own, b, j) => own + a * b * covariance(Math.abs(i - j)), sum),
    0,
  );
  expect(varianceOfChange(model, 3, 11)).toBeCloseTo(plain, 6);
});
