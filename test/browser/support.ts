import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';

/** Opens the app, and fails the test on any error that the page does not catch. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    await page.goto('./');
    await idle(page);
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const idle = (page) => expect(page.locator('main')).toHaveAttribute('aria-busy', 'false', { timeout: 100_000 });

export const textFile = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

export const siteFile = (fields) => textFile('test.site.json', JSON.stringify({ version: 1, ...fields }));

/** Takes paths, or what `textFile` makes. */
export async function addFiles(page, ...files) {
  await page.getByLabel('Add files').setInputFiles(files);
  await idle(page);
}

export async function openView(page, name) {
  await page.getByRole('navigation').getByRole('link', { name }).click();
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
}

/** Applies the draft that the forms of Settings and Alarms have made. */
export async function applyDraft(page) {
  await page.getByRole('button', { name: 'Apply', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Draft' })).toHaveCount(0);
  await idle(page);
}

export async function downloadOf(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await download.path());
}

/** The rows of `Export blocks` or `Export series`, as objects. For names without commas. */
export async function exported(page, what) {
  const [header, ...rows] = (await downloadOf(page, `Export ${what}`))
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
}

export async function expectAccessible(page) {
  // The app has no frames, so axe needs no second page to gather their results in.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
}
