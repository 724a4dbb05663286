import { expect } from '@playwright/test';
import { DAY, HOUR, epochs, plainCsv, stepAt } from '../support/epochs';
import { addFiles, applyDraft, expectAccessible, idle, openView, siteFile, test, textFile } from './support';

const headline = (page) => page.getByRole('heading', { level: 1 });

test('an alarm stays in view until it is acknowledged, and a new reference turns the light green', async ({ page }) => {
  await addFiles(
    page,
    textFile('a4.csv', plainCsv(epochs({ to: 3 * DAY, interval: 60, move: stepAt(40 * HOUR, [0, -25, 0]) }))),
  );
  await expect(page).toHaveTitle(/⚠ 1 alarm/);
  await page.getByRole('button', { name: 'Review' }).click();
  const entry = page.getByRole('row', { name: /a4/ });
  await expect(entry).toContainText(/2014-04-02 16:00.*2014-04-02 16:15.*2[45]\.\d mm south/);
  await entry.getByRole('button', { name: 'Acknowledge' }).click();
  await page.getByRole('button', { name: 'Save comment' }).click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.getByLabel('Comment').fill('Pillar was hit by a lorry');
  await page.getByLabel('Your name').fill('Ada');
  await page.getByRole('button', { name: 'Save comment' }).click();
  await expect(page).not.toHaveTitle(/alarm/);

  await addFiles(
    page,
    textFile('a4_2.csv', plainCsv(epochs({ from: 3 * DAY, to: 3.2 * DAY, interval: 60, move: () => [0, -45, 0] }))),
  );
  await expect(page).toHaveTitle(/⚠ 1 alarm/);
  await expect(entry).toContainText(/2[45]\.\d mm south.*4[45]\.\d mm south.*Worse since.*lorry.*Ada/);

  await page.getByLabel('Applies to').selectOption('a4');
  await page.getByRole('button', { name: 'Set new reference' }).click();
  await expect(page.getByRole('dialog')).toContainText(
    /only 15 minutes of data.*4[45]\.\d mm south.*end 1 standing alarm/s,
  );
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.getByLabel('From (GPS time)').fill('2014-04-04 01:00');
  await page.getByRole('button', { name: 'Set new reference' }).click();
  await expect(page.getByRole('dialog')).toContainText('mm south');
  await page.getByRole('button', { name: 'Confirm new reference' }).click();
  await idle(page);
  await page.reload();
  await expect(entry).toContainText('Pillar was hit by a lorry');
  await expect(page.getByText(/Ada:\s+Added: new reference from 2014-04-04 01:00/)).toBeVisible();
  await expect(page).not.toHaveTitle(/alarm/);
  await openView(page, 'Matrix');
  await expect(headline(page)).toContainText(/No movement/i);
  await expect(page.getByRole('banner')).toContainText(/Data \d+ years old/);
});

test('a limit is a draft until it is applied, and a warning above it is refused', async ({ page }) => {
  await addFiles(
    page,
    textFile('a4.csv', plainCsv(epochs({ to: 2 * HOUR, noiseMm: 6, move: stepAt(1.5 * HOUR, [0, 0, 9]) }))),
  );
  await openView(page, 'Alarms');
  await page.getByLabel('Alarm displacement (mm), up').fill('5');
  await page.keyboard.press('Tab');
  const draft = page.getByRole('region', { name: 'Draft' });
  await expect(draft).toContainText(/would raise 1 alarm.*beyond the alarm limit of 5 mm/s);
  await expect(page.getByRole('row', { name: /alarm limit of 5/ })).toHaveCount(0);
  await page.getByLabel('Warning displacement (mm), up').fill('8');
  await page.keyboard.press('Tab');
  await expect(draft.getByRole('alert')).toContainText('8 mm, is above its alarm limit of 5 mm');
  await expect(draft.getByRole('button', { name: 'Apply' })).toBeDisabled();
  await page.getByLabel('Warning displacement (mm), up').fill('');
  await page.keyboard.press('Tab');
  await expectAccessible(page);
  await applyDraft(page);
  await expect(page.getByRole('row', { name: /beyond the alarm limit of 5 mm/ })).toBeVisible();
  await expect(page.getByText('Alarm displacement up: none → 5 mm')).toBeVisible();
});

test('another method and a mistyped limit leave few open alarms', async ({ page }) => {
  const station = (name, seed, mm) =>
    textFile(`${name}.csv`, plainCsv(epochs({ to: 2 * DAY, interval: 60, seed, move: stepAt(30 * HOUR, [mm, 0, 0]) })));
  await addFiles(page, station('a4', 1, 0), station('a9', 2, 12), station('a12', 3, 40));
  const limit = (mm) => siteFile({ limits: { alarmMm: [mm, mm, mm] } });
  for (const file of [siteFile({ method: 'original' }), siteFile({ method: 'calibrated' }), limit(0.15), limit(15)])
    await addFiles(page, file);
  await expect(page).toHaveTitle(/⚠ 3 alarms/);
  await openView(page, 'Alarms');
  await expect(page.getByText(/^Withdrawn \(\d\d?\)$/)).toBeVisible();
  await expect(page.getByText(/test\.site\.json:\s+Method: original → calibrated/)).toBeVisible();
  await page.getByLabel('Search the log').fill('a9');
  await expect(page.getByRole('table', { name: 'Open alarms' })).not.toContainText('a12');
  await expect(page.getByText(/The filter hides \d open alarm/)).toBeVisible();
});

test('another site’s alarm shows in the header and on a phone, and its notices stay behind', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await addFiles(
    page,
    textFile('a4.csv', plainCsv(epochs({ to: 32 * HOUR, interval: 60, move: stepAt(28 * HOUR, [60, 0, 0]) }))),
  );
  await openView(page, 'Settings');
  await page.getByRole('button', { name: 'New site' }).click();
  await expect(page.getByLabel('Site name')).toHaveValue('New site');
  await expect(page.getByText(/^Added 1 file/)).toHaveCount(0);
  await page.reload();
  await page.getByRole('link', { name: /1 alarm elsewhere/ }).click();
  await expect(page).toHaveTitle(/⚠ 1 alarm/);
  await expect(page.getByRole('region', { name: 'My site' })).toContainText(
    /years ago.*1 open alarm.*a4: Significant/s,
  );
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Review the alarms of My site' }).click();
  for (const part of [
    page.getByRole('cell', { name: /Significant/ }),
    page.getByRole('button', { name: 'Acknowledge' }),
  ]) {
    const { x, width } = await part.boundingBox();
    expect(x + width).toBeLessThanOrEqual(375);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

test('a watched folder is read as it grows, and silence turns the light grey with an alarm', async ({ page }) => {
  // The browser's private file system gives a real directory handle without a picker.
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('out', { create: true });
    window.notified = [];
    window.Notification = class {
      static permission = 'granted';
      constructor(title) {
        window.notified.push(title);
      }
    };
  });
  await page.reload();
  const write = (text) =>
    page.evaluate(async (content) => {
      const stream = await (
        await (await window.showDirectoryPicker()).getFileHandle('s-a4.csv', { create: true })
      ).createWritable();
      await stream.write(content);
      await stream.close();
    }, text);
  const text = plainCsv(epochs({ to: 30 * HOUR, interval: 60, move: stepAt(28 * HOUR, [60, 0, 0]) }));
  await write(text.slice(0, text.indexOf('\n1786,266400.0') + 30));
  await openView(page, 'Data');
  await page.getByRole('button', { name: 'Watch a folder' }).click();
  await expect(page.getByRole('row', { name: /s-a4\.csv/ })).toContainText('1,560');

  await page.getByLabel('Alarm after silence').fill('0.1');
  await page.keyboard.press('Tab');
  await openView(page, 'Matrix');
  await expect(headline(page)).toHaveText('No data from a4');
  await expect(page.getByText(/No positions have come from the watched folder/)).toBeVisible();
  expect(await page.evaluate(() => window.notified)).toEqual(['Stillpoint alarm: a4']);

  await page.reload();
  await write(text);
  await expect(headline(page)).toHaveText('Movement at a4');
  await expect(page).toHaveTitle(/⚠ 1 alarm/);
  await openView(page, 'Alarms');
  await expect(page.getByRole('table', { name: 'Returned' })).toContainText('No positions have come');
});
