import { describe, expect, test } from 'vitest';
import { creepMeasured, stepKept, verdictsOf } from '../../../../scripts/figures/retention';
import { simulatedSeries, subjectOf } from '../../../../scripts/figures/stations';
import { evaluateAsMonitor, medianMinutesToRed } from '../../../../src/core/evaluation/monitor';
import { withMovement } from '../../../../src/core/evaluation/source';
import { loadKernels } from '../../../../src/core/kernels';
import { addToCovariance, startCovariance, weigh } from '../../../../src/core/methods/calibrated/weights';
import { selectEpochs } from '../../../../src/core/model/series';
import { Random } from '../../../../src/core/simulation/random';
import { roofScenario } from '../../../../src/core/simulation/scenario';
import { mean, standardDeviation } from '../../../../src/core/statistics/moments';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../../src/core/basics/time';
import { Flag, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { explainBlock } from '../../../../src/workers/monitor/station';
import { DAY, START_MS, epochs } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';
import { wanderingSeries } from '../../../support/noise';
import { sharedSeries } from '../../../support/reference';
import { hasShared } from '../../../support/shared';

const SIGMA_MM = [3.2, 5.6, 9];
const kernels = await loadKernels();
const roof = roofScenario({ seed: 5, days: 15, intervalSeconds: 10 });
const [a4, a5, a6] = simulatedSeries({ ...roof, antennas: roof.antennas.slice(0, 3) });

const evaluate = (series, size, historyDays = 7) =>
  evaluateAsMonitor(
    subjectOf('calibrated', series),
    { size, unit: 'sigma', rampMs: 0, sigmaMm: SIGMA_MM },
    historyDays * DAY_MS,
    kernels,
  );
const run = (...series) => verdictsOf(subjectOf('calibrated', series));
const stepped = (series, day, sizeMm) => withMovement(series, { onsetMs: START_MS + day * DAY_MS, sizeMm, rampMs: 0 });
const added = (series, offsetMm) => ({
  ...series,
  enuMm: series.enuMm.map((column, c) => column.map((mm, i) => mm + offsetMm(series.timeMs[i] - START_MS, c))),
});
const without = (series, fromDay, toDay) =>
  selectEpochs(
    series,
    series.quality.map((_, i) =>
      Number(series.timeMs[i] < START_MS + fromDay * DAY_MS || series.timeMs[i] >= START_MS + toDay * DAY_MS),
    ),
  );
const lights = (verdicts) => new Set(verdicts.map(lightOf));
const day = (verdicts, from, to = from + 1) => verdicts.slice(96 * from, 96 * to);

async function expectTargets(series, [scatter, missed, minutes]) {
  const figures = await evaluate(series, 1);
  figures.scatterMm.forEach((mm, c) => expect(mm / SIGMA_MM[c]).toBeLessThanOrEqual(scatter));
  expect(figures.missed).toBeLessThanOrEqual(missed);
  for (const share of figures.falseAmbers) expect(share).toBeLessThanOrEqual(0.01);
  expect(medianMinutesToRed(figures)).toBeLessThanOrEqual(minutes);
  expect(figures.falseReds).toBe(0);
}
const ONE_ANTENNA = [0.35, 0.25, 90];
const A_PAIR = [0.3, 0.1, 75];

describe('on our simulator', () => {
  test('one antenna meets its targets', () => expectTargets([a4], ONE_ANTENNA));
  // Ambers come in runs, so a week's share of them scatters between 0.1 and 1.5 %. A month measures it.
  test('a pair meets its targets', () =>
    expectTargets(simulatedSeries({ ...roof, days: 37, antennas: roof.antennas.slice(0, 2) }), A_PAIR));

  test('a step keeps 90 % of its size, and creep is measured within 10 %', async () => {
    for (const share of await stepKept(a4, SIGMA_MM, [1, 3, 6])) expect(share).toBeGreaterThanOrEqual(0.9);
    for (const mmPerDay of await creepMeasured(a4, 2)) expect(Math.abs(mmPerDay - 2)).toBeLessThanOrEqual(0.2);
  });

  test.each([0, 8])('creep from day %i on is not learnt as noise: it turns red and stays red', async (from) => {
    const [verdicts] = await run(added(a4, (ms, c) => (c === 0 ? Math.max(0, ms / DAY_MS - from) : 0)));
    expect(lights(day(verdicts, from + 5, 15))).toEqual(new Set(['red']));
    expect(verdicts.at(-1).sMm[0]).toBeLessThan(0.6 * SIGMA_MM[0]);
  });

  test('a step stays red, and a huge one needs no waiting', async () => {
    expect(lights(day((await run(stepped(a4, 8, [0, 0, 9])))[0], 8.25, 15))).toEqual(new Set(['red']));
    expect(lightOf((await run(stepped(a4, 8, [40, 0, 0])))[0][96 * 8])).toBe('red');
  });

  test('a passing movement leaves no ghost on the following days', async () => {
    const [verdicts] = await run(added(a4, (ms) => (ms >= 8 * DAY_MS && ms < 8 * DAY_MS + 3 * HOUR_MS ? 60 : 0)));
    expect(lights(day(verdicts, 8, 8.125))).toEqual(new Set(['red']));
    expect(lights(day(verdicts, 8.25, 15))).not.toContain('red');
  });

  test('a wrong fix of ten minutes is not red', async () => {
    const [verdicts] = await run(
      added(a4, (ms) => (ms >= 9 * DAY_MS + 10 * MINUTE_MS && ms < 9 * DAY_MS + 20 * MINUTE_MS ? 80 : 0)),
    );
    expect(lights(verdicts)).not.toContain('red');
  });

  test('an outage longer than the template raises no alarm, and a step during it does', async () => {
    expect(lights((await run(without(a4, 4, 12.3)))[0])).not.toContain('red');
    expect(lights(day((await run(without(stepped(a4, 9, [12, 0, 0]), 4, 12.25)))[0], 12.3, 15))).toEqual(
      new Set(['red']),
    );
  });

  test('it says that it is learning for about a week', async () => {
    const [verdicts] = await run(a4);
    expect([0, 5, 8].map((n) => hasFlag(verdicts[96 * n], Flag.learning))).toEqual([true, true, false]);
  });

  test('without the template, a daily movement keeps its size', async () => {
    const subject = subjectOf('calibrated', [
      added(a4, (ms, c) => (c === 0 ? 5 * Math.sin((2 * Math.PI * ms) / DAY_MS) : 0)),
    ]);
    const amplitude = async (template) => {
      const [verdicts] = await verdictsOf({ ...subject, settings: { ...subject.settings, template } });
      return 2 * mean(day(verdicts, 10, 14).map(({ meanMm }, i) => meanMm[0] * Math.sin((2 * Math.PI * i) / 96)));
    };
    expect(Math.abs((await amplitude(false)) - 5)).toBeLessThan(0.5);
    expect(await amplitude(true)).toBeLessThan(2.5);
  });
});

describe('a point', () => {
  test('keeps working when a station drops out', async () => {
    const [, , point] = await run(stepped(a4, 12, [8, 0, 0]), without(a5, 9, 15));
    expect(lights(day(point, 9, 12))).not.toContain('red');
    expect(lights(day(point, 9, 12))).not.toContain('grey');
    expect(lights(day(point, 12.1, 15))).toEqual(new Set(['red']));
  });

  test.each([
    [2, [a5]],
    [3, [a5, a6]],
  ])('of %i names the antenna that disagrees, and is never green beside it', async (_, others) => {
    const [knocked, ...rest] = (await run(stepped(a4, 9, [7, 0, 0]), ...others)).map((verdicts) =>
      day(verdicts, 9.1, 15),
    );
    const suspect = (verdicts) => mean(verdicts.map((verdict) => Number(hasFlag(verdict, Flag.suspect))));
    expect(lights(knocked)).toEqual(new Set(['red']));
    expect([suspect(knocked), suspect(rest[0]), suspect(rest.at(-1))]).toEqual([1, 0, 1]);
    expect(lights(rest.at(-1))).not.toContain('green');
  });

  test('that moves as a whole is red, with no suspect', async () => {
    const verdicts = await run(...[a4, a5].map((series) => stepped(series, 9, [0, 30, 0])));
    expect(lights(day(verdicts[2], 9.05, 15))).toEqual(new Set(['red']));
    expect(verdicts.flat().filter((verdict) => hasFlag(verdict, Flag.suspect))).toEqual([]);
  });

  test('weights independent stations by their inverse variance', () => {
    const [covariance, random] = [startCovariance(2), new Random(1)];
    for (let i = 0; i < 3000; i++) addToCovariance(covariance, [random.normal(), 2 * random.normal()], [1, 1]);
    expect(weigh(covariance, [0, 1], [1, 1]).weights).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.2, 1)]);
  });
});

test('the repeat time is estimated from the data', async () => {
  const multipath = (t) =>
    [1, 2, 3].map((size) => size * (3 * Math.sin(((t % 86_220) / 47) ** 1.03) + 2 * Math.sin((t % 86_220) / 131)));
  const site = await testSite();
  await site.add('a.csv', epochs({ to: 4 * DAY, noiseMm: 1, move: multipath }));
  const { explanation } = await explainBlock((await site.analyse()).plan, 'a', START_MS + 3.9 * DAY_MS);
  expect(Math.abs(/repeat time is (\d+) s/.exec(explanation.notes.join())[1] - 86_220)).toBeLessThanOrEqual(10);
});

async function expectWanderingTargets(series) {
  const { scatterMm, rawScatterMm, falseReds, minutesToRed } = await evaluate([series], 3);
  scatterMm.forEach((mm, c) => expect(mm / rawScatterMm[c]).toBeLessThanOrEqual(1.03));
  expect(falseReds).toBeLessThanOrEqual(1);
  // A trial holds a step in each of the three components, and its light is the worst of them.
  for (let i = 0; i < minutesToRed.length; i += 3)
    expect(Math.min(...minutesToRed.slice(i, i + 3))).toBeLessThanOrEqual(180);
}

test('a site that wanders and does not repeat gets no template and no false reds', () =>
  expectWanderingTargets(wanderingSeries({ seed: 1, days: 30 })));

test('the s that it tests against, and that of the velocity, are those that the results really have', async () => {
  const verdicts = day((await run(wanderingSeries({ seed: 2, days: 40 })))[0], 7, 40);
  const standardised = (value, s) =>
    standardDeviation(verdicts.flatMap((verdict) => verdict[value].map((mm, c) => mm / verdict[s][c])));
  for (const ratio of [standardised('meanMm', 'sMm'), standardised('velocityMmPerDay', 'sVelocityMmPerDay')]) {
    expect(ratio).toBeGreaterThan(0.7);
    expect(ratio).toBeLessThan(1.2);
  }
});

describe.skipIf(!hasShared)('on the reference data', () => {
  const fortnight = (name) => sharedSeries(`data/field/fortnight/${name}.csv.gz`);
  test('one antenna meets its targets', async () => expectTargets([await fortnight('a4')], ONE_ANTENNA));
  test('a pair meets its targets', async () => expectTargets([await fortnight('a4'), await fortnight('a5')], A_PAIR));
  test('the wandering site meets its targets', async () =>
    expectWanderingTargets(await sharedSeries('data/field/wandering/w1.csv.gz')));
  test('a real still day has no red', async () => {
    expect(lights((await run(await sharedSeries('data/real/positions/hert.pos')))[0])).not.toContain('red');
  });
});
