import { expect } from '@playwright/test';
import { DAY, epochs, plainCsv } from '../support/epochs';
import { addFiles, downloadOf, expectAccessible, idle, openView, siteFile, test, textFile } from './support';

const VIEWS = [
  'Alarms',
  'Charts',
  'Analysis',
  'Evaluation',
  'Planner',
  'Receivers',
  'Data',
  'Report',
  'Settings',
  'Matrix',
];

test('every view is accessible and has the public controls, while empty', async ({ page }) => {
  for (const view of VIEWS) {
    await openView(page, view);
    await expect(page.getByLabel('Add files')).toHaveCount(1);
    await expect(page.getByRole('button', { name: /^Export (blocks|series)$/ })).toHaveCount(2);
    await expectAccessible(page);
  }
});

test('the demo is labelled, shows its two movements, is accessible in both themes, and can be deleted', async ({
  page,
}) => {
  await page.getByRole('button', { name: 'Load the demo site' }).click();
  await idle(page);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Movement at a9, a12');
  await expect(page.getByText('Simulated', { exact: true })).toBeVisible();
  await expect(page).toHaveTitle(/2 alarms/);
  await expect(page.getByRole('heading', { name: 'Plan', exact: true })).toBeVisible();
  const inBothThemes = async () => {
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  };
  await inBothThemes();
  await page.getByRole('link', { name: /^a12 / }).click();
  await expect(page.getByRole('group', { name: 'Daily quality' })).toBeVisible();
  await inBothThemes();
  expect((await downloadOf(page, 'Save Displacement as PNG')).toString('latin1', 1, 4)).toBe('PNG');
  for (const view of ['Alarms', 'Data', 'Settings']) {
    await openView(page, view);
    await inBothThemes();
  }
  await page.getByRole('button', { name: 'Delete site' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('button', { name: 'Load the demo site' })).toBeVisible();
});

test('the evaluation compares every method and leaves the stored data alone', async ({ page }) => {
  const files = [1, 2].map((seed) => textFile(`p${seed}.csv`, plainCsv(epochs({ to: 2 * DAY, interval: 60, seed }))));
  await addFiles(page, ...files, siteFile({ stations: ['p1', 'p2'].map((name) => ({ name, point: 'pier' })) }));
  const before = await downloadOf(page, 'Export series');
  await openView(page, 'Evaluation');
  await page.getByLabel('Size per component').fill('20');
  await page.getByRole('button', { name: 'Evaluate' }).click();
  const monitor = page.getByRole('group', { name: 'As a monitor' });
  await expect(monitor.getByRole('columnheader')).toHaveText([
    'Figure',
    'Original',
    'Temporal (Method 1)',
    'Spatial (Method 2) with p2',
    'Calibrated',
    'Calibrated, point pier',
  ]);
  await expect(monitor.getByRole('row', { name: /Median time to red/ })).toHaveAccessibleName(
    /30\.0 30\.0 30\.0 15\.0 15\.0$/,
  );
  await expect(page.getByRole('region', { name: 'Conclusion' })).toContainText(
    /does best: it gave .* turned red on 100 %/,
  );
  await expect(page.getByRole('group', { name: /Table 6\.15/ }).getByRole('row')).toHaveCount(8);
  await expectAccessible(page);
  expect(await downloadOf(page, 'Export series')).toEqual(before);
});
