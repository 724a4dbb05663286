import { expect } from '@playwright/test';
import { SEVERAL, ginan } from '../unit/formats/layouts';
import { addFiles, expectAccessible, exported, idle, openView, test, textFile } from './support';

const noise = (i, c) => (0.002 * Math.sin(i * i * 1.7 + c * 2.3)).toFixed(4);
const table = (names, row) => [names, ...Array.from({ length: 40 }, (_, i) => row(i).flat().join()), ''].join('\n');
const enu = (i) => [0, 1, 2].map((c) => noise(i, c));

async function confirm(page) {
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await idle(page);
}

test('several stations and a known layout are read with no question', async ({ page }) => {
  await addFiles(page, textFile('export.csv', SEVERAL['wide.csv']), textFile('run.POS', ginan(14, 0)));
  await expect(page.getByText('Added 2 files with 9 epochs to 3 baselines. Some are PPP solutions.')).toBeVisible();
  expect(new Set((await exported(page, 'series')).map(({ station }) => station))).toEqual(new Set(['DAM1', 'L', 'R']));
  await openView(page, 'Data');
  await expect(page.getByRole('cell', { name: 'Ginan POS (PPP)' })).toBeVisible();
});

test('the dialog takes a zone, fix codes and columns for each station, and says what is lacking', async ({ page }) => {
  const row = (i) => [`2021-07-01 12:${String(i).padStart(2, '0')}:00`, enu(i), enu(i + 50), i % 4 ? 'K' : 'Z'];
  await addFiles(page, textFile('service.csv', table('when,a,b,c,d,e,f,kind', row)));
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Each station has columns of its own').check();
  for (const [i, role] of ['east', 'north', 'down', 'east', 'north', 'up'].entries()) {
    await dialog.getByLabel(`Column ${i + 2}`, { exact: true }).selectOption(role);
    await dialog.getByLabel(`Station of column ${i + 2}`).fill(i < 3 ? 'crest' : 'toe');
  }
  await dialog.getByLabel('Column 8', { exact: true }).selectOption('quality');
  await dialog.getByLabel('Time scale').selectOption('America/Los_Angeles');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog.getByRole('alert')).toHaveText('No quality code is marked as fixed.');
  await dialog.getByLabel('K', { exact: true }).check();
  await expectAccessible(page);
  await confirm(page);
  const toe = (await exported(page, 'series')).filter(({ station }) => station === 'toe');
  expect([toe.length, toe[0].time_gpst, toe[0].used, toe[1].used]).toEqual([40, '2021-07-01T19:00:18', '0', '1']);
});

test('the dialog hands a table over as influences', async ({ page }) => {
  const row = (i) => [`2021-07-01 12:${String(i).padStart(2, '0')}:00`, enu(i)];
  await addFiles(page, textFile('logger.csv', table('time_gpst,pz1,pz2,pz3', row)));
  await page.getByRole('button', { name: 'Add as influences' }).click();
  await expect(page.getByText('Added the influences pz1, pz2, pz3 from logger.csv.')).toBeVisible();
});
