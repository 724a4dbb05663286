import { expect, test } from 'vitest';
import { cleanDay } from '../../../../src/core/cleaning/daily';
import { seriesIn } from '../../../../src/core/model/frame';
import { L1_MHZ } from '../../../../src/core/planner/surroundings';
import { constellation, directionTo } from '../../../../src/core/simulation/orbits';
import { Random } from '../../../../src/core/simulation/random';
import { demoScenario, roofScenario } from '../../../../src/core/simulation/scenario';
import { simulateDay } from '../../../../src/core/simulation/simulate';
import { median } from '../../../../src/core/statistics/median';
import { centred, correlation, mean, standardDeviation } from '../../../../src/core/statistics/moments';
import { DAY_MS, HOUR_MS, formatIso } from '../../../../src/core/basics/time';

const [a4, a5, , , , , , , a12] = roofScenario().antennas;
const quick = (overrides = {}) => roofScenario({ intervalSeconds: 60, antennas: [a4], wrongFixShare: 0, ...overrides });
const millimetres = (scenario, day = 0) =>
  simulateDay(scenario, day).map(({ positions }) => positions.coordinates.map((c) => c.map((m) => 1000 * m)));
const minus = (a, b) => a.map((value, i) => value - b[i]);
const pointError = (columns) => Math.hypot(...columns.map(standardDeviation));
const expectNear = (value, target, tolerance) => expect(Math.abs(value - target)).toBeLessThan(tolerance);

test('random numbers have the moments of their distributions', () => {
  const random = new Random(7);
  const uniform = Float64Array.from({ length: 50_000 }, () => random.uniform());
  const normal = uniform.map(() => random.normal());
  expectNear(mean(uniform), 0.5, 0.005);
  expectNear(standardDeviation(uniform), Math.sqrt(1 / 12), 0.003);
  expectNear(standardDeviation(normal), 1, 0.01);
  expectNear(mean(normal.map((value) => value ** 4)), 3, 0.1);
  expectNear(correlation(normal.subarray(1), normal), 0, 0.015);
});

test('a satellite is back after its repeat time, 246 ± 5 s short of a day', () => {
  for (const orbit of constellation(3)) {
    expectNear(orbit.repeatSeconds, 86_154, 5);
    const again = directionTo(orbit, 1000 + orbit.repeatSeconds);
    directionTo(orbit, 1000).forEach((value, c) => expect(again[c]).toBeCloseTo(value, 9));
  }
});

test.for([1, 2, 3, 4])('the roof with seed %i has the figures of Zhang (2016)', async (seed, { annotate }) => {
  const scenario = quick({ seed, intervalSeconds: 6 });
  const [first, near, far] = millimetres({ ...scenario, antennas: [a4, a5, a12] }).map((day) => day.map(centred));
  const later = (days) => millimetres(scenario, days)[0];
  const alike = (other, days = 0) => mean(first.map((own, c) => correlation(own.subarray((days * 246) / 6), other[c])));
  const blocks = (column) => Array.from({ length: 96 }, (_, b) => column.subarray(150 * b, 150 * (b + 1)));
  const [east, north, up] = first.map(blocks);
  // Second differences keep the white noise, six times over, and next to nothing else.
  const step = (column) => minus(column.subarray(1), column);
  const white = (column) => standardDeviation(step(step(column))) / Math.sqrt(6);
  const sharedWhite = (c) => Math.sqrt(white(first[c]) ** 2 - white(minus(first[c], near[c])) ** 2 / 2);
  const spoilt = simulateDay({ ...scenario, wrongFixShare: roofScenario().wrongFixShare }, 0)[0].positions;
  const { quality } = cleanDay(seriesIn({ kind: 'local', origin: [0, 0, 0] }, spoilt, false));

  const figures = [
    ...[3.2, 5.6, 9.0].map((mm, c) => [`s ${'ENU'[c]}`, standardDeviation(first[c]), mm, 0.15 * mm]),
    ...[1.2, 1.9, 3.2].map((mm, c) => [`white ${'ENU'[c]}`, white(first[c]), mm, 0.1 * mm]),
    ...[0.9, 1.4, 2.4].map((mm, c) => [`shared white ${'ENU'[c]}`, sharedWhite(c), mm, 0.1 * mm]),
    ...first.map((own, c) => [
      `block means ${'ENU'[c]}`,
      standardDeviation(blocks(own).map(mean)) / standardDeviation(own),
      0.5,
      0.13,
    ]),
    ['block sp', mean(east.map((_, b) => pointError([east[b], north[b], up[b]]))), 9.1, 0.5],
    ['next day', alike(later(1), 1), 0.7, 0.05],
    ['25 days', alike(later(25), 25), 0.45, 0.08],
    ['a5', alike(near), 0.63, 0.12],
    ['a12', alike(far), 0.33, 0.12],
    ['outliers', 100 * quality.meanOutlierShare, 2, 0.5],
  ];
  await annotate(figures.map(([name, value]) => `${name} ${value.toFixed(2)}`).join(', '));
  for (const [name, value, target, tolerance] of figures)
    expect(Math.abs(value - target), name).toBeLessThan(tolerance);
});

test('a week of earlier days leaves block means with 0.3 σ, and daily means are steady', async ({ annotate }) => {
  const days = Array.from({ length: 8 }, (_, day) => millimetres(quick({ intervalSeconds: 30 }), day)[0][2]);
  const up = Float64Array.from(days.flatMap((day) => [...day]));
  const earlier = (i) => mean([1, 2, 3, 4, 5, 6, 7].map((k) => up[i - Math.round((k * 86_154) / 30)]));
  const left = days[7].map((value, i) => value - earlier(7 * 2880 + i));
  const blockMeans = Array.from({ length: 96 }, (_, b) => mean(left.subarray(30 * b, 30 * (b + 1))));
  const [blocks, daily] = [blockMeans, days.map(mean)].map((means) => standardDeviation(means) / standardDeviation(up));
  await annotate(`block means ${blocks.toFixed(2)}, daily means ${daily.toFixed(3)}`);
  expectNear(blocks, 0.3, 0.07);
  expect(daily).toBeLessThan(0.05);
});

test('seeds give different sites, and one seed gives one site whatever else is simulated', () => {
  const [alone] = millimetres(quick());
  expect(millimetres(quick({ antennas: [a5, a4], days: 3 }))[1]).toEqual(alone);
  expectNear(correlation(alone[2], millimetres(quick({ seed: 2 }))[0][2]), 0, 0.2);
});

test('wrong fixes are short, large and marked as fixed', () => {
  const clean = quick({ intervalSeconds: 1 });
  const scenario = { ...clean, wrongFixShare: roofScenario().wrongFixShare };
  const errors = minus(millimetres(scenario)[0][2], millimetres(clean)[0][2]).map(Math.abs);
  const bursts = Array.from(errors, (error) => (error > 1e-6 ? 'x' : ' '))
    .join('')
    .match(/x+/g);
  expectNear(bursts.join('').length / errors.length, 0.0175, 0.0025);
  expect(bursts.filter((burst) => burst.length < 120).length / bursts.length).toBeGreaterThan(0.75);
  expect(median(errors.filter((error) => error > 1e-6)) / 9).toBeGreaterThan(5);
  expect(simulateDay(quick({ wrongFixShare: 0.1 }), 0)[0].positions.fixed.includes(0)).toBe(false);
});

test('a step and a creep move the named antennas and their links, and nothing else', () => {
  const still = quick({ antennas: [a4, a5], links: [['a4', 'a5']] });
  const startMs = still.startMs + DAY_MS + 12 * HOUR_MS;
  const movements = [
    { kind: 'step', antennas: ['a4'], startMs, sizeMm: [10, 0, 0] },
    { kind: 'creep', antennas: ['a5'], startMs, mmPerDay: [0, 0, -8] },
  ];
  const before = millimetres(still, 1);
  const moved = millimetres({ ...still, movements }, 1);
  const at = (minute) => moved.map((day, b) => day.map((column, c) => column[minute] - before[b][c][minute]));
  at(719)
    .flat()
    .forEach((value) => expect(value).toBe(0));
  at(1080)
    .flat()
    .forEach((value, i) => expect(value).toBeCloseTo([10, 0, 0, 0, 0, -2, -10, 0, -2][i], 6));
  expect(mean(before[2][0])).toBeCloseTo(500, -1);
  expect(() => simulateDay(quick({ links: [['a4', 'b']] }), 0)).toThrow('a4-b');
});

test('days join up at an interval that does not divide them', () => {
  const [first, second] = [0, 1].map((day) => simulateDay(quick({ intervalSeconds: 47 }), day)[0].positions.timeMs);
  expect(formatIso(first[0])).toBe('2014-04-01T00:00:00');
  expect(second[0] - first.at(-1)).toBe(47_000);
});

test('shielding gives the point errors of Table 5.5, and an open field less', () => {
  for (const [shielding, sp] of Object.entries({ none: 20.7, groundPlane: 16.4, chokeRing: 10.5 })) {
    expectNear(pointError(millimetres(quick({ shielding }))[0]) / sp, 1, 0.1);
  }
  const surroundings = { frequencyMHz: L1_MHZ, reflectors: [] };
  expect(pointError(millimetres(quick({ surroundings }))[0])).toBeLessThan(8);
});

test('a shaft that hides the sky gives finite positions that are not fixed', () => {
  const wall = { kind: 'wall', name: 'Shaft', distanceM: 1, widthM: 10, heightM: 30, roughnessM: 0 };
  const reflectors = [0, 90, 180, 270].map((azimuthDeg) => ({ ...wall, azimuthDeg }));
  const [{ positions }] = simulateDay(quick({ surroundings: { frequencyMHz: L1_MHZ, reflectors } }), 0);
  expect(positions.fixed.includes(1)).toBe(false);
  expect(positions.coordinates.every((column) => column.every(Number.isFinite))).toBe(true);
});

test('the demo is still for a week, and then two of its antennas move', () => {
  const { movements, startMs, days } = demoScenario();
  expect(movements.map(({ kind }) => kind).sort()).toEqual(['creep', 'step']);
  for (const movement of movements) expectNear((movement.startMs - startMs) / DAY_MS, days - 1.5, 1.5);
});
