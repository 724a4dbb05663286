import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBrowser } from './browser.js';
import { ROOT, run, statusOf } from './run.js';

const [UNIT, BROWSER] = ['unit', 'browser'].map((name) => join(ROOT, 'test-results', `${name}.json`));

/**
 * Runs one suite, and gives its line of the summary.
 * @param {string} name
 * @param {string[]} args
 * @param {string} report
 * @param {(report: any) => number[]} countsOf how many passed, failed and were skipped
 */
function suite(name, args, report, countsOf) {
  rmSync(report, { force: true });
  const startedMs = Date.now();
  const status = statusOf('npx', args, { env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: BROWSER } });
  if (status !== 0) process.exitCode = status;
  const seconds = Math.round((Date.now() - startedMs) / 1000);
  try {
    const [passed, failed, skipped] = countsOf(JSON.parse(readFileSync(report, 'utf8')));
    return `${name}: ${passed} passed, ${failed} failed, ${skipped} skipped\n  in ${seconds} s${status !== 0 ? ', with errors above' : ''}`;
  } catch {
    process.exitCode = 1;
    return `${name}: did not run to its end`;
  }
}

run('node', ['scripts/build.js']);
ensureBrowser();
mkdirSync(join(ROOT, 'test-results'), { recursive: true });
const lines = [
  suite(
    'Unit',
    ['vitest', 'run', '--reporter=default', '--reporter=json', `--outputFile=test-results/unit.json`],
    UNIT,
    (report) => [report.numPassedTests, report.numFailedTests, report.numPendingTests],
  ),
  suite('Browser', ['playwright', 'test', '--reporter=list,json'], BROWSER, ({ stats }) => [
    stats.expected,
    stats.unexpected,
    stats.skipped,
  ]),
];
console.log(`\n${lines.join('\n')}`);
