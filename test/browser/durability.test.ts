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
  await expect(tab.locator('a[data-light]')).toHaveCount(1);
  await expect(tab.getByRole('group', { name: 'Missing files' })).toHaveText('a5.csv');
  await addFiles(tab, stationFile('a5', 3));
  expect(await census(tab)).toMatchObject({ imports: 2, claimed: 4 * PER_DAY, held: 4 * PER_DAY });
  await expect(tab.getByText('interrupted')).toHaveCount(0);
});

test('leaving an import is warned of, and what it missed is named until it is added or dismissed', async ({
  page,
  context,
}) => {
  const files = ['a1', 'a2', 'a3', 'a4', 'a5', 'a6', 'a7', 'a8'].map((name, seed) => stationFile(name, 1, { seed }));
  await addFiles(page, files[0]);
  const other = await newTab(context);
  const { reached } = await hangAtWrite(page, 'pieces', 2);
  await page.reload();
  await page.getByRole('heading', { level: 1 }).click();
  await page.getByLabel('Add files').setInputFiles(files.slice(1));
  await reached;
  await expect(other.getByText('interrupted')).toHaveCount(0);
  const dialogs = [];
  page.on('dialog', (dialog) => dialogs.push(dialog.type()) && dialog.accept());
  await page.unrouteAll();
  await page.reload();
  await idle(page);
  expect(dialogs).toEqual(['beforeunload']);

  const missing = page.getByRole('group', { name: 'Missing files' });
  await expect(page.getByRole('heading', { level: 1 })).toContainText('interrupted');
  await expect(other.getByText('An import was interrupted')).toBeVisible();
  const names = (await missing.textContent()).split(', ');
  expect(names.length + (await census(page)).imports).toBe(files.length);
  await addFiles(
    page,
    files.find(({ name }) => name === names[0]),
  );
  await page.reload();
  await expect(missing).toHaveText(names.slice(1).join(', '));
  await page.getByRole('status').filter({ has: missing }).getByRole('button', { name: 'Dismiss' }).click();
  for (const tab of [page, other]) await expect(tab.getByText('interrupted')).toHaveCount(0);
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
