import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.js';

/** Serves the built app and gives `work` a new Chromium whose storage is on disk. */
export async function withApp(work) {
  const port = process.env.STILLPOINT_TEST_PORT ?? '7761';
  const server = spawn('node', ['bin/stillpoint.js', '--port', port], { stdio: ['ignore', 'pipe', 'inherit'] });
  await once(server.stdout, 'data');
  const profile = mkdtempSync(join(tmpdir(), 'stillpoint-profile-'));
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), serviceWorkers: 'block' });
  try {
    // tsx names functions with a helper of its own, which those that run in the page need too.
    await context.addInitScript('globalThis.__name = (named) => named');
    return await work(context, `http://127.0.0.1:${port}/`);
  } finally {
    await context.close();
    await (server.kill(), once(server, 'exit'));
    rmSync(profile, { recursive: true, force: true });
  }
}

/** Samples the resident memory of the largest renderer, which holds the page and its workers. Call the result to stop. */
export async function watchMemory(context) {
  const tools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await tools.send('SystemInfo.getProcessInfo');
  const pids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  let mostMb = 0;
  const timer = setInterval(() => {
    const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', pids.join()], { encoding: 'utf8' }).trim().split(/\s+/);
    mostMb = Math.max(mostMb, ...kibibytes.map((size) => (size * 1024) / 1e6));
  }, 500);
  return () => (clearInterval(timer), mostMb);
}
