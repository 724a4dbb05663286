import { expect } from '@playwright/test';
import { DAY, HOUR, epochs, plainCsv, stepAt } from '../support/epochs';
import { addFiles, idle, openView, test, textFile } from './support';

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
  await page.getByRole('button', { name: 'Save comment' }).click();
  await expect(page).not.toHaveTitle(/alarm/);

  await page.getByLabel('From (GPS time)').fill('2014-04-02 20:00');
  await page.getByRole('button', { name: 'Set new reference' }).click();
  await idle(page);
  await page.reload();
  await expect(entry).toContainText('Pillar was hit by a lorry');
  await openView(page, 'Matrix');
  await expect(headline(page)).toHaveText('No movement found');
});

test('a limit raises the light', async ({ page }) => {
  await addFiles(
    page,
    textFile('a4.csv', plainCsv(epochs({ to: 2 * HOUR, noiseMm: 6, move: stepAt(1.75 * HOUR, [0, 0, 9]) }))),
  );
  await openView(page, 'Alarms');
  await page.getByLabel('Alarm displacement (mm), up').fill('5');
  await page.keyboard.press('Tab');
  await expect(page.getByText(/beyond the alarm limit of 5 mm/)).toBeVisible();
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
  await expect(page).toHaveTitle(/⚠ \d alarms/);
});
