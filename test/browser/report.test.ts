import { expect } from '@playwright/test';
import { DAY, HOUR } from '../support/epochs';
import { stationFile } from './durabilitySupport';
import { drawing, hourlyFile, tile } from './siteSupport';
import { addFiles, downloadOf, expectAccessible, idle, openView, siteFile, test } from './support';

const cells = (page, table, row) =>
  page.getByRole('group', { name: table, exact: true }).getByRole('row', { name: row }).locator('th, td');

async function setPeriodEnd(page, time) {
  await page.getByLabel('To (GPS time)').fill(time);
  await page.keyboard.press('Enter');
  await expect(page.locator('article header')).toContainText(`to ${time}`);
}

test('the report tells a period as it was, and saves and prints', async ({ page }) => {
  const move = (second) => (second >= 30 * HOUR && second < 33 * HOUR ? null : [second >= 2.5 * DAY ? 30 : 0, 0, 0]);
  await addFiles(page, stationFile('a4', 3, { move }), stationFile('a5', 3, { seed: 2 }));
  await addFiles(
    page,
    siteFile({
      name: 'Dam',
      limits: { warningMm: [null, null, 50], alarmMm: [null, null, 80] },
      maintenance: [{ start: '2014-04-02T12:00', end: '2014-04-02T14:00', stations: ['a5'], comment: 'Radome washed' }],
      newReferences: [{ time: '2014-04-02T14:00', cause: 'antenna', stations: ['a5'], comment: 'New antenna' }],
    }),
  );
  await openView(page, 'Report');
  const report = page.getByRole('article');
  await expect(report.getByRole('heading', { name: 'Movement at a4' })).toBeVisible();
  expect(Math.abs((await cells(page, 'Points', 'a4').nth(2).textContent()) - 30)).toBeLessThan(3);
  await expect(cells(page, 'Alarms', 'a4').nth(1)).toContainText('Began 2014-04-03 12:00');
  await expect(cells(page, 'Gaps', 'a4')).toHaveText(['2014-04-02 06:00 to 2014-04-02 09:00', '3.0 h', 'a4']);
  // 12 and 8 of 288 blocks were not tested.
  await expect(cells(page, 'Data quality', 'a4').nth(3)).toHaveText('95.8');
  await expect(cells(page, 'Data quality', 'a5').nth(3)).toHaveText('97.2');
  await expect(cells(page, 'Data quality', 'a5').nth(7)).toHaveText('0');
  for (const text of ['Radome washed', 'New antenna', /Stillpoint \d+\.\d+\.\d+/])
    await expect(report).toContainText(text);
  await expect(report).not.toContainText('Simulated');
  expect(Math.abs((await cells(page, 'Change over the period', 'a4').nth(1).textContent()) - 30)).toBeLessThan(2);
  await expect(report.getByText('Alarm 80 mm')).toHaveCount(2);
  await page.getByLabel('Client').fill('Water <b>Board</b>');
  await page.getByLabel('Author').fill('Survey office');
  await page.getByLabel('Remarks').fill('The reservoir was lowered.');
  await page.keyboard.press('Tab');
  await page.getByLabel('Add a logo').setInputFiles(drawing);
  await expect(report.getByRole('img', { name: 'Logo' })).toBeVisible();
  await idle(page);
  await page.reload();
  await expect(report).toContainText(/Client: Water <b>Board<\/b>\s*Author: Survey office.*The reservoir was lowered/s);
  await expectAccessible(page);

  const saved = await page.context().newPage();
  const html = `${await downloadOf(page, 'Save as HTML')}`;
  expect(html).not.toMatch(/<script|<link|url\(|\s(src|href)="(?!data:)/);
  await saved.setContent(html);
  expect(await saved.getByRole('article').textContent()).toBe(await report.textContent());
  await expect(saved.locator('.means').first()).toHaveCSS('fill', 'rgb(31, 111, 178)');
  await expect(saved.getByRole('img', { name: 'Logo' })).toHaveJSProperty('naturalWidth', 400);
  await expectAccessible(saved);

  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);
  await page.emulateMedia({ media: 'print' });
  await expect(report).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(report).toHaveCSS('color', 'rgb(24, 34, 44)');
  await expect(page.getByRole('button').filter({ visible: true })).toHaveCount(0);
  expect((await page.pdf({ preferCSSPageSize: true })).toString('latin1')).toMatch(
    /MediaBox \[0 0 59[45][.\d]* 84[12]/,
  );
  await page.emulateMedia({ media: 'screen' });

  await setPeriodEnd(page, '2014-04-03 00:00');
  await page.reload();
  await expect(report).toContainText('There was no alarm in this period.');
  await expect(cells(page, 'Alarms after the period', 'a4').last()).toContainText('Still stands');
  await expect(cells(page, 'Points', 'a4').nth(1)).not.toContainText('red');

  await setPeriodEnd(page, '2014-04-10 00:00');
  await expect(report).toContainText('The data ends at 2014-04-04 00:00');
  await expect(cells(page, 'Points', 'a5').nth(1)).toContainText('No data');

  await page.goto('./#/report?from=2014-04-03&to=2014-04-02');
  await expect(page.getByRole('alert')).toHaveText('The period must end after it starts.');
});

test('the report shows what was expected', async ({ page }) => {
  const creeping = hourlyFile('slope', [100, 0, 0], { days: 8, move: (second) => [(3 * second) / DAY, 0, 0] });
  await addFiles(page, siteFile({ expect: { trend: true, learnDays: 4 } }), creeping);
  await expect(tile(page, 'slope')).toContainText(/As expected.*mm departure.*2\d\.\d\smm from the reference/s);
  await openView(page, 'Report');
  await expect(cells(page, 'Points', 'slope').nth(1)).toContainText('As expected');
  await expect(
    page
      .getByRole('article')
      .getByRole('img', { name: /expected/i })
      .first(),
  ).toBeVisible();
});

test('a simulated site is marked, and an alarm has its comment', async ({ page }) => {
  await openView(page, 'Data');
  await page.getByLabel('Restore a backup').setInputFiles('test/fixtures/version-1/roof.stillpoint');
  await expect(page.getByText('as the site “Fixture roof”')).toBeVisible();
  await openView(page, 'Report');
  await expect(page.getByRole('article')).toContainText('Simulated site. Nothing in this report was measured.');
  await expect(cells(page, 'Alarms', 'No positions have come').last()).toContainText(
    'Cable unplugged while clearing snow',
  );
  await expect(cells(page, 'Limits', 'All stations').nth(3)).toHaveText('25 / 25 / –');
});
