import { describe, expect, test } from 'vitest';
import { spatialEstimate } from '../../../../src/core/methods/spatial';
import { correctGeometry, shiftAndScale } from '../../../../src/core/methods/spatial/correction';
import { mean } from '../../../../src/core/statistics/moments';
import { norm } from '../../../../src/core/basics/triple';
import { Flag, hasFlag } from '../../../../src/core/model/verdict';
import { explainBlock } from '../../../../src/workers/monitor/station';
import { HOUR, START_MS, epochs } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';
import { blocksOf, expectedBlocks, sharedSeries } from '../../../support/reference';
import { hasShared, sharedText } from '../../../support/shared';

const zigzag = (size) => Float64Array.of(size, -size, size, -size);

describe('the geometric correction', () => {
  test('changes nothing without a link', () => {
    expect(correctGeometry(zigzag(1), zigzag(5), undefined)).toEqual({
      rover: zigzag(1),
      neighbour: zigzag(5),
      taken: 'no link',
    });
  });
  test('changes nothing where the difference is quieter than the link', () => {
    expect(correctGeometry(zigzag(1), zigzag(2), zigzag(3))).toEqual({
      rover: zigzag(1),
      neighbour: zigzag(2),
      taken: 'unchanged',
    });
  });
  test('rebuilds a noisier neighbour as rover plus link', () => {
    expect(correctGeometry(zigzag(1), zigzag(5), zigzag(2))).toEqual({
      rover: zigzag(1),
      neighbour: zigzag(3),
      taken: 'neighbour rebuilt',
    });
  });
  test('rebuilds a noisier rover as neighbour minus link', () => {
    expect(correctGeometry(zigzag(7), zigzag(3), zigzag(-1))).toEqual({
      rover: zigzag(4),
      neighbour: zigzag(3),
      taken: 'rover rebuilt',
    });
  });
});

test('a shifted and scaled copy is removed whole', () => {
  const bump = (t) => Math.exp(-(((t - 400) / 6) ** 2));
  const [rover, neighbour] = [(t) => 0.6 * bump(t + 17), bump].map((shape) =>
    Float64Array.from({ length: 900 }, (_, t) => shape(t)),
  );
  const { lag, scale, residual } = shiftAndScale(rover, neighbour);
  expect([lag, scale]).toEqual([17, expect.closeTo(0.6, 9)]);
  expect(residual.filter(Number.isNaN)).toHaveLength(17);
});

describe('on a site', () => {
  const multipath = (period) => (t) =>
    [1, 2, 3].map((size) => 3 * size * Math.sin(t / period) + size * Math.sin(t / (0.37 * period)));
  const rover = (seed, period, to = 2 * HOUR) => epochs({ to, interval: 2, seed, noiseMm: 1, move: multipath(period) });
  const notesAt = async (site, second) =>
    (await explainBlock((await site.analyse()).plan, 'a', START_MS + 1000 * second)).explanation;

  test('the neighbour is the station that correlates best, unless the user chooses', async () => {
    const site = await testSite({ method: 'spatial' });
    await Promise.all([
      site.add('s-a.csv', rover(1, 100)),
      site.add('s-b.csv', rover(2, 63)),
      site.add('s-c.csv', rover(3, 100)),
    ]);
    expect((await site.analyse()).overview.rows[0].neighbour).toBe('c');
    await site.edit(({ stations }) => (stations.find(({ name }) => name === 'a').neighbour = 'b'));
    expect((await site.analyse()).overview.rows[0].neighbour).toBe('b');
  });

  test('a block without the neighbour falls back and says so', async () => {
    const site = await testSite({ method: 'spatial' });
    await site.add('s-a.csv', rover(1, 100));
    expect((await notesAt(site, 0)).notes.join()).toMatch(/no neighbour.*fell back/);
    await site.add('s-b.csv', rover(2, 100, HOUR));
    expect((await site.verdicts('a')).map((verdict) => Number(hasFlag(verdict, Flag.fallback))).join('')).toBe(
      '00001111',
    );
    expect((await notesAt(site, 0)).rows.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['Geometric case', 'Lag (s)', 'Scale']),
    );
  });

  test('a link gives the same result in either direction', async () => {
    const link = epochs({ to: 2 * HOUR, interval: 2, seed: 3, noiseMm: 0.2, move: (t) => [Math.sin(t / 50), 0, 0] });
    const resultWith = async (name, rows) => {
      const site = await testSite({ method: 'spatial' });
      for (const file of [
        ['s-a.csv', rover(1, 100)],
        ['s-b.csv', rover(2, 90)],
        [name, rows],
      ])
        await site.add(...file);
      expect((await notesAt(site, 0)).rows.find(({ label }) => label === 'Geometric case').values[0]).toMatch(
        /rebuilt/,
      );
      return (await site.verdicts('a')).map(({ sMm }) => sMm[0]);
    };
    const backwards = await resultWith(
      'b-a.csv',
      link.map(([second, ...mm]) => [second, ...mm.map((value) => -value)]),
    );
    expect(await resultWith('a-b.csv', link)).toEqual(backwards.map((s) => expect.closeTo(s, 2)));
  });
});

describe.skipIf(!hasShared)('on the reference data', () => {
  test('the second step matches the independent implementation', async () => {
    const [a4, a5] = [
      blocksOf(await sharedSeries('reference/clean-a4.csv.gz')),
      blocksOf(await sharedSeries('reference/clean-a5.csv.gz')),
    ];
    const estimates = a4.map((block, i) => spatialEstimate(block, a5[i], undefined));
    const lags = estimates.map((estimate) =>
      estimate
        .explain()
        .rows.find(({ label }) => label === 'Lag (s)')
        .values.map(Number),
    );
    expect(expectedBlocks().filter(({ block, c, lag }) => lags[block][c] === lag).length / 288).toBeGreaterThanOrEqual(
      0.98,
    );
    expect(Math.abs(mean(estimates.map(({ sMm }) => norm(sMm))) - 4.73)).toBeLessThan(0.02);
  });

  test('with all three baselines s_p falls by at least 40 %', async () => {
    const site = await testSite({ method: 'original' });
    for (const name of ['s-a4', 's-a5', 'a4-a5'])
      await site.add(`${name}.pos`, sharedText(`data/field/day/${name}.pos.gz`));
    const meanSp = async () => mean((await site.verdicts('a4')).map(({ sMm }) => norm(sMm)));
    const before = await meanSp();
    await site.edit(({ settings }) => (settings.method = 'spatial'));
    expect((await meanSp()) / before).toBeLessThanOrEqual(0.6);
  });
});
