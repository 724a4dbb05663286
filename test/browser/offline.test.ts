import { readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { test as base, expect } from '@playwright/test';
import { simulatedLog } from '../unit/receiver/support';
import { newTab, stationFile } from './durabilitySupport';
import { addFiles, downloadOf, idle, openView, textFile } from './support';

const DIST = process.env.STILLPOINT_DIST ?? 'dist';
const FOLDER = '/some/folder/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain static host with the app in a folder. Under a new `assets` name it has a new release, and the old files are gone. */
const test = base.extend({
  serviceWorkers: 'allow',
  host: async ({ context }, use) => {
    const host = { assets: 'assets/', online: true, served: [] };
    const server = createServer(({ url }, response) => {
      const path = url.slice(FOLDER.length) || 'index.html';
      try {
        if (!host.online) return response.destroy();
        if (!url.startsWith(FOLDER) || (path.includes('/') && !path.startsWith(host.assets))) throw new Error(url);
        let body = readFileSync(join(DIST, path.replace(host.assets, 'assets/')));
        if (path === 'index.html') body = `${body}`.replaceAll('assets/', host.assets);
        if (path === 'sw.js')
          body = `${body}`.replaceAll('assets/', host.assets).replace(/index\.html.,revision:./, `$&${host.assets}`);
        host.served.push({ path, body });
        response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
      } catch {
        response.writeHead(404).end();
      }
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    host.url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
    await use(host);
    await context.close();
    server.close().closeAllConnections();
  },
});

const stored = (page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');

test('the first visit is small and installs the app, which then works offline within its policy', async ({
  context,
  host,
}) => {
  const faults = [];
  context.on(
    'request',
    (request) =>
      /^(blob|data):/.test(request.url()) || request.url().startsWith(host.url) || faults.push(request.url()),
  );
  context.on('weberror', (error) => faults.push(error.error().message));
  await context.exposeFunction('violated', (text) => faults.push(text));
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      window.violated(`${event.violatedDirective} ${event.blockedURI}`),
    ),
  );
  const page = await newTab(context, host.url);
  await stored(page);
  const firstLoad = host.served.slice(
    0,
    host.served.findIndex(({ path }) => path === 'sw.js'),
  );
  expect(firstLoad.some(({ path }) => path.includes('MatrixView'))).toBe(true);
  expect(firstLoad.reduce((total, { body }) => total + gzipSync(body).length, 0)).toBeLessThan(250_000);
  const { errors, data } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(JSON.parse(data)).toMatchObject({ start_url: './', display: 'standalone' });
  for (const { src } of JSON.parse(data).icons) expect(host.served.map(({ path }) => path)).toContain(src);

  host.online = false;
  await page.reload();
  await addFiles(page, stationFile('a4', 2), textFile('a4.ubx', simulatedLog('base', 5)));
  expect((await downloadOf(page, 'Save Plan as PNG')).subarray(1, 4).toString()).toBe('PNG');
  await page.locator('a[data-light]').click();
  await expect(page.locator('.uplot').first()).toBeVisible();
  for (const link of await page.getByRole('navigation').getByRole('link').all()) {
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    await idle(page);
    await expect(page.getByText(/could not be loaded|worker failed/)).toHaveCount(0);
  }
  await openView(page, 'Data');
  await expect(page.getByText('works offline')).toBeVisible();
  expect((await downloadOf(page, 'Back up this site')).length).toBeGreaterThan(20_000);
  await openView(page, 'Report');
  expect(`${await downloadOf(page, 'Save as HTML')}`).toContain('Station a4');
  expect(faults).toEqual([]);
  const cached = await page.evaluate(async () =>
    (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url),
  );
  for (const file of readdirSync(join(DIST, 'assets'))) expect(cached).toContain(`${host.url}assets/${file}`);

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' })),
  );
  await expect.poll(() => faults).toEqual(['script-src-elem inline']);
});

test('an update waits for a page that is recording, whichever tab accepts it', async ({ context, host }) => {
  const page = await newTab(context, host.url);
  await stored(page);
  await openView(page, 'Receivers');
  await page.getByRole('button', { name: 'Start simulated receivers' }).click();
  await expect(page.getByText('Live', { exact: true })).toBeVisible();
  await page.evaluate(() => (window.sameLoad = true));
  const other = await newTab(context, host.url);

  host.assets = 'next/';
  await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  const accept = (tab) => tab.getByRole('button', { name: 'Update and reload' }).click();
  await accept(other);
  await expect(other.getByText('Close Stillpoint’s other tabs')).toBeVisible();
  await other.close();
  await accept(page);
  await expect(page.getByText('Stop recording and watching first')).toBeVisible();
  // Its code has not been loaded yet, and the host no longer has it.
  await openView(page, 'Planner');
  await openView(page, 'Receivers');
  expect(await page.evaluate(() => window.sameLoad)).toBe(true);

  await page.getByRole('button', { name: 'Stop the simulation' }).click();
  await expect(page.getByRole('button', { name: 'Start simulated receivers' })).toBeVisible();
  await idle(page);
  await accept(page);
  await expect(page.locator('script[src*="next/"]')).toHaveCount(1);
  await idle(page);
  await expect(page.getByText('Simulated', { exact: true }).first()).toBeVisible();
});
