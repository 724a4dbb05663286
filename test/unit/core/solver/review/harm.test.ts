import { expect, test } from 'vitest';
import { roofSurroundings } from '../../../../../src/core/planner/surroundings';
import { predictedMultipathMm } from '../../../../../src/core/simulation/skyPrediction';
import { mostHarmful } from '../../../../../src/core/solver/review/harm';
import { SKY_CELLS, skyCellDirection } from '../../../../../src/core/solver/skyResiduals';

const skyOf = (valueAt) => Float32Array.from({ length: SKY_CELLS }, (_, cell) => valueAt(skyCellDirection(cell)));

test('a patch across north is found whole, and outranks a stronger one at the horizon', () => {
  const sky = skyOf(({ azimuthDeg: az, elevationDeg: el }) => {
    if ((az > 340 || az < 20) && el > 40 && el < 55) return 4;
    return az > 90 && az < 130 && el > 10 && el < 25 ? 5 : NaN;
  });
  expect(mostHarmful(sky)).toEqual([
    { azimuthDeg: [340, 380], elevationDeg: [40, 55], multipathMm: 4 },
    { azimuthDeg: [90, 130], elevationDeg: [10, 25], multipathMm: 5 },
  ]);
  expect(mostHarmful(skyOf(() => NaN))).toEqual([]);
});

test('a wall in the east is predicted to spoil the satellites in the west', () => {
  const { frequencyMHz, reflectors } = roofSurroundings();
  const sky = predictedMultipathMm({ frequencyMHz, reflectors: [{ ...reflectors[1], azimuthDeg: 90 }] });
  expect(Math.abs(mostHarmful(sky)[0].azimuthDeg[0] + 20 - 270)).toBeLessThan(70);
  expect(sky.some((mm, cell) => mm > 0 && skyCellDirection(cell).azimuthDeg < 175)).toBe(false);
});
