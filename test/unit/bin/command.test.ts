import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const dist = mkdtempSync(join(tmpdir(), 'stillpoint-dist-'));
writeFileSync(join(dist, 'index.html'), '<title>built</title>');
afterAll(() => rmSync(dist, { recursive: true }));

const options = { env: { ...process.env, STILLPOINT_DIST: dist }, encoding: 'utf8' };

test('the command refuses a taken port, and serves on it once it is free', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const args = ['bin/stillpoint.js', '--port', String(holder.address().port)];
  expect(spawnSync('node', args, options)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already in use'),
  });

  await once(holder.close(), 'close');
  const server = spawn('node', args, options);
  try {
    const [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
    expect(url).toBe(`http://127.0.0.1:${args[2]}/`);
    expect(await (await fetch(url)).text()).toBe('<title>built</title>');
  } finally {
    server.kill();
  }
});

test.each([['--port', 'x'], ['--nonsense']])('it explains bad flags: %s', (...flags) => {
  expect(spawnSync('node', ['bin/stillpoint.js', ...flags], options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^stillpoint: /),
  });
});
