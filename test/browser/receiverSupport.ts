import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { build } from 'vite';

let script;

/** From the next page load on, `navigator.serial` is the fake of receiverSerial.ts, which `window.fake` controls. */
export async function installFakeSerial(context, intervalMs, rig = {}) {
  const entry = fileURLToPath(new URL('receiverSerial.ts', import.meta.url));
  script ??= build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'serial' } },
  });
  const [{ output }] = await script;
  await context.addInitScript(`window.fakeRig = ${JSON.stringify({ intervalMs, ...rig })};${output[0].code}`);
}

export const fake = (page, action, ...values) =>
  page.evaluate(([action, values]) => window.fake[action](...values), [action, values]);

export const cardOf = (page, name) => page.getByRole('region', { name, exact: true });

export async function choosePort(page, choice) {
  await page.evaluate((choice) => (window.fake.choice = choice), choice);
  await page.getByRole('button', { name: 'Connect a receiver' }).click();
}

export async function connect(page, name, role = name === 'base' ? 'base' : 'rover') {
  await choosePort(page, name);
  const card = cardOf(page, 'New receiver');
  await card.getByLabel('Station').fill(name);
  await card.getByLabel('Role').selectOption(role);
  await card.getByRole('button', { name: 'Assign' }).click();
  await expect(cardOf(page, name)).toContainText('Recording');
}
