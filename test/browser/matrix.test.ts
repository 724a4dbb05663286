import { expect } from '@playwright/test';
import { DAY, HOUR, stepAt } from '../support/epochs';
import { archFiles, boxOf, drawing, hourlyFile, tile, tileNames } from './siteSupport';
import { addFiles, downloadOf, expectAccessible, idle, openView, siteFile, test, textFile } from './support';

const headline = (page) => page.getByRole('heading', { level: 1 });
const state = (page) => page.getByRole('region', { name: 'State of the site' });
const ALARM_AT_20 = { alarmMm: [20, 20, 20] };

test('old data is not green, a lost red stays in the headline, and a new reference hides no total', async ({
  page,
}) => {
  await page.clock.setFixedTime('2014-04-04T00:30:00Z');
  await addFiles(page, hourlyFile('a', [100, 0, 0], { noiseMm: 0.3, move: (t) => [0, 0, t % 7200 ? 0.5 : -0.5] }));
  await expect(headline(page)).toHaveText('No movement found');
  await expect(state(page)).toHaveAttribute('data-light', 'green');
  await page.clock.setFixedTime('2022-04-04T00:30:00Z');
  await page.reload();
  await expect(headline(page)).toHaveText('No movement found up to 8 years ago');
  await expect(state(page)).toHaveAttribute('data-light', 'grey');
  await expect(tile(page, 'a')).toContainText('8 years ago');

  await addFiles(
    page,
    hourlyFile('lost', [150, 0, 0], { days: 2, seed: 2, move: stepAt(36 * HOUR, [40, 0, 0]) }),
    hourlyFile('reset', [200, 0, 0], { seed: 3, move: stepAt(30 * HOUR, [0, 30, 0]) }),
    siteFile({
      limits: ALARM_AT_20,
      timeZone: 'Europe/Berlin',
      newReferences: [{ time: '2014-04-02T12:00', cause: 'movement', stations: ['reset'] }],
    }),
  );
  await expect(headline(page)).toHaveText('Movement at lost');
  await expect(state(page)).toContainText('lost: Last seen 2014-04-03 01:00 Europe/Berlin, and red then');
  await expect(tile(page, 'lost')).toContainText('No data');
  await expect(tile(page, 'reset')).toContainText(/(29|3[01])\.\d\smm since the first reference/);
  await openView(page, 'Report');
  await expect(page.getByRole('heading', { name: 'Movement at lost' })).toBeVisible();
  const row = (table) => page.getByRole('group', { name: table, exact: true }).getByRole('row', { name: /^reset/ });
  await expect(row('Points')).toContainText(/\/ (2[789]|3[012])\.\d \//);
  expect(Math.abs((await row('Change over the period').locator('td').nth(1).textContent()) - 30)).toBeLessThan(4);
  expect(`${await downloadOf(page, 'Export series')}`).toContain('a,2014-04-01T00:00:00,');
});

test('the plan is a schematic until the data tells places, and takes a picture', async ({ page }) => {
  await addFiles(page, hourlyFile('a', [0, 0, 0], { days: 1 }), hourlyFile('b', [0, 0, 0], { days: 1, seed: 2 }));
  await expect(page.getByRole('heading', { name: 'Schematic' })).toBeVisible();
  await expect(page.getByRole('img', { name: /^Schematic/ }).getByText('N', { exact: true })).toHaveCount(0);

  await addFiles(
    page,
    ...[
      [100, 0],
      [300, 0],
      [300, 100],
    ].map(([x, y], i) => hourlyFile(`p${i}`, [x, y, 0], { days: 1 })),
  );
  const plan = page.getByRole('img', { name: /^Plan of/ });
  await expect(plan.getByText('a ?')).toBeVisible();
  const mark = (name) => boxOf(plan.locator(`g[data-station=${name}] .station`));
  await boxOf(plan);
  const [p0, p1, p2] = [await mark('p0'), await mark('p1'), await mark('p2')];
  expect((p1.middleX - p0.middleX) / (p1.middleY - p2.middleY)).toBeCloseTo(2, 1);

  await page.getByLabel('Add a picture').setInputFiles({ ...drawing, buffer: Buffer.from('no picture') });
  await expect(page.getByRole('alert')).toContainText('drawing.svg: it is damaged');
  await page.getByLabel('Add a picture').setInputFiles(drawing);
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'Fit' }).click();
  await expect(dialog.getByRole('alert')).toContainText('Mark both points');
  for (const [ordinal, name, share] of [
    ['First', 'p0', 0.25],
    ['Second', 'p1', 0.75],
  ]) {
    await dialog.getByLabel(`${ordinal} point is`).selectOption(name);
    const { x, width, middleY } = await boxOf(dialog.getByRole('img'));
    await page.mouse.click(x + share * width, middleY);
  }
  await dialog.getByRole('button', { name: 'Fit' }).click();
  await expect(plan.locator('image')).toHaveCount(1);
  await idle(page);
  await page.reload();
  await boxOf(plan);
  const [picture, left, right] = [await plan.locator('image').boundingBox(), await mark('p0'), await mark('p1')];
  expect(picture.width / (right.middleX - left.middleX)).toBeCloseTo(2, 1);
  expect(Math.abs(picture.x + picture.width / 4 - left.middleX)).toBeLessThan(3);

  const { x, y } = await boxOf(plan);
  await page.mouse.move(x + 60, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 30);
  await page.mouse.up();
  expect((await mark('p0')).middleX - left.middleX).toBeCloseTo(20, 0);
  await page.getByRole('button', { name: 'Zoom out' }).click();
  expect((await plan.locator('image').boundingBox()).width).toBeCloseTo(picture.width / 1.6, 0);
  await plan.locator('g[data-station=p1] .station').click();
  await expect(headline(page)).toHaveText('Station p1');
});

test('stations dragged out of the grid stay a schematic until they are said to be to scale', async ({ page }) => {
  const header = '%  GPST  e-baseline(m) n-baseline(m) u-baseline(m) Q ns\n';
  const rows = Array.from(
    { length: 12 },
    (_, day) => `2014/04/${10 + day} 12:00:00.000 0.00${day % 3}0 0.0010 0.0020 6 9\n`,
  );
  await addFiles(page, textFile('a.pos', header + rows.join('')), hourlyFile('b', [0, 0, 0], { days: 1 }));
  await expect(tile(page, 'a')).toContainText('PPP');
  await page.getByLabel('Arrange by dragging').check();
  const mark = (name) => boxOf(page.locator(`g[data-station=${name}] .station`));
  const { middleX, middleY } = await mark('b');
  await page.mouse.move(middleX, middleY);
  await page.mouse.down();
  await page.mouse.move(middleX, middleY - 80);
  await page.mouse.up();
  await expect(page.getByText('arranged by hand, and not to scale')).toBeVisible();
  expect((await mark('a')).middleY - (await mark('b')).middleY).toBeGreaterThan(50);
  await page.getByRole('button', { name: 'These places are to scale' }).click();
  await expect(page.getByRole('heading', { name: 'Plan', exact: true })).toBeVisible();
});

test('a large site shows the worst first, can be searched, and overprints no label', async ({ page }) => {
  const files = archFiles(40, (name) => ({
    days: 1.5,
    ...(name === 'P033' && { move: stepAt(1.2 * DAY, [50, 0, 0]) }),
  }));
  await addFiles(page, siteFile({ limits: ALARM_AT_20 }), ...files);
  expect((await tileNames(page))[0]).toBe('P033');
  await expect(page.locator('.names div').first()).toHaveText('P033');
  await expect(page.locator('text.label', { hasText: 'P033' })).toBeVisible();
  const overprinted = await page.locator('text.label:not(.minor)').evaluateAll((labels) => {
    const boxes = labels.map((label) => label.getBBox());
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 12;
    return boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b))).length;
  });
  expect(overprinted).toBe(0);
  await page.getByLabel('Order').selectOption('By name');
  await page.getByLabel('Find by name').fill('p00, 40');
  await page.reload();
  await expect(page.getByText('10 of 40 match the search')).toBeVisible();
  expect((await tileNames(page)).slice(-3)).toEqual(['P008', 'P009', 'P040']);

  await openView(page, 'Report');
  await expect(page.getByRole('group', { name: 'Points', exact: true }).getByRole('rowheader').first()).toHaveText(
    'P033',
  );
  await expect(page.getByText(/Not charted: \d\d points/)).toBeVisible();
  await page.getByLabel('A chart for every point').check();
  await expect(page.getByRole('img', { name: /^Displacement and lights/ })).toHaveCount(40);

  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto('./#/matrix');
  await expect(page.getByRole('button', { name: /^Show \d+ more green ones/ })).toBeVisible();
  expect((await tileNames(page))[0]).toBe('P033');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await expectAccessible(page);
});
