import { expect, test } from 'vitest';
import { subjectOf } from '../../../../scripts/figures/stations';
import { evaluateAsPublished } from '../../../../src/core/evaluation/dissertation';
import { evaluateAsMonitor, medianMinutesToRed } from '../../../../src/core/evaluation/monitor';
import { missedAt } from '../../../../src/core/evaluation/rates';
import { loadKernels } from '../../../../src/core/kernels';
import { fitNoise, varianceOfMean } from '../../../../src/core/noise/model';
import { mean } from '../../../../src/core/statistics/moments';
import { HOUR_MS } from '../../../../src/core/basics/time';
import { DAY, epochs, seriesOf } from '../../../support/epochs';

const kernels = await loadKernels();
const white = seriesOf(epochs({ to: 2 * DAY, interval: 5 }));

test('in white noise, T of a step of kσ is k: 1 σ is always missed, and 2.5 σ only against 3', async () => {
  const before = structuredClone(white);
  const missed = async (size) => {
    const { rules, meanSpMm } = await evaluateAsPublished(
      subjectOf('original', [white]),
      { size, unit: 'sigma', rampMs: 0 },
      kernels,
    );
    expect(meanSpMm).toBeCloseTo(2 * Math.sqrt(3), 0);
    expect(rules.single.falseAlarms).toEqual([0, 0, 0]);
    return [rules.single, rules.light, rules.three].map((rates) => Math.round(96 * mean(rates.missed)));
  };
  expect(await missed(1)).toEqual([96, 96, 96]);
  // The block that holds the step is missed, and under the traffic light the next is only amber.
  expect(await missed(2.5)).toEqual([1, 2, 96]);
  expect(white).toEqual(before);
});

test('a ramp is red two blocks after it has passed t·s', async () => {
  // 16 mm in 4 hours is 1 mm a block. The fifth block's mean, 4.5 mm, is the first above 1.97 × 2 mm.
  const figures = await evaluateAsMonitor(
    subjectOf('original', [white]),
    { size: 16, unit: 'mm', rampMs: 4 * HOUR_MS },
    0,
    kernels,
  );
  expect([medianMinutesToRed(figures), figures.missed, figures.falseReds]).toEqual([90, 0, 0]);
});

test('the missed rate is read off the curve at a false-alarm rate', () => {
  expect(missedAt({ falseAlarms: [0.5, 0.02, 0], missed: [0, 0.2, 0.6] }, 0.01)).toBeCloseTo(0.4, 12);
});

test('Hadamard variances that halve with each octave are white noise', () => {
  const model = fitNoise(Array.from({ length: 7 }, (_, j) => 4 / 2 ** j));
  // One slower process, as large as the last octave, is added for what could not be measured.
  expect(varianceOfMean(model, 4) - 4 / 64).toBeCloseTo(1, 2);
});
