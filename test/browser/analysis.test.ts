import { expect } from '@playwright/test';
import { roofScenario } from '../../src/core/simulation/scenario';
import { simulateDay } from '../../src/core/simulation/simulate';
import { START_MS, plainCsv } from '../support/epochs';
import { hasShared, sharedPath } from '../support/shared';
import { addFiles, downloadOf, expectAccessible, openView, siteFile, test, textFile } from './support';

const antennas = roofScenario().antennas.slice(0, 2);

function roofFiles(days) {
  const scenario = roofScenario({ antennas, intervalSeconds: 30, links: [['a4', 'a5']] });
  return Array.from({ length: days }, (_, day) =>
    simulateDay(scenario, day).map(({ ends, positions: { timeMs, coordinates } }) => {
      const rows = Array.from(timeMs, (at, i) => [(at - START_MS) / 1000, ...coordinates.map((c) => 1000 * c[i])]);
      return textFile(`${ends.from}-${ends.to}_2014-09${day + 1}.csv`, plainCsv(rows, [0, 0, 0]));
    }),
  ).flat();
}

const results = (page) => page.getByRole('region', { name: 'Results' });
const choose = (page, topic) => page.getByRole('button', { name: topic, exact: true }).click();

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).blur();
}

test('every analysis draws captioned figures that save as PNG and CSV', async ({ page }) => {
  await openView(page, 'Analysis');
  await expect(page.getByText('There are no positions yet')).toBeVisible();
  await addFiles(page, siteFile({ stations: antennas }), ...roofFiles(3));
  await openView(page, 'Analysis');

  const topics = await page.getByRole('navigation', { name: 'Analyses' }).getByRole('button').allTextContents();
  expect(topics).toHaveLength(12);
  for (const topic of topics) {
    await choose(page, topic);
    await expect(results(page).locator('figure :is(canvas, svg)').first(), topic).toBeVisible();
    await expect(results(page).locator('.drawing'), topic).toHaveCount(0);
    const drawn = await results(page).locator('figure:has(canvas, svg)').count();
    await expect(results(page).getByRole('button', { name: 'as PNG' })).toHaveCount(drawn);
    if (topic === 'Side by side') await expectAccessible(page);
  }

  await page.emulateMedia({ colorScheme: 'dark' });
  await choose(page, 'All antennas');
  const matrix = (await downloadOf(page, /Correlation matrix.* as CSV/)).toString();
  expect(matrix).toMatch(/^Station,a4,a5\na4,1,(0\.[4-8]\d*)\na5,\1,1\n$/);
  const picture = await downloadOf(page, /Correlation matrix.* as PNG/);
  expect(picture.subarray(1, 4).toString()).toBe('PNG');
  await expectAccessible(page);
});

test('choices survive a reload, and a bad window is explained', async ({ page }) => {
  await addFiles(page, ...roofFiles(2));
  await openView(page, 'Analysis');
  await choose(page, 'Side by side');
  await page.getByLabel('Station', { exact: true }).selectOption('a5');
  await type(page, 'From (GPS time)', '2014-04-01 05:00');
  await choose(page, 'One hour');
  await choose(page, 'Add a station or date');
  await page.reload();
  await expect(results(page).getByRole('row', { name: /^a5 2014-04-02 04:55:54/ })).toBeVisible();
  await page.getByLabel('Start 246 s earlier').uncheck();
  await expect(results(page).getByRole('row', { name: /^a5 2014-04-02 05:00:00/ })).toBeVisible();

  await type(page, 'To (GPS time)', '2014-04-01 04:00');
  await expect(results(page).getByRole('alert')).toHaveText('The window must end after it starts.');
  await page.goto('./#/analysis?topic=constructor&station=gone&from=2020-01-01&to=9999-01-01&smooth=x');
  await expect(results(page).getByRole('alert')).toContainText('data runs from 2014-04-01 00:00 to 2014-04-03 00:00');
  await choose(page, 'Whole record');
  await expect(results(page).getByRole('heading', { name: 'Quality by hour: a4' })).toBeVisible();
});

test('a running analysis can be stopped and started again', async ({ page }) => {
  await addFiles(page, ...roofFiles(1));
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/worker-*.js', (route) => released.then(() => route.continue()).catch(() => undefined));
  await openView(page, 'Analysis');
  await choose(page, 'Stop');
  release();
  await choose(page, 'Start again');
  await expect(results(page).getByRole('heading', { name: 'Outliers by hour: a4' })).toBeVisible();
});

test('the fortnight repeats 246 ± 10 s earlier each day', async ({ page }) => {
  test.skip(!hasShared, 'needs ../shared');
  await addFiles(page, sharedPath('data/field/fortnight/a4.csv.gz'));
  await page.goto('./#/analysis?topic=days');
  const note = await page.getByText('The pattern comes back').textContent();
  expect(Math.abs(Number(/[\d.]+(?= s)/.exec(note)[0]) - 246)).toBeLessThan(10);
});
