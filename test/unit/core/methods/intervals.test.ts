/** Lights for solutions that are minutes to a week apart, and for what a source says about its own quality. */
import { describe, expect, test } from 'vitest';
import { jobAlone, verdictsAlone } from '../../../../scripts/figures/alone';
import { dailyFigures, dailyStations } from '../../../../scripts/figures/daily';
import { SLOW_CASES } from '../../../../scripts/figures/reds';
import { METHODS } from '../../../../src/core/methods';
import { METHOD_NAMES, defaultSettings } from '../../../../src/core/model/site';
import { Flag, Shape, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { Random } from '../../../../src/core/simulation/random';
import { standardDeviation } from '../../../../src/core/statistics/moments';
import { DAY, HOUR, START_MS, epochs, seriesOf } from '../../../support/epochs';
import { wanderingSeries } from '../../../support/noise';
import { sharedSeries } from '../../../support/reference';
import { hasShared, sharedPath } from '../../../support/shared';

const run = async (options, settings) => {
  const series = seriesOf(epochs(options));
  return verdictsAlone(series, await jobAlone(series, settings));
};
const firstRed = (verdicts) => verdicts.findIndex((verdict) => lightOf(verdict) === 'red');

describe.each([
  [900, 2],
  [HOUR, 0.2],
  [HOUR, 40],
  [DAY, 2],
  [7 * DAY, 3],
])('a solution every %i s, with an s of %f mm', (interval, noiseMm) => {
  test.each([3, 12, 70])('is amber at most when solution %i is wild, and red soon after a step', async (wild) => {
    const move = (t) => [t >= 110 * interval ? 10 * noiseMm : 0, t === wild * interval ? 500 * noiseMm : 0, 0];
    const verdicts = await run({ to: 130 * interval, interval, noiseMm, seed: wild, move });
    expect(verdicts).toHaveLength(130);
    expect(verdicts[wild].lights[1]).toBe('amber');
    expect([111, 112, 113]).toContain(firstRed(verdicts));
    expect(verdicts.at(-1)).toMatchObject({ lights: ['red', 'green', 'green'], shape: Shape.step });
    expect(verdicts[100].sMm[2] / noiseMm).toBeGreaterThan(0.8);
    expect(verdicts[100].sMm[2] / noiseMm).toBeLessThan(1.7);
  });
});

test('the noise of daily solutions is learnt with its long memory', async () => {
  const processes = [0, 3, 30, 300].map((days) => [days * DAY, 0.25]);
  const verdicts = await verdictsAlone(wanderingSeries({ seed: 3, days: 3000, interval: DAY, processes }));
  const ratio = standardDeviation(verdicts.slice(365).flatMap(({ meanMm, sMm }) => meanMm.map((mm, c) => mm / sMm[c])));
  expect(firstRed(verdicts)).toBe(-1);
  expect(ratio).toBeGreaterThan(0.6);
  expect(ratio).toBeLessThan(1.1);
});

test('a glacier is red from its eighth solution on, at its true speed', async () => {
  const verdicts = await run({ to: 60 * DAY, interval: 6 * HOUR, noiseMm: 10, move: (t) => [(670 * t) / DAY, 0, 0] });
  expect(new Set(verdicts.slice(7).map(lightOf))).toEqual(new Set(['red']));
  expect(verdicts.at(-1).shape).toBe(Shape.speed);
  expect(Math.abs(verdicts.at(-1).velocityMmPerDay[0] - 670)).toBeLessThan(25);
});

/** Steps a method by hand. `make` gives each block's east values and whatever else it has. */
function findingsOf(method, count, blockSeconds, make) {
  const settings = { ...defaultSettings(), method, blockSeconds };
  const group = { inputs: [{ name: 'a' }], outputs: ['a'] };
  const state = METHODS[method].start(group, settings);
  return Array.from({ length: count }, (_, i) => {
    const period = { startMs: START_MS + 1000 * i * blockSeconds, endMs: START_MS + 1000 * (i + 1) * blockSeconds };
    const { eastMm, ...rest } = make(i);
    const [values, intervalMs] = [Float64Array.from(eastMm), (1000 * blockSeconds) / eastMm.length];
    const thrice = (value) => [value, value, value];
    const block = {
      period,
      intervalMs,
      timeMs: values.map((_, k) => period.startMs + k * intervalMs),
      enuMm: thrice(values),
      sMm: thrice(standardDeviation(values)),
      tailMm: thrice(values.at(-1)),
      coverage: 1,
      referenceSeconds: 10 * blockSeconds,
      inReference: i < 10,
      ...Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, thrice(value)])),
    };
    const [finding] = METHODS[method].step(state, [block], { settings, period, inputs: group.inputs });
    return { ...finding, notes: i === count - 1 ? finding.explain().notes.join(' ') : '' };
  });
}

test.each(METHOD_NAMES)('%s says what needs faster data, and still finds a step', (method) => {
  const random = new Random(1);
  const findings = findingsOf(method, 80, HOUR, (i) => ({ eastMm: [random.normal() + (i >= 70 ? 50 : 0)] }));
  expect(firstRed(findings)).toBe(71);
  expect(findings.at(-1).notes).toContain('needs an epoch a minute or more');
  expect(hasFlag(findings.at(-1), Flag.needsFasterData)).toBe(method !== 'calibrated');
});

describe.each(['original', 'calibrated'])('under %s', (method) => {
  test('rounding that no noise dithers sets s, and a flip of the last digit is not red', () => {
    const findings = findingsOf(method, 60, 900, (i) => ({
      eastMm: Array(30).fill(i < 40 ? 0 : 100),
      resolutionMm: 100,
    }));
    for (const { sMm } of findings) expect(sMm[0]).toBeGreaterThanOrEqual(100 / Math.sqrt(12));
    expect(firstRed(findings)).toBe(-1);
    expect(findings.at(-1).notes).toContain('rounds to 100.0 mm east');
  });

  test('rounding that noise dithers costs nothing', () => {
    const sMm = (resolutionMm) => {
      const random = new Random(2);
      const make = () => ({ eastMm: Array.from({ length: 30 }, () => Math.round(random.normal())), resolutionMm });
      return findingsOf(method, 30, 900, make).at(-1).sMm[0];
    };
    expect(sMm(1)).toBeCloseTo(sMm(0), 4);
  });

  test('the s of what was expected widens the test, and no mean averages it away', () => {
    const lights = (sExpectedMm) => {
      const random = new Random(3);
      const make = () => ({ eastMm: Array.from({ length: 30 }, () => 5 + random.normal()), sExpectedMm });
      return findingsOf(method, 200, 900, make).map(lightOf);
    };
    expect(lights(0).at(-1)).toBe('red');
    expect(new Set(lights(4))).toEqual(new Set(['green']));
  });
});

test('a stated s is the first guess, and tells poor solutions from movement', () => {
  const withStated = (stated) => {
    const random = new Random(4);
    const poor = (i) => i >= 100 && i < 106;
    const make = (i) => ({
      eastMm: [0.5 * random.normal() + (poor(i) ? 10 : 0)],
      statedSMm: stated * (poor(i) ? 10 : 1),
    });
    return findingsOf('calibrated', 120, DAY, make);
  };
  expect(withStated(0.5)[0].sMm[0]).toBeLessThan(withStated(0)[0].sMm[0] / 5);
  expect(firstRed(withStated(0))).toBeGreaterThan(100);
  expect(firstRed(withStated(0.5))).toBe(-1);
});

test('while an influence is missing, the growing error is neither a step nor learnt as noise', () => {
  const random = new Random(5);
  const doubtMm = (i) => (i >= 300 && i < 400 ? Math.min(25, 2 * (i - 299)) : 0);
  const findings = findingsOf('calibrated', 500, HOUR, (i) => ({
    eastMm: [random.normal() + 1.2 * doubtMm(i) * Math.cos((i - 300) / 12)],
    sExpectedMm: 0.3 + doubtMm(i),
  }));
  expect(firstRed(findings)).toBe(-1);
  expect(findings[499].sMm[0] / findings[299].sMm[0]).toBeLessThan(1.15);
});

describe.skipIf(!hasShared)('on the reference data', () => {
  test.each(Object.entries(SLOW_CASES))('%s is red after its step, and not before', async (name, stepMs) => {
    const verdicts = await verdictsAlone(await sharedSeries(`data/cases/${name}.csv`));
    expect(verdicts[firstRed(verdicts)].startMs).toBeGreaterThanOrEqual(stepMs);
    expect(lightOf(verdicts.at(-1))).toBe('red');
  });

  test('real daily solutions are red once in five years at most, and show 95 % of added steps', async () => {
    const { years, reds, trials, found } = await dailyFigures((await dailyStations(sharedPath('data'))).slice(-3));
    expect(years / reds.length).toBeGreaterThanOrEqual(5);
    expect(found / trials).toBeGreaterThanOrEqual(0.95);
  });
});
