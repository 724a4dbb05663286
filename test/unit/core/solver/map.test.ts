import { beforeAll, expect, test } from 'vitest';
import { blockScatterMm, errorsOf, meanMm } from '../../../../scripts/figures/solver/fixes';
import {
  creepKept,
  cycleKept,
  daysOfPair,
  harmWhereNothingRepeats,
  shownOf,
} from '../../../../scripts/figures/solver/map';
import { SIMULATED_START_MS, simulatePair, solvePair } from '../../../../scripts/figures/solver/pairs';
import { DAY_MS, HOUR_MS } from '../../../../src/core/basics/time';
import { norm } from '../../../../src/core/basics/triple';
import { seriesWithin } from '../../../../src/core/model/series';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { summariseMap } from '../../../../src/core/solver/map/summary';
import { forgetAntenna, startSolver } from '../../../../src/core/solver/state';

const DAYS = 5;
const scenario = rawScenario({ seed: 7, systems: ['G'], bands: 1 });
const state = startSolver();
let pair, still;

beforeAll(() => {
  pair = simulatePair(scenario, DAYS);
  still = errorsOf(solvePair(pair, { state }), pair.enuM);
});

test('the map leaves the first day as it is, and then halves the scatter', () => {
  const plain = errorsOf(solvePair(pair, { multipathMap: false }), pair.enuM);
  const [first, last] = [daysOfPair(pair, 0, 1), daysOfPair(pair, DAYS - 1, DAYS)];
  expect(seriesWithin(still, first)).toEqual(seriesWithin(plain, first));
  expect(norm(blockScatterMm(seriesWithin(still, last)))).toBeLessThan(
    0.5 * norm(blockScatterMm(seriesWithin(plain, last))),
  );
  expect(norm(meanMm(still, last).map((mm, c) => mm - meanMm(still, first)[c]))).toBeLessThan(1);
  expect(summariseMap(state.map)).toMatchObject({ days: DAYS - 1, changedMs: undefined });
  expect(summariseMap(state.map).gain).toBeGreaterThan(0.3);
});

test('it learns neither a step, nor creep, nor a daily cycle', () => {
  const step = shownOf(pair, still, (day) => (day >= 1.4 ? 4 : 0));
  expect(meanMm(step, daysOfPair(pair, DAYS - 1, DAYS))[0]).toBeGreaterThan(0.9 * 4);
  expect(Math.abs(creepKept(pair, still, DAYS) - 1)).toBeLessThan(0.1);
  expect(cycleKept(pair, still, DAYS)).toBeGreaterThan(0.95);
});

test('where multipath never repeats it does no harm', () => {
  expect(harmWhereNothingRepeats(7, 4)).toBeLessThan(1.03);
});

test('it notices new surroundings within hours, and learns them', () => {
  const [base, rover] = scenario.receivers;
  const [{ surroundings }] = rover.surroundings;
  const fromMs = SIMULATED_START_MS + 3.3 * DAY_MS;
  const reflectors = surroundings.reflectors.map((one) => ({ ...one, distanceM: one.distanceM - 0.25 }));
  const snowed = {
    ...rover,
    surroundings: [...rover.surroundings, { fromMs, surroundings: { ...surroundings, reflectors } }],
  };
  const changed = startSolver();
  solvePair(simulatePair({ ...scenario, receivers: [base, snowed] }, 7), { state: changed });
  const { changedMs, gain } = summariseMap(changed.map);
  expect(changedMs - fromMs).toBeGreaterThanOrEqual(-HOUR_MS / 4);
  expect(changedMs - fromMs).toBeLessThan(6 * HOUR_MS);
  expect(gain).toBeGreaterThan(0.2);
});

test('a new antenna starts it anew', () => {
  const renewed = structuredClone(state);
  expect(summariseMap(renewed.map).multipathMm.some((mm) => mm > 1)).toBe(true);
  forgetAntenna(renewed);
  expect(summariseMap(renewed.map).multipathMm.every(Number.isNaN)).toBe(true);
});
