// npm run pictures -- [NAME…]: makes the example's zip and the pictures in docs/ anew, from the built app.
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium, type Locator, type Page } from '@playwright/test';
import sirv from 'sirv';
import { launchOptions } from '../browser.js';
import { exampleZip } from './example';
import { palettePng } from './palettePng';
import { WALK_THROUGHS } from './walkThroughs';

const SCREEN = { width: 1200, height: 800 };
/** Charts are drawn a few frames after their view, and nothing says when the last is done. */
const DRAWING_MS = 3000;

async function matrix(page: Page, pose: () => Promise<void>): Promise<void> {
  await page.getByRole('button', { name: 'Load the demo site' }).click();
  await page.getByRole('heading', { name: 'Movement at a9, a12' }).waitFor();
  await pose();
}

/** Node cannot read a PNG, and the browser can. */
async function pixelsOf(page: Page, png: Buffer): Promise<Buffer> {
  const pixels = await page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context?.drawImage(image, 0, 0);
    return context?.getImageData(0, 0, image.width, image.height).data;
  }, png.toString('base64'));
  return Buffer.from(pixels ?? []);
}

async function take(page: Page, path: string, from?: Locator, to = from): Promise<void> {
  await page.locator('main[aria-busy=false]').waitFor();
  await page.mouse.move(0, 0);
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForTimeout(DRAWING_MS);
  const [top, bottom] = [await from?.boundingBox(), await to?.boundingBox()];
  const rows = top && bottom ? { y: top.y - 8, height: bottom.y + bottom.height - top.y + 16 } : { y: 0 };
  const screenshot = await page.screenshot({ fullPage: true, clip: { x: 0, ...SCREEN, ...rows } });
  writeFileSync(path, palettePng(await pixelsOf(page, screenshot), SCREEN.width));
  console.log(path);
}

writeFileSync('docs/quay.zip', exampleZip());

const server = createServer(sirv(process.env.STILLPOINT_DIST ?? 'dist'));
await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
const options = launchOptions();
// Coloured edges on the letters would use up the palette.
const browser = await chromium.launch({ ...options, args: [...(options.args ?? []), '--disable-lcd-text'] });
const asked = process.argv.slice(2);
try {
  for (const [name, follow] of Object.entries({ ...WALK_THROUGHS, matrix })) {
    if (asked.length > 0 && !asked.includes(name)) continue;
    const page = await browser.newPage({ viewport: SCREEN, serviceWorkers: 'block' });
    page.setDefaultTimeout(120_000);
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await follow(page, (from?: Locator, to?: Locator) => take(page, `docs/${name}.png`, from, to));
    await page.close();
  }
} finally {
  await browser.close();
  server.close();
}
