import { expect } from '@playwright/test';
import { census, hangAtWrite, kill, newTab, stationFile } from './durabilitySupport';
import { addFiles, exported, idle, test } from './support';

const PER_DAY = 1440;

test('a tab that is killed in the middle of a file keeps the earlier file and nothing of that one', async ({
  page,
  context,
}) => {
  await addFiles(page, stationFile('a4', 1));
  const before = await census(page);
  const { reached } = await hangAtWrite(page, 'pieces', 3);
  await page.reload();
  await page.getByLabel('Add files').setInputFiles(stationFile('a5', 3));
  await reached;
  await kill(page);

  const tab = await newTab(context);
  expect(await census(tab)).toEqual(before);
  await expect(tab.locator('main')).not.toContainText('a5');
  await addFiles(tab, stationFile('a5', 3));
  expect(await census(tab)).toMatchObject({ imports: 2, claimed: 4 * PER_DAY, held: 4 * PER_DAY });
});

test('a file that does not fit the quota is refused whole, and fits once there is room', async ({ page, context }) => {
  // Chrome remembers for a while how much room it found, so the quota is set before the first write.
  const session = await context.newCDPSession(page);
  const origin = new URL(page.url()).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 900_000 });
  await addFiles(page, stationFile('a4', 1));
  const before = await census(page);
  expect(before.held).toBe(PER_DAY);
  const large = stationFile('a5', 3, { interval: 2, noiseMm: 20 });
  await addFiles(page, large);
  await expect(page.getByRole('alert')).toContainText(/a5\.csv: The browser’s storage is full/);
  expect(await census(page)).toEqual(before);
  expect(await exported(page, 'series')).toHaveLength(PER_DAY);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await addFiles(page, large);
  expect(await census(page)).toMatchObject({ imports: 2, held: PER_DAY + 129_600 });
});

test('two tabs that import at once store each file once, in one site, and both show it all', async ({
  page,
  context,
}) => {
  const other = await newTab(context);
  const [a4, a5, a6] = ['a4', 'a5', 'a6'].map((name, seed) => stationFile(name, 2, { seed }));
  await Promise.all([addFiles(page, a4, a5), addFiles(other, a5, a6)]);
  expect(await census(page)).toMatchObject({ sites: 1, imports: 3, claimed: 6 * PER_DAY, held: 6 * PER_DAY });
  for (const tab of [page, other]) {
    await expect(tab.locator('a[data-light]')).toHaveCount(3);
    await idle(tab);
    await expect(tab.getByRole('alert')).toHaveCount(0);
    await expect(tab.getByText('have not been worked out')).toHaveCount(0);
  }
  expect(await exported(other, 'blocks')).toEqual(await exported(page, 'blocks'));
});
