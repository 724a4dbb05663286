/** Debian's rnx2rtkp, run as it does best: no GLONASS, continuous fixing, and no model of the motion. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gpsFromWeek } from '../../../src/core/basics/time';
import { triple, type Triple } from '../../../src/core/basics/triple';
import type { Solved } from './fixes';

export const hasRtklib = spawnSync('rnx2rtkp').error === undefined;

const OPTIONS = [
  'pos1-posmode=kinematic',
  'pos1-navsys=57',
  'pos2-armode=continuous',
  'out-solformat=enu',
  'out-timeform=tow',
  'out-outhead=off',
];

export interface RtklibInput {
  base: Uint8Array;
  rover: Uint8Array;
  orbits: Uint8Array;
  baseEcefM: Triple;
  /** How many of L1, L2 and L5 it may use. */
  bands: 1 | 2 | 3;
}

/** `seconds` is the time of the program alone. */
export function runRtklib({ base, rover, orbits, baseEcefM, bands }: RtklibInput): Solved & { seconds: number } {
  const folder = mkdtempSync(join(tmpdir(), 'stillpoint-rtklib-'));
  try {
    const files = { options: OPTIONS.join('\n'), 'rover.obs': rover, 'base.obs': base, 'orbits.nav': orbits };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const flags = ['-f', String(bands), '-r', ...baseEcefM.map(String), '-k', ...Object.keys(files)];
    const startedMs = performance.now();
    const { stdout } = spawnSync('rnx2rtkp', flags, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const seconds = (performance.now() - startedMs) / 1000;
    const rows = stdout
      .split('\n')
      .flatMap((line) => (/^\s*\d/.test(line) ? [line.trim().split(/\s+/).map(Number)] : []));
    return {
      timeMs: Float64Array.from(rows, ([week, second]) => gpsFromWeek(week, second)),
      enuM: triple((c) => Float64Array.from(rows, (row) => row[2 + c])),
      status: Uint8Array.from(rows, (row) => Number(row[5] !== 1)),
      seconds,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
