/** Ways in which moving ground could pass for still, and still ground for moving, at the edges of the data. */
import { expect, test } from 'vitest';
import { METHOD_NAMES } from '../../../../src/core/model/site';
import { Flag, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { listAlarms } from '../../../../src/store/alarms';
import { snapshotOf } from '../../../../src/workers/monitor/snapshot';
import { DAY, HOUR, epochs, stepAt } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';
import { wanderingSeries } from '../../../support/noise';
import { hasShared, sharedText } from '../../../support/shared';

/** Rows with noise that is correlated over minutes, as multipath is. */
function coloured(seed, days, move) {
  const { enuMm } = wanderingSeries({
    seed,
    days,
    processes: [
      [0, 0.3],
      [150, 0.7],
    ],
  });
  return epochs({ to: days * DAY, noiseMm: 0, move }).map(([second, ...mm]) => [
    second,
    ...mm.map((value, c) => value + enuMm[c][second / 30]),
  ]);
}

async function siteWith(rows, settings) {
  const site = await testSite(settings);
  await site.add('a.csv', rows);
  return site;
}
const lightsOf = async (rows, settings) => (await (await siteWith(rows, settings)).verdicts('a')).map(lightOf);

test.each([1, 2, 3])(
  'a station that records a quarter of each hour is learnt, and shows a step (seed %i)',
  async (seed) => {
    const lights = await lightsOf(coloured(seed, 12, (t) => (t % HOUR < 900 ? stepAt(10 * DAY, [15, 0, 0])(t) : null)));
    expect(lights.indexOf('red')).toBeGreaterThanOrEqual(960);
    expect(lights.indexOf('red')).toBeLessThan(960 + 4 * 4);
  },
);

test.each([1, 2, 3])('a step early in the reference day raises an alarm (seed %i)', async (seed) => {
  const site = await siteWith(coloured(seed, 2, stepAt(6 * HOUR, [20, 0, 0])));
  await site.analyse();
  expect(await listAlarms(site.id)).not.toEqual([]);
});

test.each(METHOD_NAMES)('under %s the latest light is not green after a jump in the last minutes', async (method) => {
  for (const [jump, end] of [
    [DAY - 360, DAY],
    [DAY - 360, DAY + 420],
    [DAY - 600, DAY],
  ]) {
    const site = await siteWith(epochs({ to: end, move: stepAt(jump, [1000, 0, 0]) }), { method });
    expect(['amber', 'red']).toContain(lightOf((await snapshotOf((await site.analyse()).plan)).rows[0].verdict));
  }
});

test('a collapse that outruns the cleaner is red', async () => {
  expect((await lightsOf(coloured(1, 8, (t) => [1000 * Math.exp((t - 8 * DAY) / 450), 0, 0]))).at(-1)).toBe('red');
});

test('a long wrong fix at a block’s end is red for no more than half an hour after it', async () => {
  const lights = await lightsOf(coloured(1, 4, (t) => [t >= 3 * DAY - 480 && t < 3 * DAY ? 190 : 0, 0, 0]));
  expect(lights.filter((light) => light === 'red').length).toBeLessThanOrEqual(2);
});

test.each([
  ['beside it', 4 * DAY],
  ['in its place', 2.9 * DAY],
])('a point keeps its displacement when a station joins %s', async (_, firstEnds) => {
  const site = await testSite({}, { stations: ['a', 'b'].map((name) => ({ name, point: 'p' })) });
  await site.add(
    'a.csv',
    coloured(1, 6, (t) => (t < firstEnds ? stepAt(1.5 * DAY, [20, 0, 0])(t) : null)),
  );
  await site.add(
    'b.csv',
    coloured(2, 6, (t) => (t >= 3 * DAY ? [0, 0, 0] : null)),
  );
  const later = (await site.verdicts('p')).slice(3 * 96);
  expect(new Set(later.map(lightOf))).toEqual(new Set(['red']));
  expect(Math.abs(later.reduce((total, { meanMm }) => total + meanMm[0], 0) / later.length - 20)).toBeLessThan(1.5);
});

test('a source that has got stuck is grey', async () => {
  const site = await siteWith([...epochs({ to: DAY }), ...epochs({ from: DAY, to: DAY + HOUR, noiseMm: 0 })]);
  expect(
    (await site.verdicts('a')).slice(96).map((verdict) => [lightOf(verdict), hasFlag(verdict, Flag.frozen)]),
  ).toEqual(Array(4).fill(['grey', true]));
});

test.each([1, 2, 3])('a much longer interval raises no alarm (seed %i)', async (seed) => {
  expect(
    await lightsOf([
      ...epochs({ to: 3 * DAY, interval: 2, seed }),
      ...epochs({ from: 3 * DAY, to: 6 * DAY, interval: 60, seed }),
    ]),
  ).not.toContain('red');
});

test('one stray early epoch does not become the reference', async () => {
  expect(await lightsOf([[0, 400, 0, 0], ...epochs({ from: 2 * DAY, to: 3 * DAY })])).not.toContain('red');
});

test('a red outlives a change from epochs to hourly solutions', async () => {
  const move = stepAt(1.5 * DAY, [15, 0, 0]);
  const site = await siteWith([
    ...epochs({ to: 2 * DAY, interval: 60, move }),
    ...epochs({ from: 2 * DAY + HOUR, to: 4 * DAY, interval: HOUR, move }),
  ]);
  const hourly = (await site.verdicts('a')).filter(({ epochs }) => epochs === 1);
  expect(hourly.map(lightOf)).toEqual(Array(47).fill('red'));
});

test.skipIf(!hasShared)('an NMEA file that rounds heights to 100 mm has no smaller s than that allows', async () => {
  const site = await testSite();
  await site.add('coarse.nmea', sharedText('data/cases/coarse.nmea'));
  const tested = (await site.verdicts('coarse')).filter((verdict) => lightOf(verdict) !== 'grey');
  expect(tested).not.toEqual([]);
  for (const { sMm } of tested) expect(sMm[2]).toBeGreaterThan(100 / Math.sqrt(12));
});
