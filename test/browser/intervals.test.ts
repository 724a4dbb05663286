import { readdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import { DAY, HOUR, epochs, plainCsv, stepAt } from '../support/epochs';
import { hasShared, sharedPath } from '../support/shared';
import { addFiles, exported, siteFile, test, textFile } from './support';

const csvFile = (name, options) => textFile(name, plainCsv(epochs(options)));
const tile = (page, name) => page.getByRole('link', { name: new RegExp(`^${name} `) });

test('one site mixes rates, and a difference has a light of its own', async ({ page }) => {
  await addFiles(
    page,
    siteFile({ differences: [{ name: 'joint', from: 'fast', to: 'hourly' }] }),
    csvFile('fast.csv', { from: 98 * DAY, to: 100 * DAY, interval: 60 }),
    csvFile('hourly.csv', {
      from: 90 * DAY,
      to: 100 * DAY,
      interval: HOUR,
      seed: 2,
      move: stepAt(99.5 * DAY, [40, 0, 0]),
    }),
    csvFile('daily.csv', { to: 99 * DAY, interval: DAY, seed: 3 }),
  );
  const blocks = await exported(page, 'blocks');
  const of = (name) => blocks.filter(({ station }) => station === name);
  expect(['fast', 'hourly', 'daily', 'joint'].map((name) => [of(name).length, of(name).at(-1).light])).toEqual([
    [192, 'green'],
    [240, 'red'],
    [99, 'green'],
    [48, 'red'],
  ]);
  await expect(tile(page, 'daily')).toContainText('Still');
  await tile(page, 'daily').click();
  await expect(page.getByRole('region', { name: 'Why this colour' })).toContainText('Green');
});

test('the slow cases of the reference data are red after their steps, and not before', async ({ page }) => {
  test.skip(!hasShared, 'The reference data is not there.');
  const cases = (name) => sharedPath(`data/cases/${name}`);
  const slow = {
    slow_5min: [300, '2025-03-01T23:00:00'],
    slow_15min: [288, '2025-03-03T12:00:00'],
    slow_hourly: [288, '2025-03-11T00:00:00'],
    slow_daily: [120, '2025-06-09T00:00:00'],
    weir: [72, '2025-03-03T12:00:00'],
  };
  await addFiles(
    page,
    ...['slow_5min.csv', 'slow_15min.csv', 'slow_hourly.csv', 'slow_daily.csv', 'ppp_q6.pos'].map(cases),
    ...readdirSync(cases('static_single')).map((name) => cases(`static_single/${name}`)),
  );
  const [blocks, series] = [await exported(page, 'blocks'), await exported(page, 'series')];
  for (const [name, [count, step]] of Object.entries(slow)) {
    const own = blocks.filter(({ station }) => station === name);
    expect(series.filter(({ station, used }) => station === name && used === '1')).toHaveLength(count);
    expect(own.filter(({ light, start_gpst }) => light === 'grey' || (light === 'red' && start_gpst < step))).toEqual(
      [],
    );
    expect([name, own.at(-1).light]).toEqual([name, 'red']);
  }
  expect(blocks.filter(({ station }) => station.startsWith('ppp')).map(({ light }) => light)).toEqual(
    Array(8).fill('green'),
  );
});
