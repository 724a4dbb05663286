import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readObservations } from '../unit/formats/rinex/rinexReader';
import { simulatedLog } from '../unit/receiver/support';
import { cardOf, choosePort, connect, fake, installFakeSerial } from './receiverSupport';
import { addFiles, downloadOf, expectAccessible, exported, openView, test } from './support';

const EPOCHS_PER_HOUR = 120;

async function openReceivers(page) {
  await installFakeSerial(page.context(), 3_600_000 / EPOCHS_PER_HOUR);
  await page.reload();
  await openView(page, 'Receivers');
}

const tileOf = (page, name) => page.locator('a[data-light]').filter({ has: page.getByText(name, { exact: true }) });

test('a base and two rovers survive an overrun, an unplug and a reload, and turn red on a step', async ({ page }) => {
  await openReceivers(page);
  for (const name of ['base', 'r1', 'r2']) await connect(page, name);
  for (const name of ['r1', 'r2']) await expect(cardOf(page, name)).toContainText('RTK fixed');
  await expect(cardOf(page, 'base')).toContainText(/Corrections relayed\s*[1-9]/);
  const keptPosition = await cardOf(page, 'base').getByText('Kept position').textContent();
  await expectAccessible(page);

  await fake(page, 'overrun', 'r1');
  await expect(cardOf(page, 'r1')).toContainText(/Read errors\s*1/);
  await fake(page, 'advance', 2 * EPOCHS_PER_HOUR);

  await fake(page, 'unplug', 'r2');
  await expect(page.getByText('r2 is not connected')).toBeVisible();
  await expect(cardOf(page, 'r2')).toHaveCount(0);
  await fake(page, 'plug', 'r2');
  await expect(cardOf(page, 'r2')).toContainText('RTK fixed');

  // The ports come back in another order, and with no click, in a view that does not show them.
  await openView(page, 'Matrix');
  await page.reload();
  await expect(page.getByText('Live', { exact: true })).toBeVisible();
  await fake(page, 'advance', 6 * EPOCHS_PER_HOUR);
  for (const name of ['r1', 'r2']) await expect(tileOf(page, name)).toHaveAttribute('data-light', 'green');

  await fake(page, 'moveEast', 'r1', 0.03);
  await fake(page, 'advance', EPOCHS_PER_HOUR);
  await expect(tileOf(page, 'r1')).toHaveAttribute('data-light', 'red');
  const blocks = await exported(page, 'blocks');
  expect(blocks.filter(({ station, light }) => station === 'r2' && light === 'red')).toEqual([]);
  const moved = blocks.findLast(({ station, light }) => station === 'r1' && light === 'red');
  expect(Math.abs(moved.e_mm - 30)).toBeLessThan(3);

  await openView(page, 'Receivers');
  await expect(cardOf(page, 'base')).toContainText(keptPosition);
  const files = unzipSync(await downloadOf(page, 'Export RINEX'));
  expect(Object.keys(files).map((name) => name.replace(/_.*\./, '.'))).toEqual(
    ['base', 'r1', 'r2'].flatMap((name) => [`${name}.24o`, `${name}.24n`]),
  );
  expect(readObservations(strFromU8(Object.values(files)[2])).length).toBeGreaterThan(8 * EPOCHS_PER_HOUR);
});

test('hourly files are written, and a full disk stops the recording with an alarm and harms nothing', async ({
  page,
}) => {
  await page.addInitScript(
    () =>
      (window.showDirectoryPicker = async () =>
        (await navigator.storage.getDirectory()).getDirectoryHandle('rinex', { create: true })),
  );
  await openReceivers(page);
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await connect(page, 'r1');
  await expect(page.getByRole('button', { name: 'Export UBX' })).toBeVisible();
  await fake(page, 'advance', EPOCHS_PER_HOUR);
  await expect(page.getByText('Last file: r1_2024-02-04_00')).toBeVisible();
  const written = await page.evaluate(async () => Array.fromAsync((await window.showDirectoryPicker()).keys()));
  expect(written.map((name) => name.slice(-4)).sort()).toEqual(['.24n', '.24o']);

  const before = await downloadOf(page, 'Export UBX');
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.freeDisk = () => (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await expect(page.getByRole('alert').filter({ hasText: 'Resume recording' })).toContainText('The disk is full');
  await expect(page.getByText('Recording has stopped. The disk is full. What was stored is safe.')).toBeVisible();
  await expect(cardOf(page, 'r1').getByText('Recording', { exact: true })).toHaveCount(0);
  expect((await downloadOf(page, 'Export UBX')).subarray(0, before.length).equals(before)).toBe(true);
  await page.evaluate(() => void window.freeDisk());
  await page.getByRole('button', { name: 'Resume recording' }).click();
  await expect(cardOf(page, 'r1').getByText('Recording', { exact: true })).toBeVisible();
});

test('each obstacle gets its own help', async ({ page }) => {
  await openReceivers(page);
  await choosePort(page, 'NotFoundError');
  await expect(page.getByText('No port was chosen')).toBeVisible();
  await choosePort(page, 'SecurityError');
  await expect(page.getByText('no permission to use serial ports')).toBeVisible();
  await fake(page, 'occupy', 'r1');
  await choosePort(page, 'r1');
  await expect(cardOf(page, 'New receiver')).toContainText('Close any program that uses it');

  const second = await page.context().newPage();
  await second.goto(page.url());
  await expect(second.getByText('Another tab has the receivers')).toBeVisible();
  await page.close();
  await expect(second.getByRole('button', { name: 'Connect a receiver' })).toBeEnabled();

  await second.addInitScript(() => Object.defineProperty(navigator, 'serial', { value: undefined }));
  await second.reload();
  await expect(second.getByText('This browser cannot reach serial ports')).toBeVisible();
  await second.addInitScript(() => Object.defineProperty(window, 'isSecureContext', { value: false }));
  await second.reload();
  await expect(second.getByText('This page is not secure')).toBeVisible();
});

test('a log given to Add files comes out as RINEX', async ({ page }) => {
  await addFiles(page, {
    name: 'pier.ubx',
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(simulatedLog('r1', 40)),
  });
  await openView(page, 'Receivers');
  await page.getByRole('region', { name: 'Recordings' }).getByLabel('RINEX version').selectOption('3.04');
  const [observations, navigation] = Object.values(unzipSync(await downloadOf(page, 'Export RINEX'))).map((bytes) =>
    strFromU8(bytes),
  );
  expect(observations).toMatch(/^ +3\.04[^]*\npier +MARKER NAME/);
  expect(readObservations(observations)).toHaveLength(40);
  expect(navigation).toContain('N: GNSS NAV DATA');
});

test('the simulated receivers have a site of their own, and show a step', async ({ page }) => {
  await openView(page, 'Receivers');
  await page.getByRole('button', { name: 'Start simulated receivers' }).click();
  await expect(page.getByRole('banner').getByText('Simulated', { exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Move r1 east' }).click();
  await page.getByRole('link', { name: 'Open the matrix' }).click();
  await expect(tileOf(page, 'r1')).toHaveAttribute('data-light', 'red');
});
