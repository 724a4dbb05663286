import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { HOUR_MS } from '../../src/core/basics/time';
import { rawScenario } from '../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../src/core/simulation/raw/simulator';
import { writeNavigation, writeObservations } from '../../src/formats/rinex/write';
import { RAW_START_MS } from '../support/raw';
import { appendTo, installFakeFolders } from './folderSupport';
import { cardOf, connect, fake, installFakeSerial } from './receiverSupport';
import { addFiles, downloadOf, expectAccessible, openView, siteFile, test } from './support';

const EPOCHS_PER_HOUR = 120;
/** A refresh waits for the chunks of the last seconds, and then for the solver and the engine. */
const SOLVED = { timeout: 30_000 };

const tileOf = (page, name) => page.locator('a[data-light]').filter({ has: page.getByText(name, { exact: true }) });

const expectLight = (page, name, light) => expect(tileOf(page, name)).toHaveAttribute('data-light', light, SOLVED);

async function expectOnlyTheBaseAlarms(page, rovers) {
  for (const name of rovers) await expectLight(page, name, 'grey');
  await expect(page).toHaveTitle(/⚠ 1 alarm\b/);
  await openView(page, 'Alarms');
  await expect(page.getByText(`Without it there are no positions of ${rovers.join(', ')}.`).first()).toBeVisible();
}

test('two LEA-6T go from plugging in to a red light, through a reload and a silent base', async ({ page }) => {
  await installFakeSerial(page.context(), HOUR_MS / EPOCHS_PER_HOUR, { model: 'LEA-6T' });
  await page.clock.install();
  await page.reload();
  await openView(page, 'Receivers');
  await connect(page, 'r1');
  await expect(cardOf(page, 'r1')).toContainText('give the receiver on stable ground the role Base');
  await connect(page, 'base');
  await expect(cardOf(page, 'r1')).toContainText(/Solution\s*Fixed/, SOLVED);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expectAccessible(page);
  await fake(page, 'advance', 2 * EPOCHS_PER_HOUR);

  // They have no chip id, so the user must say which is which.
  await page.reload();
  await expect(cardOf(page, 'New receiver').getByRole('button', { name: 'It is r1' })).toHaveCount(2);
  for (const name of ['r1', 'base'])
    await cardOf(page, 'New receiver')
      .first()
      .getByRole('button', { name: `It is ${name}` })
      .click();
  await openView(page, 'Matrix');
  await fake(page, 'advance', 4 * EPOCHS_PER_HOUR);
  await expectLight(page, 'r1', 'green');
  const [vectors] = Object.entries(unzipSync(await downloadOf(page, 'Export positions')));
  expect(vectors[0]).toBe('base-r1.pos');
  expect(strFromU8(vectors[1])).toMatch(/2024\/02\/04 00:\S+ +410\.2[45]\d+ +-308\.(49|50)\d+ +12\.7\d+ +1 /);

  await fake(page, 'unplug', 'base');
  await page.clock.fastForward('06:00');
  await expectOnlyTheBaseAlarms(page, ['r1']);

  await fake(page, 'moveEast', 'r1', 0.03);
  await fake(page, 'plug', 'base');
  await openView(page, 'Receivers');
  await page.getByRole('button', { name: 'It is base' }).click();
  await openView(page, 'Matrix');
  await fake(page, 'advance', 2 * EPOCHS_PER_HOUR);
  await expectLight(page, 'r1', 'red');
});

test('raw files in the watched folder are solved as they come, and a silent base has the one alarm', async ({
  page,
}) => {
  const [base, a4] = rawScenario().receivers;
  const receivers = [base, a4, { ...a4, name: 'a5' }];
  const simulator = new RawSimulator(rawScenario({ receivers, systems: ['G'], intervalSeconds: 60 }));
  const hours = (from, to) => ({ startMs: RAW_START_MS + from * HOUR_MS, endMs: RAW_START_MS + to * HOUR_MS });
  const put = (name, bytes) => appendTo(page, 'positions', name, strFromU8(bytes));
  const deliver = async (from, to) => {
    for (const { name } of receivers)
      await put(
        `${name}_2025-03-30_${10 + from}.obs`,
        writeObservations(simulator.observations(name, hours(from, to))),
      );
  };
  await installFakeFolders(page.context());
  await page.clock.install();
  await page.reload();
  await addFiles(page, siteFile({ solver: { base: 's' } }));
  await put('orbits.nav', writeNavigation(simulator.ephemerides(hours(0, 7))));
  await deliver(0, 1);
  await openView(page, 'Data');
  await page.getByRole('button', { name: 'Watch a folder' }).click();
  await openView(page, 'Matrix');
  await expect(tileOf(page, 'a5')).toBeVisible(SOLVED);
  await deliver(1, 7);
  for (const name of ['a4', 'a5']) await expectLight(page, name, 'green');
  await page.clock.fastForward('02:00:00');
  await expectOnlyTheBaseAlarms(page, ['a4', 'a5']);
});
