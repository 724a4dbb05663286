import { expect } from '@playwright/test';
import { DAY, stepAt } from '../support/epochs';
import { stationFile } from './durabilitySupport';
import { addFiles, downloadOf, idle, openView, siteFile, test } from './support';

const MARKUP = '<img src=x onerror=alert(1)>';
const STATION = '<img onerror=alert(x)>';
const FORMULA = "=cmd|'calc'!A";
const TITLE = `</title></style><script>alert(1)</script>`;

test('names that look like markup or formulas stay text in every view, the report and the exports', async ({
  page,
}) => {
  const dialogs = [];
  page.on('dialog', (dialog) => dialogs.push(dialog.message()) && dialog.dismiss());
  const planted = 'main img, main script, header img[onerror]';
  await addFiles(
    page,
    stationFile(STATION, 2, { move: stepAt(1.5 * DAY, [30, 0, 0]) }),
    stationFile('a4', 2, { seed: 2 }),
  );
  const maintenance = [{ start: '2014-04-02T01:00', end: '2014-04-02T02:00', comment: MARKUP }];
  await addFiles(page, siteFile({ name: TITLE, stations: [{ name: 'a4', point: FORMULA }], maintenance }));
  await expect(page.getByRole('heading', { level: 1 })).toContainText('img');
  await expect(page).toHaveTitle(new RegExp(TITLE.replace(/[()]/g, '\\$&')));

  for (const button of ['Export blocks', 'Save Points as CSV']) {
    const lines = `${await downloadOf(page, button)}`.split('\n');
    expect(lines.some((line) => line.startsWith(`'${FORMULA},`))).toBe(true);
    expect(lines.filter((line) => /^"?[=+@]/.test(line))).toEqual([]);
  }
  await page.locator('a[data-light]').filter({ hasText: 'img' }).click();
  await expect(page.locator('.uplot').first()).toBeVisible();
  await expect(page.locator(planted)).toHaveCount(0);
  for (const link of await page.getByRole('navigation').getByRole('link').all()) {
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    await idle(page);
    await expect(page.locator(planted)).toHaveCount(0);
  }

  await openView(page, 'Report');
  const saved = await page.context().newPage();
  await saved.setContent(`${await downloadOf(page, 'Save as HTML')}`);
  await expect(saved.locator('img, script')).toHaveCount(0);
  await expect(saved.getByRole('heading', { level: 1 })).toHaveText(TITLE);
  for (const text of [MARKUP, FORMULA, `Station ${STATION}`]) await expect(saved.locator('body')).toContainText(text);
  expect(dialogs).toEqual([]);
});

test('a station whose file is named like a formula is text in the series', async ({ page }) => {
  await addFiles(page, stationFile(FORMULA, 1));
  const [, ...rows] = `${await downloadOf(page, 'Export series')}`.trim().split('\n');
  expect(new Set(rows.map((row) => row.split(',')[0]))).toEqual(new Set([`'${FORMULA}`]));
});
