// The solver's rows of the benchmark alone, after a build:
// npx tsx test/bench/runSolving.ts [--whole] [--small] [--folder DIR] [day sky array days live]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureBrowser } from '../../scripts/browser.js';
import { printTable } from '../../scripts/figures/stations';
import { PARTS, measureSolving } from './solving';
import { reportTo } from './words';

const { values: flags, positionals } = parseArgs({
  options: { whole: { type: 'boolean' }, small: { type: 'boolean' }, folder: { type: 'string' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part ${unknown}. Choose from ${Object.keys(PARTS).join(', ')}.`);
const folder = flags.folder ?? mkdtempSync(join(tmpdir(), 'stillpoint-bench-'));
const rows = [['Work', 'Target', 'Measured', 'Met']];
const report = reportTo(rows);

ensureBrowser();
mkdirSync(folder, { recursive: true });
try {
  await measureSolving({ ...flags, folder, report, only: positionals.length > 0 ? positionals : undefined });
} finally {
  printTable(rows);
  if (!flags.folder) rmSync(folder, { recursive: true });
}
