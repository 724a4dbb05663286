import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { mean } from '../../src/core/statistics/moments';
import { DAY, HOUR, epochs, plainCsv, stepAt } from '../support/epochs';
import { hasShared, sharedPath, sharedText } from '../support/shared';
import { addFiles, applyDraft, downloadOf, exported, idle, openView, siteFile, test, textFile } from './support';

const csvFile = (name, options) => textFile(name, plainCsv(epochs(options)));
const tile = (page, name) => page.getByRole('link', { name: new RegExp(`^${name} `) });

test('good files load beside a bad one, and are there after a reload', async ({ page }) => {
  const broken = plainCsv(epochs({ to: HOUR })).replace('172920.0,', '172920.0,oops');
  const packed = {
    ...textFile('s-a5_2014-091.csv.gz', ''),
    buffer: gzipSync(plainCsv(epochs({ seed: 2, move: stepAt(20 * HOUR, [40, 0, 0]) }))),
  };
  await addFiles(
    page,
    csvFile('s-a4_2014-091.csv'),
    textFile('a6.csv', broken),
    packed,
    textFile('notes.md', '# Field notes'),
  );
  await expect(page.getByRole('alert')).toContainText(/a6\.csv, line 6/);
  await expect(page.getByText('notes.md was passed over')).toBeVisible();
  const before = await downloadOf(page, 'Export blocks');
  expect(before.toString()).toMatch(
    /^station,method,start_gpst,epochs,e_mm,n_mm,u_mm,se_mm,sn_mm,su_mm,light_e,light_n,light_u,light,expected_e_mm,expected_n_mm,expected_u_mm\na4,calibrated,2014-04-01T00:00:00,30,/,
  );

  await page.reload();
  await idle(page);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Movement at a5');
  await expect(tile(page, 'a4')).toContainText('Still');
  expect(await downloadOf(page, 'Export blocks')).toEqual(before);
  expect((await exported(page, 'series'))[2880]).toMatchObject({
    station: 'a5',
    time_gpst: '2014-04-01T00:00:00',
    used: '1',
  });
});

test('dropping works on the page, and the import can be undone', async ({ page }) => {
  const transfer = await page.evaluateHandle(
    (text) => {
      const data = new DataTransfer();
      data.items.add(new File([text], 'pier.csv'));
      return data;
    },
    plainCsv(epochs({ to: HOUR })),
  );
  await page.locator('main').dispatchEvent('drop', { dataTransfer: transfer });
  await expect(tile(page, 'pier')).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('button', { name: 'Load the demo site' })).toBeVisible();
});

test('the timeline goes back in time, a block explains itself, and the back button works', async ({ page }) => {
  await addFiles(
    page,
    siteFile({ method: 'temporal' }),
    csvFile('a4.csv', { interval: 10, move: (t) => [t > 18 * HOUR ? 30 : 0, 4 * Math.sin(t / 50), 0] }),
  );
  const strip = page.locator('.strips');
  await strip.click({ position: { x: (await strip.boundingBox()).width * 0.255, y: 8 } });
  await expect(page.getByText(/Looking back at: 2014-04-01 06:00/)).toBeVisible();
  await expect(tile(page, 'a4')).toContainText('Still');

  await tile(page, 'a4').click();
  const why = page.getByRole('region', { name: 'Why this colour' });
  await expect(why).toContainText('2014-04-01 06:00');
  await why.getByText('The figures behind it').click();
  await expect(why).toContainText(/3[012]0 s \([34]\.\d mm\)/);
  const plot = page.locator('.u-over').first();
  const { x, y, width } = await plot.boundingBox();
  await page.mouse.click(x + 0.88 * width, y + 30);
  await expect(why).toContainText(/Moved\s+from 2014-04-01 18:00/);
  await expect(why).toContainText('This block: 2014-04-01 21:00');
  await expect(why.getByRole('row', { name: /^Quantile/ })).toContainText(/1\.99|2\.00/);

  await page.mouse.move(x + 0.25 * width, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + 30);
  await page.mouse.up();
  await page.waitForURL(/from=/);
  const [from, to] = ['from', 'to'].map((key) => Number(new URLSearchParams(page.url().split('?')[1]).get(key)));
  expect((to - from) / 3_600_000).toBeCloseTo(6, 1);
  await page.goBack();
  await page.goBack();
  await expect(page.getByText(/Looking back at/)).toBeVisible();
});

test('settings change the export, and travel in the site file to a second site', async ({ page }) => {
  await addFiles(page, csvFile('a4.csv'), csvFile('a5.csv', { seed: 2 }));
  await openView(page, 'Settings');
  for (const name of ['a4', 'a5']) {
    await page.getByLabel(`Point of ${name}`).fill('pillar');
    await page.keyboard.press('Tab');
    await idle(page);
  }
  await page.getByLabel('Block length').selectOption('30 min');
  await applyDraft(page);
  expect((await exported(page, 'blocks')).filter(({ station }) => station === 'pillar')).toHaveLength(48);
  await page.getByRole('radio', { name: 'Original' }).check();
  await page.getByLabel('Alarm rule').selectOption('One block against 3');
  await applyDraft(page);
  const [file, blocks] = [await downloadOf(page, 'Export site file'), await downloadOf(page, 'Export blocks')];
  expect(JSON.parse(file)).toMatchObject({
    version: 1,
    method: 'original',
    blockSeconds: 1800,
    rule: 'three',
    stations: [{ point: 'pillar' }, { point: 'pillar' }],
  });

  await page.getByRole('button', { name: 'New site' }).click();
  await expect(page.getByLabel('Site name')).toHaveValue('New site');
  await addFiles(page, csvFile('a4.csv'), csvFile('a5.csv', { seed: 2 }), textFile('copy.site.json', file));
  expect(await downloadOf(page, 'Export blocks')).toEqual(blocks);
  await expect(page.getByLabel('Site', { exact: true }).getByRole('option')).toHaveCount(2);
});

test('an ambiguous file is previewed, and the answer serves the next of its shape', async ({ page }) => {
  const file = (name, date) =>
    textFile(
      name,
      `Datum;Zeit;Ost (mm);Nord (mm);Höhe (mm)\n${[0, 1, 2, 3].map((i) => `${date};10:0${i}:00;1,${i};2,5;3,5\n`).join('')}`,
    );
  await addFiles(page, file('p1.csv', '03/04/2021'));
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('03/04/2021');
  await dialog.getByLabel('Order of the date').selectOption('Month, day, year');
  await dialog.getByLabel('Time scale').selectOption('UTC');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await idle(page);
  await addFiles(page, file('p2.csv', '03/05/2021'));
  await expect(dialog).toHaveCount(0);
  const times = (await exported(page, 'series')).map((row) => row.time_gpst);
  expect([times[0], times[4]]).toEqual(['2021-03-04T10:00:18', '2021-03-05T10:00:18']);
});

test('a file far from its station is questioned before it joins', async ({ page }) => {
  await addFiles(page, csvFile('a4_1.csv', { to: HOUR }));
  await addFiles(page, textFile('a4_2.csv', plainCsv(epochs({ from: HOUR, to: 2 * HOUR }), [400, 200, 3])));
  await expect(page.getByRole('dialog')).toContainText('300.0 m');
  await page.getByLabel('Station name').fill('far');
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(tile(page, 'far')).toBeVisible();
});

test('long work can be cancelled, and what is left shows as grey until it is continued', async ({ page }) => {
  const files = Array.from({ length: 6 }, (_, i) => csvFile(`p${i}.csv`, { to: 6 * DAY, interval: 60, seed: i }));
  await page.getByLabel('Add files').setInputFiles(files);
  await page
    .getByText('Working out the lights')
    .locator('..')
    .getByRole('button', { name: 'Cancel' })
    .dispatchEvent('click');
  await idle(page);
  await expect(page.getByRole('heading', { level: 1 })).toContainText('No data from');
  await page.getByRole('button', { name: 'Continue' }).click();
  await expect(page.getByRole('heading', { level: 1 })).not.toContainText('No data from');
});

test.describe('on the reference data', () => {
  test.skip(!hasShared, 'The reference data is not there.');

  test('a real day gives 96 blocks, no red, and its published figures', async ({ page }) => {
    await addFiles(page, sharedPath('data/real/positions/hert.pos'));
    const blocks = await exported(page, 'blocks');
    expect(blocks).toHaveLength(96);
    expect(blocks.filter(({ light }) => light === 'red')).toEqual([]);
    await tile(page, 'hert').click();
    const row = (table) => page.getByRole('group', { name: table }).getByRole('row', { name: /^2018-01-01/ });
    await expect(row('Daily quality')).toHaveAccessibleName(/0\.94 2\.33 1\.74 .* 2\.29 4\.25 8\.85/);
    await expect(row('Daily positions')).toHaveAccessibleName(
      '2018-01-01 2880 2876 4 −135.0304 18.4308 6.7682 2.36 4.63 9.27',
    );
  });

  test('the five forms of RTKLIB give the same times and positions', async ({ page }) => {
    const names = readdirSync(sharedPath('data/real/positions')).filter((name) => name.startsWith('instinct_'));
    await addFiles(page, ...names.map((name, i) => textFile(`p${i}.pos`, sharedText(`data/real/positions/${name}`))));
    await expect(page.getByText(/No epoch is fixed/)).toHaveCount(5);
    const rows = await exported(page, 'series');
    expect(rows).toHaveLength(10);
    rows.forEach((row, i) => {
      expect(row.time_gpst).toBe(`2023-01-08T${i % 2 ? 14 : 10}:00:00`);
      // Seconds of arc with five decimals resolve 0.3 mm.
      for (const key of ['e_mm', 'n_mm', 'u_mm']) expect(Math.abs(row[key] - rows[i % 2][key])).toBeLessThan(0.3);
    });
  });

  test('Method 1 brings the mean block s_p of the cleaned day to 4.63 mm', async ({ page }) => {
    await addFiles(
      page,
      siteFile({ method: 'temporal', cleaning: 'none' }),
      textFile('a4.csv', sharedText('reference/clean-a4.csv.gz')),
    );
    const sp = mean((await exported(page, 'blocks')).map((row) => Math.hypot(row.se_mm, row.sn_mm, row.su_mm)));
    expect(Math.abs(sp - 4.63)).toBeLessThan(0.02);
  });

  test('a Wa1 day with a step and a gap gives the same export whole and in shuffled hours', async ({ page }) => {
    const lines = sharedText('data/field/day/s-a4.pos.gz')
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/));
    for (const fields of lines.slice(22 * HOUR)) fields[4] = (Number(fields[4]) + 0.05).toFixed(4);
    const hours = Array.from({ length: 24 }, (_, h) =>
      h === 8 || h === 9
        ? ''
        : lines
            .slice(h * HOUR, (h + 1) * HOUR)
            .map((fields) => `${fields.join(' ')}\n`)
            .join(''),
    );
    await addFiles(page, textFile('s-a4.pos', hours.join('')));
    const blocks = await exported(page, 'blocks');
    expect(blocks.slice(32, 40).map(({ light }) => light)).toEqual(Array(8).fill('grey'));
    expect(blocks.slice(90).map(({ light }) => light)).toEqual(Array(6).fill('red'));
    expect(Math.abs(mean(blocks.slice(88).map((row) => Number(row.u_mm))) - 50)).toBeLessThan(3);

    await openView(page, 'Settings');
    await page.getByRole('button', { name: 'New site' }).click();
    await expect(page.getByLabel('Site name')).toHaveValue('New site');
    const shuffled = hours
      .map((_, i) => (7 * i + 5) % 24)
      .filter((h) => hours[h])
      .map((h, i) => textFile(`s-a4_2014-091_${i}.pos`, hours[h]));
    await addFiles(page, ...shuffled.slice(0, 9));
    await addFiles(page, ...shuffled.slice(9));
    expect(await exported(page, 'blocks')).toEqual(blocks);
  });
});
