import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { contents } from '../../scripts/manual/contents';
import { WALK_THROUGHS } from '../../scripts/manual/walkThroughs';
import { VIEWS } from '../../src/ui/shell/views';
import { expectAccessible, openView, test } from './support';

const RELEASED_VIEWS = 'matrix station alarms analysis evaluation planner receivers data report settings'.split(' ');

const goTo = (page, hash) => page.evaluate((to) => (location.hash = to), hash);
const titleOf = (id) => /^# (.*)/.exec(readFileSync(`docs/${id}.md`, 'utf8'))[1];
const article = (page) => page.getByRole('article');
const expectPage = (page, id) => expect(article(page).locator('h1')).toHaveText(titleOf(id));

test('daily work leads the menu, and every view, the released ones too, opens its page of the manual', async ({
  page,
}) => {
  const menu = page.getByRole('navigation').getByRole('group').first();
  await expect(menu.getByRole('link')).toHaveText(['Matrix', 'Alarms', 'Charts', 'Report']);
  const help = page.getByRole('link', { name: 'Help', exact: true });
  await help.click();
  await expectPage(page, 'first-steps');

  await openView(page, 'Settings');
  await page.getByRole('button', { name: 'New site' }).click();
  await expect(page.getByLabel('Site name')).toBeVisible();
  expect(VIEWS.map(({ id }) => id)).toEqual(expect.arrayContaining(RELEASED_VIEWS));
  for (const view of VIEWS) {
    await goTo(page, `#/${view.id}`);
    await help.click();
    await expectPage(page, view.help);
  }
});

test.describe('once the app has been loaded', () => {
  test.use({ serviceWorkers: 'allow', viewport: { width: 360, height: 740 } });

  test('the manual works offline, within the policy, and fits a phone', async ({ page, context }) => {
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
    await context.setOffline(true);
    const refused = [];
    page.on('console', (message) => message.text().includes('Content Security Policy') && refused.push(message.text()));

    await openView(page, 'Manual');
    await page.getByLabel('Pages with the words').fill('quay.zip');
    await expect(page.getByRole('main').getByRole('listitem')).toHaveCount(1);
    await page.getByRole('link', { name: 'From position files to a report' }).click();
    await expect
      .poll(() =>
        article(page)
          .getByRole('img')
          .evaluate((img) => img.naturalWidth),
      )
      .toBeGreaterThan(1000);
    const [zip] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'quay.zip' }).click(),
    ]);
    expect(zip.suggestedFilename()).toBe('quay.zip');
    expect(readFileSync(await zip.path())).toEqual(readFileSync('docs/quay.zip'));

    await article(page).getByRole('link', { name: 'A watched folder' }).click();
    await expect(page.getByRole('heading', { name: 'The watched folder' })).toBeInViewport();
    await expectAccessible(page);
    await page.goBack();
    await expectPage(page, 'files-to-report');

    for (const { id } of contents().flatMap(({ pages }) => pages)) {
      await goTo(page, `#/manual?page=${id}`);
      await expectPage(page, id);
      expect(await article(page).evaluate((shown) => shown.scrollWidth - shown.clientWidth), id).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), id).toBe(360);
    }
    await goTo(page, '#/manual?page=nothing');
    await expect(page.getByText('The manual has no page “nothing”')).toBeVisible();
    expect(refused).toEqual([]);
  });
});

// The dam's works out four years of lights four times, so only `npm run pictures` follows it.
for (const id of ['files-to-report', 'alarm-on-a-phone'])
  test(`the walk-through “${titleOf(id)}” can be followed`, ({ page }) => WALK_THROUGHS[id](page, async () => {}));
