import { describe, expect, test } from 'vitest';
import { assess, periodBands } from '../../../../src/core/planner/assessment';
import { multipathPeriodSeconds, phaseErrorM, wavelengthOf } from '../../../../src/core/planner/reflection';
import { shieldFor } from '../../../../src/core/planner/shield';
import { L1_MHZ, roofSurroundings } from '../../../../src/core/planner/surroundings';
import { trialScenario, wallInTheWay } from '../../../../src/core/planner/trial';

const ELEVATIONS = [10, 45, 90];
const surface = (kind, distanceM, more = {}) => ({
  ...{ kind, distanceM, name: kind, widthM: 30, lengthM: 30, heightM: 30, azimuthDeg: 0, roughnessM: 0 },
  ...more,
});
const rounded = (value, digits) => Number(value.toFixed(digits));

describe('the tables of Zhang (2016)', () => {
  test.each([
    ['2.3', 'floor', 0.5, [46, 64, Infinity]],
    ['2.3', 'floor', 1, [23, 32, Infinity]],
    ['2.3', 'floor', 1.5, [15, 21, Infinity]],
    ['2.4', 'wall', 0.5, [261, 64, 45]],
    ['2.4', 'wall', 5, [26, 6, 5]],
    ['2.4', 'wall', 10, [13, 3, 2]],
  ])('Table %s: %s at %s m', (_, kind, distanceM, minutes) => {
    const periods = ELEVATIONS.map((elevation) => multipathPeriodSeconds({ kind, distanceM }, 0.19, elevation));
    expect(periods.map((seconds) => Math.round(seconds / 60))).toEqual(minutes);
  });

  test.each([
    ['floor', 1.2, [4.1, 1.0, 0.7], [19.1, 26.7, Infinity]],
    ['floor', 0.8, [2.7, 0.7, 0.5], [28.7, 40.0, Infinity]],
    ['wall', 100, [60.6, 84.4, Infinity], [1.3, 0.3, 0.2]],
    ['wall', 50, [30.3, 42.2, Infinity], [2.6, 0.6, 0.5]],
    ['wall', 7.8, [4.7, 6.6, Infinity], [16.7, 4.1, 2.9]],
    ['wall', 8.8, [5.3, 7.4, Infinity], [14.8, 3.6, 2.6]],
    ['wall', 4.3, [2.6, 3.6, Infinity], [30.3, 7.4, 5.3]],
    ['wall', 5.5, [3.3, 4.6, Infinity], [23.7, 5.8, 4.1]],
  ])('Table 4.1: %s at %s m', (kind, distanceM, zonesM2, minutes) => {
    const rows = ELEVATIONS.map((elevation) => assess(surface(kind, distanceM), 0.19, elevation));
    expect(rows.map((row) => rounded(row.fresnelZoneM2, 1))).toEqual(zonesM2);
    expect(rows.map((row) => rounded(row.periodSeconds / 60, 1))).toEqual(minutes);
  });

  test('the box of 0.25 m² is too small to reflect, and the floor is not', () => {
    for (const elevation of ELEVATIONS) {
      expect(assess(surface('floor', 0.8, { widthM: 0.5, lengthM: 0.5 }), 0.19, elevation).largeEnough).toBe(false);
      expect(assess(surface('floor', 1.2), 0.19, elevation).largeEnough).toBe(true);
    }
  });

  test('ribs of 6 cm scatter low signals, from 2.4 cm on, and mirror high ones', () => {
    const wall = surface('wall', 5.5, { roughnessM: 0.06 });
    expect(assess(wall, 0.19, 10).roughnessLimitM).toBeCloseTo(0.024, 3);
    expect(ELEVATIONS.map((elevation) => assess(wall, 0.19, elevation).scatters)).toEqual([true, true, false]);
  });
});

test('the phase error peaks at asin α, a quarter of a wavelength at most', () => {
  const peakM = (strength) => Math.max(...Array.from({ length: 5000 }, (_, i) => phaseErrorM(strength, i / 1e4, 1)));
  expect(peakM(0.5)).toBeCloseTo(1 / 12, 6);
  expect(peakM(1)).toBeCloseTo(1 / 4, 3);
});

test('a trial site stands in the plan, and no antenna may stand behind a wall', () => {
  const plan = { frequencyMHz: L1_MHZ, reflectors: [surface('wall', 0.4, { azimuthDeg: 270 })] };
  expect(['single', 'pair', 'array'].map((layout) => wallInTheWay(plan, layout))).toEqual([
    undefined,
    undefined,
    'wall',
  ]);
  const scenario = trialScenario(plan, { layout: 'pair', seed: 3, days: 2, intervalSeconds: 5, shielding: 'none' });
  expect(scenario).toMatchObject({ surroundings: plan, days: 2, movements: [], links: [['t1', 't2']] });
});

test('shields for L1 and L2', () => {
  expect(wavelengthOf(L1_MHZ)).toBeCloseTo(0.190294, 6);
  const l1 = shieldFor(L1_MHZ);
  expect(Object.values(l1).map(Math.round)).toEqual([285, 48, 3, 3, 21]);
  expect(shieldFor(1227.6).diameterMm).toBeCloseTo(366.3, 1);
  expect(shieldFor(1227.6).depthMm).toBeCloseTo(61.05, 1);
});

test("the wall's band holds the periods of Tables A.1 and A.2, and a small surface has no band", () => {
  const roof = roofSurroundings();
  roof.reflectors.push(surface('floor', 0.8, { widthM: 0.5, lengthM: 0.5 }));
  const [floor, wall, ...others] = periodBands(roof);
  expect(others).toEqual([]);
  expect(wall.shortestSeconds).toBeLessThan(128);
  expect(wall.shortestSeconds).toBeGreaterThan(120);
  expect(wall.longestSeconds / 60).toBeCloseTo(23.7, 1);
  expect(floor.shortestSeconds / 60).toBeCloseTo(19.1 / 2, 1);
});
