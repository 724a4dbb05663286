import fc from 'fast-check';
import { Matrix, inverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { wavelengthM } from '../../../../src/core/gnss/signals';
import { Random } from '../../../../src/core/simulation/random';
import { Fit } from '../../../../src/core/solver/fit';
import { bestSlope } from '../../../../src/core/solver/integers/glonass';
import { searchIntegers } from '../../../../src/core/solver/integers/lambda';
import { allocateRows, along, wrapped } from '../../../../src/core/solver/model/rows';

function randomRows(random, groups) {
  const rows = allocateRows();
  rows.count = groups.length;
  groups.forEach((group, i) => {
    const [azimuth, elevation] = [random.between(0, 2 * Math.PI), random.between(0.2, 1.5)];
    const level = Math.cos(elevation);
    rows.design.set([-level * Math.sin(azimuth), -level * Math.cos(azimuth), -Math.sin(elevation)], 3 * i);
    rows.group[i] = group;
    rows.varianceM2[i] = (0.002 / Math.sqrt(Math.sin(elevation))) ** 2;
  });
  return rows;
}

test('a clock per group gives the position and covariance of double differences', () => {
  const random = new Random(1);
  const groups = [0, 0, 0, 0, 0, 1, 1, 1, 1];
  const rows = randomRows(random, groups);
  const fit = new Fit();
  groups.forEach((group, i) => {
    fit.valueM[i] = 1e5 * (group + 1) + random.between(-0.01, 0.01);
    fit.weight[i] = 1 / rows.varianceM2[i];
  });
  expect(fit.solve(rows)).toBe(true);

  const others = groups.map((_, i) => i).filter((i) => i !== groups.indexOf(groups[i]));
  const differences = new Matrix(
    others.map((i) => groups.map((_, j) => (j === i) - (j === groups.indexOf(groups[i])))),
  );
  const design = differences.mmul(Matrix.from1DArray(9, 3, rows.design.subarray(0, 27)));
  const weights = inverse(
    differences.mmul(Matrix.diag([...rows.varianceM2.subarray(0, 9)])).mmul(differences.transpose()),
  );
  const covariance = inverse(design.transpose().mmul(weights).mmul(design));
  const values = differences.mmul(Matrix.columnVector(fit.valueM.subarray(0, 9)));
  const x = covariance.mmul(design.transpose()).mmul(weights).mmul(values).to1DArray();
  x.forEach((value, c) => expect(fit.x[c]).toBeCloseTo(value, 8));
  expect(fit.varianceM2 / covariance.trace()).toBeCloseTo(1, 8);
  expect(fit.redundancy).toBe(4);
});

test('the integer search finds the two vectors that trying them all finds', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const random = new Random(seed);
      const root = Matrix.from1DArray(
        3,
        3,
        Array.from({ length: 9 }, () => random.between(-1, 1)),
      );
      const covariance = root.mmul(root.transpose()).add(Matrix.eye(3, 3, 0.02));
      const floats = [0, 1, 2].map(() => random.between(-50, 50));
      const weights = inverse(covariance).to2DArray();
      const all = Array.from({ length: 13 ** 3 }, (_, k) => {
        const vector = floats.map((value, c) => Math.round(value) + (Math.floor(k / 13 ** c) % 13) - 6);
        const miss = vector.map((value, c) => value - floats[c]);
        return {
          vector,
          distance: miss.reduce((sum, a, i) => sum + a * miss.reduce((row, b, j) => row + weights[i][j] * b, 0), 0),
        };
      }).sort((a, b) => a.distance - b.distance);
      const { best, distances } = searchIntegers(floats, covariance.to2DArray());
      expect(best.map((value) => value + 0)).toEqual(all[0].vector.map((value) => value + 0));
      distances.forEach((distance, k) => expect(distance).toBeCloseTo(all[k].distance, 6));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('GLONASS phases agree with the position once their bias per channel is found, and nonsense does not', () => {
  const random = new Random(3);
  const channels = [-7, -4, -2, 0, 1, 3, 5, 6];
  const rows = randomRows(
    random,
    channels.map(() => 0),
  );
  const [x, members] = [[120, -40, 3], channels.map((_, i) => i)];
  channels.forEach((channel, i) => {
    rows.channel[i] = channel;
    rows.wavelengthM[i] = wavelengthM('R', '1', channel);
    rows.codeM[i] = along(rows, i, x) + 5000 + random.between(-2, 2);
    rows.phaseM[i] =
      along(rows, i, x) + 5000 + 0.024 * channel + rows.wavelengthM[i] * Math.round(random.between(-1e5, 1e5));
  });
  const { evidence, clockM, slopeM } = bestSlope(rows, members, x, 0);
  expect(evidence).toBeGreaterThan(8);
  for (const i of members)
    expect(
      Math.abs(wrapped(rows.phaseM[i] - along(rows, i, x) - clockM - slopeM * channels[i], rows.wavelengthM[i])),
    ).toBeLessThan(0.003);
  for (const i of members) rows.phaseM[i] = random.between(0, 1000);
  expect(bestSlope(rows, members, x, 0).evidence).toBeLessThan(3);
});
