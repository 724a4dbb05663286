import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulatePair } from '../../../../scripts/figures/solver/pairs';
import { ObservationsBuilder } from '../../../../src/core/gnss/observationsBuilder';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { packObservations, unpackObservations } from '../../../../src/formats/raw/packed';

test('any values that RINEX can hold come back as they were', () => {
  const value = fc.option(fc.integer({ min: -9_999_999_999_999, max: 9_999_999_999_999 }), { nil: NaN });
  const measurement = fc.tuple(fc.nat(5), value, value, fc.nat(255), fc.nat(3));
  // Each is unpacked into the memory of the one before.
  let back;
  fc.assert(
    fc.property(fc.array(fc.array(measurement, { minLength: 1 }), { maxLength: 12 }), (epochs) => {
      const builder = new ObservationsBuilder();
      epochs.forEach((measurements, k) => {
        for (const [satellite, code, phase, strength, lock] of measurements)
          builder.add(builder.trackOf(`G0${satellite}`, '1C'), code / 1000, phase / 1000, strength, lock);
        builder.endEpoch(1.4e12 + 997 * k, (k - 5) / 2 ** 10 / 10);
      });
      const { fractionSeconds, ...observations } = builder.take();
      back = unpackObservations(packObservations({ ...observations, fractionSeconds }), back);
      expect(back).toMatchObject(observations);
      fractionSeconds.forEach((seconds, k) => expect(back.fractionSeconds[k]).toBeCloseTo(seconds, 9));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a measurement takes under half the 16 bytes of its code and phase', () => {
  const { bytes, measurements } = packObservations(simulatePair(rawScenario(), 1 / 24).rover);
  expect(bytes.length / measurements).toBeLessThan(8);
});
