import { expect } from '@playwright/test';
import { formatIso } from '../../src/core/basics/time';
import { simulateStructure, structureOf } from '../../src/core/simulation/structure';
import { hasShared, sharedPath } from '../support/shared';
import { addFiles, applyDraft, expectAccessible, exported, idle, openView, siteFile, test, textFile } from './support';

const DAY_MS = 86_400_000;

function filesOf(structure) {
  const { baselines, influences } = simulateStructure(structure);
  const { timeMs, coordinates } = baselines[0].positions;
  const rows = Array.from(timeMs, (ms, i) => [formatIso(ms), ...coordinates.map((m) => m[i].toFixed(4))].join());
  const air = influences.get('air_c');
  // As a German logger writes it.
  const logged = Array.from(air?.timeMs ?? [], (ms, i) => {
    const stamp = formatIso(ms).replace(/(\d+)-(\d+)-(\d+)T/, '$3.$2.$1 ');
    return `${stamp};${String(air.values[i]).replace('.', ',')}`;
  });
  return [
    textFile(`${structure.kind}.csv`, ['time_gpst,east_m,north_m,up_m', ...rows, ''].join('\n')),
    textFile('logger.csv', ['Zeit;Temperatur (°C)', ...logged, ''].join('\r\n')),
  ];
}

const daysOf = (blocks) =>
  blocks.map((block) => ({
    ...block,
    day: (Date.parse(`${block.start_gpst}Z`) - Date.parse(`${blocks[0].start_gpst}Z`)) / DAY_MS,
  }));
const share = (blocks, light) => blocks.filter((block) => block.light === light).length / blocks.length;

test('the demo dam is as expected but for a step and an acceleration, on the station and in the report', async ({
  page,
}) => {
  await page.getByRole('button', { name: 'Load the demo dam' }).click();
  await expect(page.getByText('As expected').first()).toBeVisible({ timeout: 60_000 });
  await idle(page);
  const blocks = await exported(page, 'blocks');
  const everRed = new Set(blocks.filter(({ light }) => light === 'red').map(({ station }) => station));
  expect([...everRed].sort()).toEqual(['bank', 'crest4']);

  await page.goto('./#/station?name=crest4');
  const section = page.getByRole('region', { name: 'Expected behaviour', exact: true });
  await expect(section.getByRole('row', { name: /^air_c.*per unit/ })).toContainText(/smoothed over (15|21) days/);
  for (const title of ['Measured and expected', 'Departure', 'Parts of the expected', 'Against level_m'])
    await expect(section.getByRole('heading', { name: title })).toBeVisible();
  await expectAccessible(page);

  await page.goto('./#/report');
  await expect(page.getByRole('img', { name: /^Against air_c/ })).toHaveCount(5, { timeout: 30_000 });
});

test('a creep is offered, and one click makes it expected', async ({ page }) => {
  await addFiles(page, filesOf(structureOf('slope', { days: 8, intervalSeconds: 900 }))[0]);
  await expect(page.getByText(/slope seems to creep about (2\.9|3\.0|3\.1) mm a day/)).toBeVisible();
  expect((await exported(page, 'blocks')).at(-1)).toMatchObject({ light: 'red', expected_e_mm: '' });
  await page.getByRole('button', { name: 'Expect this' }).click();
  await expect(page.getByText('As expected').first()).toBeVisible();
  await idle(page);
  await expect(page.getByRole('button', { name: 'Expect this' })).toHaveCount(0);
  expect(share(await exported(page, 'blocks'), 'green')).toBeGreaterThan(0.95);
});

test('a logger’s table is ticked as an influence, and removing it is said', async ({ page }) => {
  await addFiles(page, ...filesOf(structureOf('bridge', { days: 6, intervalSeconds: 900 })));
  await openView(page, 'Settings');
  await page.getByLabel('Follows Temperatur (°C)').check();
  await applyDraft(page);
  await page.goto('./#/station?name=bridge');
  await expect(page.getByRole('row', { name: /^Temperatur.*per unit/ })).toContainText(
    /\+0\.(8[5-9]|9[0-5]) mm per unit.*2 hours/,
  );

  await openView(page, 'Data');
  await page
    .getByRole('row', { name: /Temperatur/ })
    .getByRole('button', { name: 'Remove' })
    .click();
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await idle(page);
  await page.goto('./#/station?name=bridge');
  await expect(page.getByText('No readings of Temperatur (°C) overlap these positions')).toBeVisible();
});

for (const { kind, parts, day, withinDays } of [
  { kind: 'bridge', parts: { influences: ['air_c'], learnDays: 10 }, day: 20.3, withinDays: 2 / 24 },
  { kind: 'slope', parts: { trend: true, learnDays: 10 }, day: 24, withinDays: 2 },
  { kind: 'dam', parts: { influences: ['air_c', 'level_m'], learnDays: 730 }, day: 1300, withinDays: 2 },
])
  test(`the reference ${kind} is green until it departs, and then red to the end`, async ({ page }) => {
    test.skip(!hasShared);
    await addFiles(page, siteFile({ expect: parts }));
    const stem = sharedPath(`data/field/structures/${kind}`);
    await addFiles(page, `${stem}.csv.gz`, ...(parts.influences ? [`${stem}.influences.csv.gz`] : []));
    const blocks = daysOf(await exported(page, 'blocks'));
    const before = blocks.filter((block) => block.day < day - 0.01);
    expect(share(before, 'green')).toBeGreaterThan(0.93);
    expect(share(before, 'red')).toBe(0);
    const after = blocks.filter((block) => block.day >= day + withinDays - 0.01 && block.light !== 'grey');
    expect(share(after, 'red')).toBe(1);
    const learnt = before.filter((block) => block.day >= parts.learnDays && block.expected_e_mm !== '');
    const squares = learnt.reduce((total, block) => total + (block.e_mm - block.expected_e_mm) ** 2, 0);
    expect(Math.sqrt(squares / learnt.length)).toBeLessThan(1.6);
  });
