import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { DAY, stepAt } from '../support/epochs';
import { simulatedLog } from '../unit/receiver/support';
import { census, hangAtWrite, kill, newTab, stationFile } from './durabilitySupport';
import { addFiles, downloadOf, expectAccessible, idle, openView, siteFile, test, textFile } from './support';

const FIXTURE = readFileSync('test/fixtures/version-1/roof.stillpoint');
const NOTHING = { sites: 0, imports: 0, pieces: 0, alarms: 0, recordings: 0, claimed: 0, held: 0 };

const restore = (page, bytes) => page.getByLabel('Restore a backup').setInputFiles(textFile('dam.stillpoint', bytes));
const exportsOf = async (page) =>
  [await downloadOf(page, 'Export blocks'), await downloadOf(page, 'Export series')].map(String);

test('a backup restores in another browser with the same exports, also one made on a full disk', async ({
  page,
  browser,
}) => {
  const moved = stationFile('a4', 2, { move: stepAt(1.5 * DAY, [30, 0, 0]) });
  await addFiles(page, moved, siteFile({ name: 'Dam', blockSeconds: 1800 }));
  await addFiles(page, textFile('a4.ubx', simulatedLog('base', 5)));
  await openView(page, 'Data');
  await expect(page.getByText(/All sites together use [\d.]+ [kM]B/)).toBeVisible();
  await page.getByRole('button', { name: 'Ask for persistent storage' }).click();
  await expect(page.getByText(/It has declined|storage is granted/)).toBeVisible();
  await expectAccessible(page);
  const backup = await downloadOf(page, 'Back up this site');
  const [counts, exports] = [await census(page), await exportsOf(page)];
  expect(Math.min(counts.alarms, counts.recordings)).toBeGreaterThan(0);

  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: 1 });
  expect((await downloadOf(page, 'Back up this site')).equals(backup)).toBe(true);

  const elsewhere = await newTab(await browser.newContext(), page.url());
  await restore(elsewhere, backup.subarray(0, -100));
  await expect(elsewhere.getByRole('alert')).toContainText(/dam\.stillpoint.*cut short/);
  expect(await census(elsewhere)).toEqual(NOTHING);
  await addFiles(elsewhere, textFile('dam.stillpoint', backup));
  await expect(elsewhere.getByText('as the site “Dam”')).toBeVisible();
  expect(await census(elsewhere)).toEqual(counts);
  expect(await exportsOf(elsewhere)).toEqual(exports);
  await elsewhere.context().close();
});

test('a restore that is killed leaves nothing behind', async ({ page, context }) => {
  const { reached } = await hangAtWrite(page, 'sites', 1);
  await openView(page, 'Data');
  await restore(page, FIXTURE);
  await reached;
  await kill(page);
  const tab = await context.newPage();
  await tab.goto('icon.svg');
  expect(await census(tab)).toMatchObject({ sites: 0, pieces: 4 });
  await tab.goto('./');
  await expect.poll(() => census(tab)).toEqual(NOTHING);
});

test('a restore that is cancelled leaves nothing behind', async ({ page }) => {
  const { reached } = await hangAtWrite(page, 'sites', 1);
  await openView(page, 'Data');
  await restore(page, FIXTURE);
  await reached;
  await page.getByRole('button', { name: 'Cancel' }).click();
  await idle(page);
  expect(await census(page)).toEqual(NOTHING);
  await expect(page.getByRole('alert')).toHaveCount(0);
});
