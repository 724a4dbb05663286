/**
 * Replays a day of a base and two rovers at 1 Hz through the built app, in Chromium with its storage on disk, and
 * reports the page's memory after each hour. Run it with `npm run bench:receivers`.
 */
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { expect } from '@playwright/test';
import { cardOf, connect, fake, installFakeSerial } from '../browser/receiverSupport';
import { withApp } from './browser';

const HOURS = 24;
/** Code is still being compiled and loaded until then. */
const WARM_HOURS = 3;
const MOST_GROWTH_MB = 2;

/** Runs in the page. The replay outruns the disk, and a read waits for the writes that were queued before it. */
const writesDone = () =>
  new Promise((done) => {
    indexedDB.open('stillpoint').onsuccess = ({ target: { result: database } }) => {
      database.transaction('recordings').objectStore('recordings').get(0).onsuccess = () => done(database.close());
    };
  });

await withApp(async (context, url) => {
  await installFakeSerial(context, 1000);
  const page = await context.newPage();
  await page.goto(`${url}#/receivers`);
  for (const name of ['base', 'r1', 'r2']) await connect(page, name);
  const tools = await context.newCDPSession(page);
  const secondsSince = (startMs) => ((performance.now() - startMs) / 1000).toFixed(0);

  const megabytes = [];
  const replayStartMs = performance.now();
  for (let hour = 1; hour <= HOURS; hour++) {
    await fake(page, 'advance', 3600);
    await page.evaluate(writesDone);
    await tools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await tools.send('Runtime.getHeapUsage');
    megabytes.push((usedSize + backingStorageSize) / 1e6);
    console.log(`hour ${String(hour).padStart(2)}: ${megabytes.at(-1).toFixed(1)} MB of heap and buffers`);
  }
  console.log(`Replayed in ${secondsSince(replayStartMs)} s on ${cpus().length} × ${cpus()[0].model}`);

  // The first five minutes go to the survey of the base.
  const stored = async () =>
    Number((await cardOf(page, 'r1').textContent()).match(/Positions stored\s*([\d,]+)/)[1].replaceAll(',', ''));
  await expect.poll(stored, { timeout: 30_000 }).toBeGreaterThan(HOURS * 3600 - 310);

  const exportStartMs = performance.now();
  await page.getByLabel('Stations').selectOption('r1');
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 600_000 }),
    page.getByRole('button', { name: 'Export RINEX' }).click(),
  ]);
  const zipMb = statSync(await download.path()).size / 1e6;
  console.log(`RINEX of one receiver: ${zipMb.toFixed(0)} MB zipped, in ${secondsSince(exportStartMs)} s`);

  const growthMb = Math.max(...megabytes.slice(WARM_HOURS)) - megabytes[WARM_HOURS - 1];
  console.log(`Growth after hour ${WARM_HOURS}: ${growthMb.toFixed(1)} MB (at most ${MOST_GROWTH_MB})`);
  process.exitCode = growthMb > MOST_GROWTH_MB ? 1 : 0;
});
