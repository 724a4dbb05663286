/** The manual's walk-throughs, step by step. The script that takes their pictures follows them, as do browser tests. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect as expectSoon, type Locator, type Page } from '@playwright/test';

/** Called where the page shows what the walk-through's picture does: from the first element to the last, or else its top. */
type Pose = (from?: Locator, to?: Locator) => Promise<void>;

const expect = expectSoon.configure({ timeout: 90_000 });

const press = (page: Page, name: string): Promise<void> => page.getByRole('button', { name }).first().click();
const open = (page: Page, name: string): Promise<void> =>
  page.getByRole('navigation').getByRole('link', { name }).click();
const tiles = (page: Page, light: string): Locator => page.locator(`a[data-light="${light}"] strong`);
const shows = (page: Page, text: string | RegExp): Promise<void> => expect(page.getByText(text).first()).toBeVisible();

async function filesToReport(page: Page, pose: Pose): Promise<void> {
  await page.getByLabel('Add files').setInputFiles('docs/quay.zip');
  await open(page, 'Matrix');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Movement at quayC');
  await expect(tiles(page, 'green')).toHaveText(['quayA', 'quayB', 'quayD']);
  await pose();
  await tiles(page, 'red').click();
  await shows(page, /Moved from.*2025-06-24/s);
  await open(page, 'Alarms');
  await press(page, 'Acknowledge');
  await page.getByRole('dialog').getByLabel('Comment').fill('Ship contact at berth C');
  await page.getByRole('dialog').getByLabel('Your name').fill('Surveyor');
  await press(page, 'Save comment');
  await open(page, 'Settings');
  await page.getByLabel('Site name').fill('Quay wall (simulated)');
  await page.keyboard.press('Enter');
  await open(page, 'Report');
  await page.getByLabel('Client').fill('Harbour office');
  await page.getByLabel('Author').fill('Survey office');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save as HTML')]);
  const report = readFileSync(await download.path(), 'utf8');
  for (const text of ['Quay wall (simulated)', 'Harbour office', 'Survey office', 'Ship contact at berth C'])
    expect(report).toContain(text);
}

async function alarmOnAPhone(page: Page, pose: Pose): Promise<void> {
  await open(page, 'Receivers');
  await press(page, 'Start two simulated LEA-6T');
  await expect(page.getByRole('region', { name: 'Simulated receivers' })).toContainText(/r1\s*Still/);
  await press(page, 'Move r1 east by 30 mm');
  await expect(page).toHaveTitle(/⚠ 1 alarm\b/);
  await open(page, 'Alarms');
  await shows(page, /mm east/);
  await pose();

  // Port 0 is any free one, so that this also runs beside a pager that is in use.
  const pager = spawn(process.execPath, ['scripts/pager.js', '0']);
  try {
    let printed = '';
    await once(
      pager.stdout.on('data', (text) => (printed += text)),
      'data',
    );
    await page.getByLabel('Webhook URL').fill(printed.replace('Webhook URL:', '').trim());
    await press(page, 'Test webhook');
    await shows(page, 'The test was accepted');
    await expect.poll(() => printed).toMatch(/test/i);
    await open(page, 'Receivers');
    await press(page, 'Stop the simulation');
    await page.getByLabel('Add files').setInputFiles('docs/quay.zip');
    await expect.poll(() => printed).toContain('Alarm: My site, quayC');
    expect(printed).not.toContain('r1');
  } finally {
    pager.kill();
  }
}

async function damWithSeasons(page: Page, pose: Pose): Promise<void> {
  await open(page, 'Manual');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Manual');
  await press(page, 'Load the demo dam');
  await expect(tiles(page, 'red')).toHaveCount(2);
  await expect(page.locator('a[data-light]', { hasText: 'As expected' })).toHaveCount(4);
  await tiles(page, 'red').getByText('crest4').click();
  const behaviour = page.getByRole('region', { name: 'Expected behaviour' });
  await expect(behaviour).toContainText(/air_c.*level_m/s);
  await pose(behaviour, behaviour.locator('.columns').first());
  await open(page, 'Matrix');
  await tiles(page, 'red').getByText('bank').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('bank');
  await shows(page, /change of speed/i);
  await open(page, 'Settings');
  await page.getByLabel('Follows air_c').uncheck();
  await page.getByLabel('Follows level_m').uncheck();
  await shows(page, /It would raise \d alarms/);
  await press(page, 'Apply');
  await open(page, 'Matrix');
  await expect.poll(() => tiles(page, 'red').count()).toBeGreaterThan(2);
  await press(page, 'Expect this');
  await expect(tiles(page, 'red')).toHaveText(['bank', 'crest4']);
}

/** By the name of their page in docs/. */
export const WALK_THROUGHS = {
  'files-to-report': filesToReport,
  'alarm-on-a-phone': alarmOnAPhone,
  'dam-with-seasons': damWithSeasons,
};
