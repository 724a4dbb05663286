import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** RTKLIB's programs, run in a folder that lasts as long as the test file. */
export const hasRtklib = !spawnSync('convbin').error;
const folder = mkdtempSync(join(tmpdir(), 'stillpoint-rinex-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const save = (name, content) => (writeFileSync(join(folder, name), content), name);
export const load = (name) => readFileSync(join(folder, name), 'utf8');
export const run = (command, ...args) =>
  execFileSync(command, args, { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] }).toString();

/** Rows of week, second, three coordinates and quality. */
export const solve = (...args) =>
  run('rnx2rtkp', ...args)
    .split('\n')
    .filter((line) => /^\s*\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
