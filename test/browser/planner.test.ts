import { expect } from '@playwright/test';
import { epochs, plainCsv } from '../support/epochs';
import { addFiles, downloadOf, expectAccessible, idle, openView, test, textFile } from './support';

async function set(page, surface, label, value) {
  const field = page.getByRole('group', { name: surface, exact: true }).getByLabel(label);
  await field.fill(value);
  await field.blur();
  await idle(page);
}

const rowsOf = (page, table) => page.getByRole('group', { name: table }).locator('tbody tr');
const texts = async (rows) => (await rows.allInnerTexts()).map((row) => row.trim().replace(/\s+/g, ' '));

test('without a site, the planner gives Tables 2.3, 2.4 and 4.1 and keeps its plan', async ({ page }) => {
  await openView(page, 'Planner');
  await page.getByLabel('Signal').selectOption('L1 rounded to 19 cm');
  expect(await texts(rowsOf(page, 'Periods at typical distances'))).toEqual([
    'Floor 0.5 m below 46 64 ∞',
    'Floor 1 m below 23 32 ∞',
    'Floor 1.5 m below 15 21 ∞',
    'Wall 0.5 m away 261 64 45',
    'Wall 5 m away 26 6 5',
    'Wall 10 m away 13 3 2',
  ]);

  await page.getByRole('button', { name: 'Add a wall' }).click();
  await set(page, 'Wall 1', 'Distance', '100');
  await set(page, 'Wall 1', 'Name', '=<b>K1');
  await set(page, 'Roof', 'Distance', '-1');
  await expect(page.getByText('=<b>K1 is too small to reflect.')).toBeVisible();
  await expectAccessible(page);
  await page.reload();
  await expect(rowsOf(page, 'Periods and Fresnel zones')).toHaveCount(9);
  const rows = await texts(rowsOf(page, 'Periods and Fresnel zones'));
  expect(rows[0]).toMatch(/^Roof 10 19\.1 \d+ 4\.1 900\.00 yes/);
  expect(rows[7]).toMatch(/^=<b>K1 45 0\.3 \d+ 84\.4 60\.00 no/);
  expect((await downloadOf(page, /Fresnel zones as CSV/)).toString()).toContain("\n'=<b>K1,10,");

  await set(page, 'Roof', 'Distance', '0.3');
  await expect(page.getByText('Roof lies in the near field')).toBeVisible();
  await page.getByLabel('Signal').selectOption('GPS L2');
  await expect(page.getByRole('img', { name: 'Choke ring and ground plane' })).toContainText('61 ± 4 mm');
  expect((await downloadOf(page, /ground plane as PNG/)).subarray(1, 4).toString()).toBe('PNG');
});

test('a plan shows on its site’s periodogram, and makes a trial site', async ({ page }) => {
  await addFiles(page, textFile('pillar.csv', plainCsv(epochs())));
  await openView(page, 'Planner');
  await page.getByRole('button', { name: 'Remove Roof' }).click();
  await idle(page);
  await set(page, 'Metal wall', 'Distance', '11');
  await page.getByRole('link', { name: 'periodograms' }).click();
  await expect(page.getByText('the planner predicts: Metal wall, 63 to 712 s.')).toBeVisible();

  await openView(page, 'Planner');
  await page.getByLabel('Interval').selectOption('30 s');
  await page.getByRole('button', { name: 'Simulate a trial site' }).click();
  await expect(page.getByRole('heading', { name: 'Periodogram: t1, Up' })).toBeVisible();
  await expect(page.getByText('the planner predicts: Metal wall, 63 to 712 s.')).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('Simulated');
});
