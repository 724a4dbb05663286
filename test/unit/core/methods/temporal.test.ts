import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadKernels } from '../../../../src/core/kernels';
import { PlainFitter } from '../../../../src/core/kernels/plainFitter';
import { plainEstimate } from '../../../../src/core/methods/original';
import { temporalEstimate } from '../../../../src/core/methods/temporal';
import { candidateRange, harmonicLimit, removeHarmonics } from '../../../../src/core/methods/temporal/harmonics';
import { Random } from '../../../../src/core/simulation/random';
import { defaultSettings } from '../../../../src/core/model/site';
import { centred, mean } from '../../../../src/core/statistics/moments';
import { norm } from '../../../../src/core/basics/triple';
import { epochs, seriesOf } from '../../../support/epochs';
import { blockOf, blocksOf, expectedBlocks, sharedSeries } from '../../../support/reference';
import { hasShared } from '../../../support/shared';

const kernels = await loadKernels();
const context = { settings: defaultSettings(), kernels };
const options = { alpha: 0.05, stepEpochs: 1, mostHarmonics: 50 };
const wave = (t, period, a, b) => a * Math.sin((2 * Math.PI * t) / period) + b * Math.cos((2 * Math.PI * t) / period);

test.each([8, 9])('the FFT of %i values is the discrete Fourier transform', (n) => {
  const values = Float64Array.from({ length: n }, (_, t) => wave(t, n / 2, 3, 1));
  const spectrum = [...kernels.fft.forward(values)];
  spectrum.forEach((value, i) => expect(value).toBeCloseTo(i === 4 ? n / 2 : i === 5 ? (-3 * n) / 2 : 0, 4));
});

test('a pure harmonic is found with its period and amplitudes, and nothing is left', () => {
  const { fits, residual } = removeHarmonics(
    Float64Array.from({ length: 900 }, (_, t) => wave(t, 237, 4, -2.5)),
    options,
    kernels,
  );
  expect(fits).toMatchObject([{ periodEpochs: 237, a: expect.closeTo(4, 7), b: expect.closeTo(-2.5, 7) }]);
  expect(Math.max(...residual.map(Math.abs))).toBeLessThan(1e-6);
});

test('the candidates lie between the neighbouring bins', () => {
  expect(candidateRange(900, 1, 1)).toEqual([450, 1800]);
  expect(candidateRange(900, 4, 1)).toEqual([180, 300]);
  expect(candidateRange(900, 106, 1)).toEqual([8, 9]);
  expect(candidateRange(900, 440, 1)).toEqual([3, 3]);
});

test('the SIMD kernel finds what the plain version finds', () => {
  const check = (seed, n, stepEpochs) => {
    const random = new Random(seed);
    const periods = [2 * n * random.uniform() + 3, (n / 5) * random.uniform() + 3];
    const values = centred(
      Float64Array.from(
        { length: n },
        (_, t) => random.normal() + wave(t, periods[0], 3, 1) + wave(t, periods[1], -1, 2),
      ),
    );
    const search = { ...options, stepEpochs, mostHarmonics: Math.min(6, harmonicLimit(n)) };
    const [fast, plain] = [kernels.fitter, new PlainFitter()].map((fitter) =>
      removeHarmonics(values, search, { ...kernels, fitter }),
    );
    expect(fast.fits).toEqual(
      plain.fits.map((fit) =>
        Object.fromEntries(Object.entries(fit).map(([key, value]) => [key, expect.closeTo(value, 4)])),
      ),
    );
    fast.residual.forEach((value, t) => expect(value).toBeCloseTo(plain.residual[t], 6));
  };
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 15, max: 400 }), fc.constantFrom(0.5, 1, 2), check), {
    seed: 3,
    numRuns: 40,
  });
});

test('a block of 30 epochs loses at most 3 harmonics, and keeps its mean', () => {
  const block = blockOf(seriesOf(epochs({ to: 900, move: () => [7, 0, 0] })), 30_000);
  const { spent, correctedMm } = temporalEstimate(block, context);
  expect(Math.max(...spent)).toBeLessThanOrEqual(9);
  expect(mean(correctedMm[0])).toBeCloseTo(mean(block.enuMm[0]), 9);
});

test('the search step scales with the interval', () => {
  const block = blockOf(
    seriesOf(epochs({ to: 900, interval: 0.1, noiseMm: 0.1, move: (t) => [wave(t, 100.3, 5, 0), 0, 0] })),
    100,
  );
  expect(temporalEstimate(block, context).explain().rows[1].values[0]).toMatch(/^100\.3 s \(5\.0 mm\)/);
});

describe.skipIf(!hasShared)('on the cleaned reference day', () => {
  test('it finds the periods of the independent implementation, and s_p falls from 8.79 to 4.63 mm', async () => {
    const blocks = blocksOf(await sharedSeries('reference/clean-a4.csv.gz'));
    const same = expectedBlocks().filter(({ block, c, periods }) => {
      const { fits } = removeHarmonics(centred(blocks[block].enuMm[c]), options, kernels);
      return fits.map(({ periodEpochs }) => periodEpochs).join(' ') === periods;
    });
    expect(same.length / 288).toBeGreaterThanOrEqual(0.98);
    expect(Math.abs(mean(blocks.map((block) => norm(plainEstimate(block).sMm))) - 8.79)).toBeLessThan(0.02);
    expect(Math.abs(mean(blocks.map((block) => norm(temporalEstimate(block, context).sMm))) - 4.63)).toBeLessThan(0.02);
  });
});
