import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Covariance, dieOutLag, partsOf, peakOf, zeroBand } from '../../../../src/core/analysis/covariance';
import { Periodogram } from '../../../../src/core/analysis/periodogram';
import { gainPercent } from '../../../../src/core/analysis/quality';
import { sameSkyShiftMs } from '../../../../src/core/analysis/topics/comparison';
import { Trace } from '../../../../src/core/analysis/trace';
import { fastLength } from '../../../../src/core/analysis/transform';
import { loadKernels } from '../../../../src/core/kernels';
import { Random } from '../../../../src/core/simulation/random';
import { DAY_MS, formatIso, parseIso } from '../../../../src/core/basics/time';

const { fft } = await loadKernels();
const make = (length, value) => Float64Array.from({ length }, (_, i) => value(i));

test('the covariance equals the plain sum with divisor n − k − 1, gaps or none', () => {
  const property = fc.property(fc.integer({ min: 60, max: 400 }), fc.nat(), fc.boolean(), (n, seed, gaps) => {
    const random = new Random(seed);
    const [a, b] = [0, 1].map(() => make(n, () => (gaps && random.uniform() < 0.05 ? NaN : random.normal())));
    const covariance = new Covariance(n, 1000, fft).add(a, b);
    expect(covariance.reach).toBe(Math.floor(n / 10));
    covariance.covariances().forEach((value, index) => {
      const products = a.map((own, i) => own * b[i + index - covariance.reach]).filter(Number.isFinite);
      expect(value).toBeCloseTo(products.reduce((sum, each) => sum + each) / (products.length - 1), 4);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('white noise on a Gauss-Markov process falls into its two parts', () => {
  const random = new Random(1);
  const keep = Math.exp(-1 / 100);
  const sum = new Covariance(86_400, 1000, fft);
  let memory = 0;
  for (let day = 0; day < 4; day++) {
    sum.add(
      make(
        86_400,
        () => (memory = keep * memory + 4 * Math.sqrt(1 - keep ** 2) * random.normal()) + 3 * random.normal(),
      ),
    );
  }
  const covariances = sum.covariances().subarray(sum.reach);
  const { whiteMm, correlatedMm } = partsOf(covariances[0], covariances[1]);
  expect(sum.count).toBe(4 * 86_400);
  expect(whiteMm).toBeCloseTo(Math.sqrt(9 + 16 * (1 - keep)), 1);
  expect(correlatedMm).toBeCloseTo(4, 0.5);
  expect(sum.correlations()[sum.reach + 100]).toBeCloseTo(16 / 25 / Math.E, 1);
});

test('a correlation dies out at the zero band, and not at the first zero of a swing', () => {
  const dieOut = (correlation) => dieOutLag(make(1000, correlation), 10_000);
  expect(zeroBand(10_000)).toBe(0.02);
  expect(dieOut((k) => Math.exp(-k / 100))).toBe(Math.ceil(100 * Math.log(50)));
  expect(dieOut((k) => (k === 0 ? 1 : 0))).toBe(1);
  expect(dieOut((k) => 1 - k / 5000)).toBeNaN();
  // Three of Bartlett's errors are 0.21. The swings at 50, 100 and 150 reach 0.61, 0.37 and 0.22; the next is 0.14.
  const swinging = dieOut((k) => Math.exp(-k / 100) * Math.cos((2 * Math.PI * k) / 100));
  expect(Math.abs(swinging - 175)).toBeLessThanOrEqual(2);
});

test('the peak lies at the delay of the second series, between epochs too', () => {
  const wave = (t) => Math.exp(-(((t - 500) / 30) ** 2)) * Math.sin(t / 5);
  const covariance = new Covariance(1000, 10_000, fft).add(
    make(1000, wave),
    make(1000, (t) => wave(t - 24.6)),
  );
  expect(peakOf(covariance).lagSeconds).toBe(250);
  expect(peakOf(covariance, true).lagSeconds).toBeCloseTo(246, 0);
  expect(peakOf(new Covariance(100, 1000, fft)).correlation).toBeNaN();
});

test('the periodogram has the periods of Table 6.2, and a sine’s variance in its bin', () => {
  const sum = new Periodogram(3600, 1000, fft).add(
    make(3600, (t) => 6 * Math.sin((2 * Math.PI * t) / 720) + (-1) ** t),
  );
  expect([...sum.periodsSeconds().subarray(0, 10)].map(Math.round)).toEqual([
    3600, 1800, 1200, 900, 720, 600, 514, 450, 400, 360,
  ]);
  expect(sum.powerMm2()[4]).toBeCloseTo(18, 3);
  expect(sum.powerMm2().reduce((total, each) => total + each)).toBeCloseTo(19, 3);
  expect([86_399, 900, 7, 1].map(fastLength)).toEqual([86_400, 900, 8, 2]);
});

test('the shifted windows of Table 5.2 and the gains of Table 5.5', () => {
  expect(formatIso(parseIso('2014-04-26T21:51:06') + sameSkyShiftMs(1))).toBe('2014-04-27T21:47:00');
  const halfAYearOn = parseIso('2013-10-24T10:30:30') + sameSkyShiftMs(184);
  expect(Math.abs(halfAYearOn - parseIso('2014-04-26T21:51:06'))).toBeLessThan(60_000);
  expect([16.4, 10.5].map((sp) => Math.round(gainPercent(20.7, sp)))).toEqual([21, 49]);
});

test('a long trace is small and keeps its spikes', () => {
  const grid = { startMs: 5 * DAY_MS, stepMs: 1000, length: 86_400 };
  const trace = new Trace({ startMs: 0, endMs: 100 * DAY_MS }, grid);
  trace.add(
    grid,
    make(86_400, (i) => ({ 777: 50, 778: -40 })[i] ?? 0),
  );
  const numbers = trace.values.filter(Number.isFinite);
  expect([trace.values.length, Math.min(...numbers), Math.max(...numbers)]).toEqual([20_000, -40, 50]);
});
