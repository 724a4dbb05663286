import { readdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { DAY_MS, HOUR_MS, gpsFromCalendar } from '../../src/core/basics/time';
import { rawScenario } from '../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../src/core/simulation/raw/simulator';
import { median } from '../../src/core/statistics/median';
import { writeNavigation, writeObservations } from '../../src/formats/rinex/write';
import { hasShared, sharedPath } from '../support/shared';
import { newTab } from './durabilitySupport';
import { addFiles, downloadOf, expectAccessible, exported, idle, openView, siteFile, test, textFile } from './support';

const START_MS = gpsFromCalendar(Date.UTC(2025, 3, 1));
const hours = (from, to) => ({ startMs: START_MS + from * HOUR_MS, endMs: START_MS + to * HOUR_MS });

const simulator = new RawSimulator(
  rawScenario({
    intervalSeconds: 60,
    bands: 1,
    receivers: [
      { name: 's', enuM: [0, 0, 0] },
      {
        name: 'p1',
        enuM: [120, 210, -6],
        outages: [hours(5, 6)],
        movementM: (timeMs) => [timeMs < START_MS + DAY_MS + 2 * HOUR_MS ? 0 : 0.04, 0, 0],
      },
      { name: 'p2', enuM: [-40, 90, 2] },
    ],
  }),
);

const rinexOf = (name, period) =>
  textFile(
    `${name}_2025-091.obs`,
    writeObservations(simulator.observations(name, period), { roughEcefM: simulator.ecefM(name) }),
  );

/** By file, the rows of `Export positions`. */
async function positionsOf(page) {
  const files = Object.entries(unzipSync(await downloadOf(page, 'Export positions')));
  const rowOf = (line) => {
    const [, time, east, north, up, q, satellites] = line.split(/ +/);
    return { time, enuM: [east, north, up].map(Number), fixed: q === '1', satellites: Number(satellites) };
  };
  return Object.fromEntries(files.map(([name, bytes]) => [name, strFromU8(bytes).match(/^\d.*/gm).map(rowOf)]));
}

const missesMm = (rows, enuM) =>
  enuM.map(
    (metres, c) => 1000 * Math.abs(median(rows.filter(({ fixed }) => fixed).map((row) => row.enuM[c])) - metres),
  );

const headline = (page) => page.getByRole('region', { name: 'State of the site' }).getByRole('heading');

test('dropped RINEX gives lights and positions, which outlive it in a backup', async ({ page, browser }) => {
  await addFiles(page, rinexOf('s', hours(0, 28)), rinexOf('p1', hours(0, 28)));
  await expect(headline(page)).toHaveText(/No positions yet/);
  await expect(page.getByRole('button', { name: 'Export positions' })).toHaveCount(0);
  await openView(page, 'Settings');
  await page.getByRole('button', { name: 's is the base' }).click();
  await expect(page.getByRole('alert')).toContainText(/no orbits.*navigation file/);
  await addFiles(page, textFile('orbits.nav', writeNavigation(simulator.ephemerides(hours(0, 28)))));
  await expect(page.getByRole('alert')).toHaveCount(0);

  const reds = (await exported(page, 'blocks')).filter(({ light }) => light === 'red');
  expect(reds[0].start_gpst).toMatch(/^2025-04-02T02:/);
  expect(Number(reds.at(-1).e_mm)).toBeCloseTo(40, -1);
  const positions = await positionsOf(page);
  expect(Object.keys(positions)).toEqual(['s-p1.pos']);
  const rows = positions['s-p1.pos'];
  expect(rows.filter(({ fixed, satellites }) => fixed && satellites > 5).length).toBeGreaterThan(0.98 * 27 * 60);
  expect(Math.max(...missesMm(rows.slice(0, 1440), [120, 210, -6]))).toBeLessThan(3);

  await addFiles(page, rinexOf('p2', hours(30, 31)));
  await expect(page.getByRole('alert')).toContainText('No epoch of p2 has one of the base s at the same time');
  await openView(page, 'Matrix');
  await expect(page.getByRole('region', { name: 'State of the site' })).toContainText('No position for p2');

  await openView(page, 'Solver');
  await expectAccessible(page);
  await page.getByRole('link', { name: 's-p1' }).click();
  await expect(page.getByRole('region', { name: 'Stretches without a fix' })).toContainText(
    /2025-04-01 05:00\s+No data, 1 hour/,
  );
  await expect(page.getByRole('img', { name: 'Multipath as measured' })).toBeVisible();
  await page.getByRole('link', { name: 'All baselines' }).click();
  await page.getByRole('button', { name: 'Delete raw data of all stations' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByRole('group', { name: 'Raw data by station' })).toHaveCount(0);
  await idle(page);
  await openView(page, 'Data');
  const backup = await downloadOf(page, 'Back up this site');

  const elsewhere = await newTab(await browser.newContext(), page.url());
  await addFiles(elsewhere, textFile('site.stillpoint', backup));
  expect(await positionsOf(elsewhere)).toEqual(positions);
  await elsewhere.context().close();
});

test('the demo from raw data finds its movement, and the map its wall', async ({ page }) => {
  await page.getByRole('button', { name: 'From raw data' }).click();
  await expect(headline(page)).toHaveText('Movement at p2', { timeout: 100_000 });
  await page.goto('./#/solver?baseline=s-p1');
  await expect(page.getByText(/The map takes [1-9]\d % off/)).toBeVisible();
  await expect(page.getByText(/Look for a wall or a mast to the north/)).toBeVisible();
  await expect(page.getByRole('img', { name: 'Multipath as planned' })).toBeVisible();
});

test('a real pair needs no setting but its base', async ({ page }) => {
  test.skip(!hasShared, 'Needs the reference data.');
  const folder = sharedPath('data/real/raw/herstmonceux');
  await addFiles(page, ...readdirSync(folder).map((name) => `${folder}/${name}`));
  await addFiles(page, siteFile({ solver: { base: 'hers' } }));
  const rows = (await positionsOf(page))['hers-hert.pos'];
  expect(rows.filter(({ fixed }) => fixed).length).toBeGreaterThan(0.994 * 2880);
  const [east, north] = missesMm(rows, [-135.0309, 18.4313, 6.7821]);
  expect(Math.hypot(east, north)).toBeLessThan(3);
  const lights = new Set((await exported(page, 'blocks')).map(({ light }) => light));
  expect([lights.has('green'), lights.has('red')]).toEqual([true, false]);
});
