/** Simulated LEA-6T at 1 Hz in real time, with the matrix on screen. */
import { expect } from '@playwright/test';
import { SECOND_MS } from '../../src/core/basics/time';
import { sum } from '../../src/core/statistics/moments';
import { cardOf, connect, fake, installFakeSerial } from '../browser/receiverSupport';
import { openView, siteFile } from '../browser/support';
import { withApp } from './browser';
import { add } from './campaign';

/** Enough for a new fix. It ends away from a refresh, so that the timed minutes hold whole ones. */
const WARM_EPOCHS = 6 * 60 + 10;
const PATIENT = { timeout: 120_000 };

/**
 * The share of one core that all of Chromium's processes take, with the simulated receivers' own work. `files` hold
 * the data up to `startMs`, and the first receiver is the base.
 */
export const measureLive = (receivers, files, startMs, durationMs) =>
  withApp(async (context, url) => {
    const places = Object.fromEntries(receivers.map(({ name, enuM }) => [name, enuM]));
    const [base, ...rovers] = Object.keys(places);
    await installFakeSerial(context, SECOND_MS, { model: 'LEA-6T', places, startMs, byHand: true });
    const [page] = context.pages();
    await page.goto(url);
    await add(page, [siteFile({ solver: { base } })]);
    await add(page, files);
    await openView(page, 'Receivers');
    await fake(page, 'inRealTime');
    for (const name of [base, ...rovers]) await connect(page, name, name === base ? 'base' : 'rover');
    await fake(page, 'advance', WARM_EPOCHS - ((((await fake(page, 'nowMs')) - startMs) / SECOND_MS) % 60));
    for (const name of rovers) await expect(cardOf(page, name)).toContainText(/Solution\s*Fixed/, PATIENT);
    await openView(page, 'Matrix');
    await page.waitForTimeout(5 * SECOND_MS);

    const tools = await context.browser().newBrowserCDPSession();
    const cpuSeconds = async () =>
      sum((await tools.send('SystemInfo.getProcessInfo')).processInfo.map(({ cpuTime }) => cpuTime));
    const before = await cpuSeconds();
    await page.waitForTimeout(durationMs);
    return ((await cpuSeconds()) - before) / (durationMs / SECOND_MS);
  });
