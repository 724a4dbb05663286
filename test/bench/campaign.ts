/** Drives the built app as a user would, and times it. */
import { gzipSync } from 'node:zlib';
import { siteFile } from '../browser/support';
import { watchMemory, withApp } from './browser';

const idle = (page) => page.waitForSelector('main[aria-busy=false]', { timeout: 0 });

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The longest main-thread task since the last call. The browser reports only those over 50 ms. */
const longestTaskMs = (page) => page.evaluate(() => Math.max(0, ...window.longTasks.splice(0)));

/** The page times itself, from the files' arrival to the end of `aria-busy`: a driver's polling would add up to half a second. */
function timeNextDrop() {
  const main = document.querySelector('main');
  window.dropped = new Promise((resolve) => {
    let start;
    addEventListener('input', () => (start = performance.now()), { capture: true, once: true });
    new MutationObserver((_, observer) => {
      if (start === undefined || main.getAttribute('aria-busy') !== 'false') return;
      observer.disconnect();
      resolve((performance.now() - start) / 1000);
    }).observe(main, { attributeFilter: ['aria-busy'] });
  });
}

/** Returns the seconds from drop to lights. */
export async function add(page, files) {
  await idle(page);
  await page.evaluate(timeNextDrop);
  await page.locator('#add-files').setInputFiles(files, { timeout: 0 });
  const taken = await page.evaluate(() => window.dropped);
  const refusal = await page.getByRole('alert').allTextContents();
  if (refusal.length > 0) throw new Error(refusal[0]);
  return taken;
}

/** Drags ever smaller windows until a minute is left. */
async function zoomToMinute(page) {
  await page.locator('.tile').first().click();
  for (let spanMs = Infinity; spanMs > 60_000;) {
    const { x, y, width } = await page.locator('.u-over').first().boundingBox();
    await page.mouse.move(x + 0.45 * width, y + 30);
    await page.mouse.down();
    await page.mouse.move(x + 0.6 * width, y + 30);
    await page.mouse.up();
    await page.waitForTimeout(1200);
    const asked = new URLSearchParams(page.url().split('?')[1]);
    spanMs = asked.get('to') - asked.get('from');
  }
}

async function reopen(page) {
  await page.reload({ waitUntil: 'commit' });
  await page.waitForFunction(() => document.querySelector('main[aria-busy=false] .tile'));
}

/** Drops slow series, and counts the stations that end with a light. */
export function measureNetwork(files) {
  return withApp(async (context, url) => {
    const [page] = context.pages();
    await page.goto(url);
    const mostMb = await watchMemory(context);
    const figures = { seconds: await add(page, files), memoryMb: mostMb() };
    return { ...figures, lit: await page.locator('.tile').filter({ hasNotText: 'No data' }).count() };
  });
}

/** With `hours`, the files of further hours, it goes on to reopen and add for each, and to zoom. */
export function measureCampaign(method, files, hours) {
  return withApp(async (context, url) => {
    await context.addInitScript(() => {
      window.longTasks = [];
      new PerformanceObserver((list) =>
        window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' });
    });
    const [page] = context.pages();
    const bodies = [];
    const collect = (response) => bodies.push(response.body());
    page.on('response', collect);
    await page.goto(url, { waitUntil: 'networkidle' });
    page.off('response', collect);
    const firstLoadKb = (await Promise.all(bodies)).reduce((total, body) => total + gzipSync(body).length, 0) / 1000;

    await add(page, [siteFile({ method })]);
    await longestTaskMs(page);
    const mostMb = await watchMemory(context);
    const figures = {
      firstLoadKb,
      seconds: await add(page, files),
      memoryMb: mostMb(),
      importTaskMs: await longestTaskMs(page),
    };
    if (!hours) return figures;

    // The browser goes on tidying its files for a moment.
    await page.waitForTimeout(3000);
    const [reopenSeconds, hourSeconds] = [[], []];
    for (const hour of hours) {
      reopenSeconds.push(await seconds(() => reopen(page)));
      await page.waitForTimeout(1000);
      hourSeconds.push(await add(page, hour));
      await page.waitForTimeout(1000);
    }
    await longestTaskMs(page);
    await zoomToMinute(page);
    return { ...figures, reopenSeconds, hourSeconds, zoomTaskMs: await longestTaskMs(page) };
  });
}
