/** The search and the reader on one thread, each beside its baseline. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { seriesOfFile } from '../../scripts/figures/stations';
import { cleanDay } from '../../src/core/cleaning/daily';
import { plainCsv } from '../support/epochs';
import { hasShared, sharedPath, sharedText } from '../support/shared';
import { withApp } from './browser';

const REFERENCE = sharedPath('reference/method1_numpy.py');
export const hasNumpy = existsSync(REFERENCE) && spawnSync('python3', ['-c', 'import numpy']).status === 0;

export const numpy = (...args) =>
  JSON.parse(execFileSync('python3', ['test/bench/baseline.py', REFERENCE, ...args], { encoding: 'utf8' }));

async function cleanedCsv(dayPath) {
  if (hasShared) return sharedText('reference/clean-a4.csv.gz');
  const { cleanedMm } = cleanDay(await seriesOfFile(dayPath));
  return plainCsv(Array.from({ length: 86_400 }, (_, i) => [i, ...cleanedMm.map((column) => column[i] || 0)]));
}

export async function measureKernels(folder, dayPath) {
  const lib = { entry: 'test/bench/inPage.ts', name: 'bench', formats: ['iife'] };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false, target: 'es2023' },
  });
  const [csv, text, csvPath] = [await cleanedCsv(dayPath), readFileSync(dayPath, 'utf8'), join(folder, 'cleaned.csv')];
  writeFileSync(csvPath, csv);
  return withApp(async (context) => {
    const page = await context.newPage();
    await page.addScriptTag({ content: output[0].code });
    const inPage = (name, ...args) => page.evaluate(([task, given]) => globalThis.bench[task](...given), [name, args]);
    return {
      search: await inPage('search', csv),
      baselineSearch: hasNumpy ? numpy('search', csvPath) : await inPage('search', csv, true),
      reading: await inPage('reading', text),
      baselineReading: hasNumpy ? numpy('read', dayPath) : await inPage('reading', text, true),
      browser: context.browser().version(),
    };
  });
}
