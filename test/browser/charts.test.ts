import { expect } from '@playwright/test';
import { DAY, HOUR, stepAt } from '../support/epochs';
import { boxOf, hourlyFile, tile } from './siteSupport';
import { addFiles, downloadOf, expectAccessible, idle, openView, siteFile, test } from './support';

const csvOf = async (page, title) =>
  `${await downloadOf(page, `Save ${title} as CSV`)}`
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

async function pointAt(page, chart, share) {
  const { x, width, middleY } = await boxOf(page.locator('.u-over').nth(chart));
  await page.mouse.move(x + share * width, middleY);
  return page.locator('.chart').nth(chart).getByRole('tooltip');
}

/** How many rows of the first chart's pixels are red nearly all the way across. */
const redLines = (page) =>
  page
    .locator('.chart canvas')
    .first()
    .evaluate((canvas) => {
      const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const isRed = (at) => data[at] > 150 && data[at + 1] < 70 && data[at + 3] > 100;
      const across = (y) => Array.from({ length: width }, (_, x) => isRed(4 * (y * width + x))).filter(Boolean).length;
      const rows = Array.from({ length: height }, (_, y) => across(y) > 0.75 * width);
      return rows.filter((red, y) => red && !rows[y - 1]).length;
    });

// 30 mm east and 40 mm north are 50 mm towards 36.87°.
const site = (page) =>
  addFiles(
    page,
    siteFile({ limits: { azimuthDeg: 36.87, warningMm: [10, 10, null], alarmMm: [20, 20, null] } }),
    hourlyFile('c', [100, 100, 0]),
    hourlyFile('a', [130, 140, 0], { seed: 2, move: stepAt(2 * DAY, [30, 40, 0]) }),
    hourlyFile('b', [190, 220, 0], { seed: 3 }),
  );

test('a station’s charts have limits, turned axes and values under the pointer, and keep their switches', async ({
  page,
}) => {
  await site(page);
  await tile(page, 'a').click();
  await expect.poll(() => redLines(page)).toBe(2);
  await expect(await pointAt(page, 0, 0.9)).toContainText(/2014-04-03 16:00 GPS time\s*Along \+(4[6-9]|5[0-3])\.\d mm/);
  const why = page.getByRole('region', { name: 'Why this colour' });
  await expect(why.locator('p').first()).toHaveText(/^Red, because .*\.$/);
  await expect(why).toContainText(/Moved\s+from 2014-04-03 00:00 GPS time/);
  await expect(why.getByRole('table')).toBeHidden();

  await page.getByLabel('Limits').uncheck();
  await expect.poll(() => redLines(page)).toBe(0);
  await page.getByLabel('Axes').selectOption('East, north, up');
  await page.reload();
  await expect(page.getByLabel('Limits')).not.toBeChecked();
  await expect(await pointAt(page, 0, 0.9)).toContainText(/East \+(2[6-9]|3[0-3])\.\d mm/);
});

test('Charts compares stations, draws track and profile, and adds a difference', async ({ page }) => {
  await site(page);
  await openView(page, 'Charts');
  await expect(await pointAt(page, 0, 0.9)).toContainText(/a: \+(4[6-9]|5[0-3])\.\d mm\s*b: .?\d\.\d mm\s*c: /);
  const [, , east, north] = (await csvOf(page, 'Track in plan')).findLast(([name]) => name === 'a');
  expect(Math.hypot(east - 30, north - 40)).toBeLessThan(4);

  await page.getByLabel('Date 1').fill('2014-04-02 12:00');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Remove b' }).click();
  await page.reload();
  await expect(page.getByRole('button', { name: /^Remove [abc]$/ })).toHaveCount(2);
  await expect(await pointAt(page, 3, 0.35)).toContainText(/^a\s*2014-04-02 12:00: .?\d\.\d mm/);
  const profile = (await csvOf(page, 'Profile')).filter(([, , time]) => time === '2014-04-04T00:00:00');
  expect(
    profile.map(([name, metres, , along]) => [name, Math.round(metres), Math.round(Math.abs(along) / 10)]),
  ).toEqual([
    ['c', 0, 0],
    ['a', 50, 5],
    ['b', 150, 0],
  ]);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Add a difference' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('From', { exact: true }).selectOption('c');
  await dialog.getByLabel('To', { exact: true }).selectOption('a');
  await dialog.getByLabel('Name').fill('joint');
  await dialog.getByLabel('Warning along').fill('30');
  await dialog.getByLabel('Alarm along').fill('15');
  await dialog.getByRole('button', { name: 'Add' }).click();
  await expect(dialog.getByRole('alert')).toContainText('above its alarm limit');
  await dialog.getByLabel('Warning along').fill('');
  await dialog.getByRole('button', { name: 'Add' }).click();
  await idle(page);
  await page.getByRole('link', { name: 'joint', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Difference joint');
  await expect(page.getByText('Alarm limit.')).toBeVisible();
  await expect(
    page.getByText(/50\.0 m apart\. Their distance has changed by\s+\+(4[5-9]|5[0-4])\.\d mm/),
  ).toBeVisible();
});

test('weekly solutions keep their light with its age, and the screen follows their interval', async ({ page }) => {
  await page.clock.setFixedTime('2017-01-30T00:00:00Z');
  await addFiles(
    page,
    hourlyFile('weekly', [100, 0, 0], { days: 1030, interval: 7 * DAY }),
    hourlyFile('hourly', [150, 0, 0], { from: 1033 * DAY, days: 1035, interval: HOUR }),
  );
  await expect(tile(page, 'weekly')).toContainText(/(Still|Watch).*6 days ago/s);
  await expect(page.locator('.axis')).toContainText('2016-01');
  await tile(page, 'weekly').click();
  await expect(page.getByText('It reports every 7 days.')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Zoom' }).getByRole('button')).toHaveText(['‹', 'All', 'Year', '›']);
  await page.getByRole('button', { name: 'Previous block' }).click();
  await expect(page.getByText('This block: 2017-01-17 00:00 to 2017-01-18 00:00')).toBeVisible();
  await openView(page, 'Report');
  const quality = page.getByRole('group', { name: 'Data quality' }).getByRole('row', { name: /^weekly/ });
  await expect(quality.locator('td').nth(6)).toHaveText('0');
});
