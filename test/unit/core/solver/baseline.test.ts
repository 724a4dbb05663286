import { describe, expect, test } from 'vitest';
import { movedMisses } from '../../../../scripts/figures/solver/accuracy';
import { darkDay } from '../../../../scripts/figures/solver/dark';
import { countBeyond, errorsOf, meanMm, scatterMm } from '../../../../scripts/figures/solver/fixes';
import {
  PAIRS,
  SIMULATED_START_MS,
  onFirstBand,
  readPair,
  simulatePair,
  solvePair,
} from '../../../../scripts/figures/solver/pairs';
import { HOUR_MS, MINUTE_MS } from '../../../../src/core/basics/time';
import { norm } from '../../../../src/core/basics/triple';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { solveSpan } from '../../../../src/core/solver/baseline';
import { locate } from '../../../../src/core/solver/locate';
import { Orbits } from '../../../../src/core/solver/model/arcs';
import { STATUSES } from '../../../../src/core/solver/solution';
import { startSolver } from '../../../../src/core/solver/state';
import { hasShared, sharedPath } from '../../../support/shared';

const [base, rover] = rawScenario().receivers;
const hours = (count, overrides = {}, ofRover = {}) =>
  simulatePair(rawScenario({ receivers: [base, { ...rover, ...ofRover }], ...overrides }), count / 24);
const fixedShare = ({ status }) => status.filter((value) => value === 0).length / status.length;

test('u-blox stamps, 4 km and 150 m of height leave no error but the water vapour’s', () => {
  const pair = hours(2, { clocks: 'ublox', multipath: 'none', phaseNoiseM: 0.0002 }, { enuM: [-2800, 2900, 150] });
  const solution = solvePair(pair);
  expect(fixedShare(solution)).toBe(1);
  expect(solution.timeMs.every((timeMs) => timeMs % 30_000 === 0)).toBe(true);
  expect(norm(scatterMm(errorsOf(solution, pair.enuM)))).toBeLessThan(1.5);
  const [east, north, up] = meanMm(errorsOf(solution, pair.enuM));
  expect(Math.hypot(east, north)).toBeLessThan(1);
  // The simulated air is moist, and the solver's is dry. That is 6 mm at the zenith, and about three times as much in height.
  expect(Math.abs(up + 3 * 6)).toBeLessThan(3);
});

test.each([
  ['a step of 8 mm', (minutes) => [minutes >= 60 ? 0.008 : 0, 0, 0]],
  ['a jump of one wavelength between two epochs', (minutes) => [0, minutes >= 60 ? 0.1903 : 0, 0]],
  ['a slide of 12 m an hour', (minutes) => [0.2 * Math.max(0, minutes - 60), 0, -0.05 * Math.max(0, minutes - 60)]],
  ['a swing of 5 cm', (minutes) => [0, 0, minutes >= 30 ? 0.05 * Math.sin(2 * minutes) : 0]],
])('%s shows in its own epochs, at its full size', (_, byMinute) => {
  const movementM = (timeMs) => byMinute((timeMs - SIMULATED_START_MS) / MINUTE_MS);
  const pair = hours(2, { bands: 1, systems: ['G'], multipath: 'none', phaseNoiseM: 0.0003 }, { movementM });
  const solution = solvePair(pair);
  expect(fixedShare(solution)).toBe(1);
  expect(
    countBeyond(
      errorsOf(solution, (timeMs) => movementM(timeMs).map((m, c) => m + pair.enuM[c])),
      6,
    ),
  ).toBe(0);
});

test.each([
  [2, 0.98],
  [1, 0.9],
])('on %i bands, jumps in the dark and slips with no flag give no wrong fix', (bands, least) => {
  const { pair, truthM } = darkDay(21, bands);
  const solution = solvePair(pair);
  expect(fixedShare(solution)).toBeGreaterThanOrEqual(least);
  expect(countBeyond(errorsOf(solution, truthM), 50)).toBeLessThanOrEqual(0.001 * solution.timeMs.length);
});

test('spans of any length, with the state cloned between them, give the same positions', () => {
  const outages = [{ startMs: SIMULATED_START_MS + 23.5 * HOUR_MS, endMs: SIMULATED_START_MS + 23.9 * HOUR_MS }];
  const movementM = (timeMs) => [timeMs > outages[0].startMs ? 0.7 : 0, 0, 0];
  const pair = hours(27, { bands: 1, systems: ['G'], clocks: 'ublox', slipsPerHour: 1 }, { outages, movementM });
  const epochsOf = ({ timeMs, enuM, status }) =>
    [...timeMs].map((at, i) => [at, [status[i], ...enuM.map((column) => column[i])]]);
  const cut = new Map();
  let [state, reachedBack] = [startSolver(), 0];
  for (let startMs = SIMULATED_START_MS, k = 0; startMs < SIMULATED_START_MS + 27 * HOUR_MS; k++) {
    const period = { startMs, endMs: (startMs += [47_000, 1000, 200_000, 2.3 * HOUR_MS][k % 4]) };
    const solution = solvePair(pair, { period, state });
    if (solution.timeMs[0] < period.startMs) reachedBack++;
    for (const [timeMs, epoch] of epochsOf(solution)) cut.set(timeMs, epoch);
    state = structuredClone(state);
  }
  expect(reachedBack).toBeGreaterThan(0);
  expect([...cut]).toEqual(epochsOf(solvePair(pair)));
});

test('ends with different rates are solved at their common epochs', () => {
  const [fast, slow] = [4, 30].map((intervalSeconds) => hours(1, { intervalSeconds, slipsPerHour: 4 }));
  const solution = solvePair({ ...fast, base: slow.base });
  expect(solution.timeMs).toHaveLength(60);
  expect(fixedShare(solution)).toBe(1);
  expect(countBeyond(errorsOf(solution, fast.enuM), 30)).toBe(0);
});

test('the vector runs from marker to marker, and an antenna model moves it by its offset', () => {
  const pair = hours(1);
  const pattern = { system: 'G', band: '1', offsetM: [0.002, 0, 0.06], variationsM: new Float32Array(2) };
  const antenna = { firstZenithRad: 0, zenithStepRad: Math.PI / 2, zenithCount: 2, patterns: [pattern] };
  const solution = solveSpan(startSolver(), {
    period: { startMs: 0, endMs: Infinity },
    base: { observations: pair.base, antennaOffsetM: [0, 0, 0.1] },
    rover: { observations: pair.rover, antennaOffsetM: [0, 0.01, 1.5], antenna },
    orbits: new Orbits(pair.ephemerides),
    baseEcefM: pair.baseEcefM,
  });
  const plainMm = meanMm(errorsOf(solvePair(pair), pair.enuM));
  meanMm(errorsOf(solution, pair.enuM)).forEach((mm, c) => expect(mm - plainMm[c]).toBeCloseTo([-2, -10, -1460][c], 0));
});

test('phases that fit no position stay float, and so do epochs without orbits', () => {
  const noisy = solvePair(hours(1, { bands: 1, systems: ['G'], phaseNoiseM: 0.04 }));
  expect(fixedShare(noisy)).toBe(0);
  expect(STATUSES[noisy.status.at(-1)]).toBe('noisy');
  const { status } = solvePair({ ...hours(0.1), ephemerides: [] });
  expect([...new Set(status)].map((index) => STATUSES[index])).toEqual(['noOrbits']);
});

test('a receiver is located from its codes to a few metres', () => {
  const pair = hours(1, { clocks: 'ublox' });
  expect(norm(locate(pair.base, new Orbits(pair.ephemerides)).map((m, c) => m - pair.baseEcefM[c]))).toBeLessThan(2);
  expect(locate(pair.base, new Orbits([]))).toBeUndefined();
});

describe.skipIf(!hasShared)('real pairs', () => {
  const folder = sharedPath('data');
  const solved = (name, bands = (pair) => pair) => {
    const pair = readPair(folder, PAIRS[name]);
    const solution = solvePair(bands(pair));
    return { share: fixedShare(solution), errors: errorsOf(solution, pair.enuM) };
  };

  // The fixed shares and 3D s are RTKLIB's best. Its height for f9p is the one it gives with the base above the
  // ellipsoid, because it models no troposphere below that: 14.4 mm under the listed one. See docs/solver.md.
  test.each([
    ['herstmonceux', 0.999, norm([1.5, 2.8, 5.7]), 0],
    ['f9p', 0.992, norm([3.6, 2.8, 8.1]), -14.4],
    ['wettzell', 0.992, norm([1, 1.1, 2.2]), 0],
    ['geonet', 0.958, 1.1 * norm([2.6, 3.6, 7]), 0],
  ])('%s gives RTKLIB’s vector, and is as often fixed and as precise', (name, leastShare, mostMm, heightMm) => {
    const { share, errors } = solved(name);
    const [east, north, up] = meanMm(errors);
    expect(Math.hypot(east, north)).toBeLessThan(3);
    expect(Math.abs(up - heightMm)).toBeLessThan(8);
    expect(share).toBeGreaterThanOrEqual(leastShare);
    expect(norm(scatterMm(errors))).toBeLessThan(mostMm);
    expect(countBeyond(errors, 50)).toBe(0);
  });

  test.each(['herstmonceux', 'f9p'])('%s is fixed on its first band alone', (name) => {
    const { share, errors } = solved(name, onFirstBand);
    expect(share).toBeGreaterThanOrEqual(0.97);
    expect(countBeyond(errors, 50)).toBeLessThanOrEqual(0.003 * errors.timeMs.length);
  });

  test('movements added to real observations come back at their size', () => {
    for (const { missMm, atOldPlace } of movedMisses(folder)) {
      expect(norm(missMm)).toBeLessThan(2);
      expect(atOldPlace).toBe(0);
    }
  });

  test('under trees, at most one fix in a hundred is over 15 cm off', () => {
    const { errors } = solved('canopy');
    expect(errors.timeMs.length).toBeGreaterThan(0);
    expect(countBeyond(errors, 150)).toBeLessThanOrEqual(0.01 * errors.timeMs.length);
  });
});
