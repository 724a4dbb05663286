// npm run bench -- [--days N] [--short] [--whole] [--folder DIR]. docs/performance.md says what is measured and how.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureBrowser } from '../../scripts/browser.js';
import { printTable } from '../../scripts/figures/stations';
import { median } from '../../src/core/statistics/median';
import { measureCampaign, measureNetwork } from './campaign';
import { NAMES, asNineAntennas, writeDays, writeHours, writeNetwork } from './files';
import { hasNumpy, measureKernels, numpy } from './kernels';
import { measureSolving } from './solving';
import { against, reportTo, time } from './words';

const { values: flags } = parseArgs({
  options: {
    days: { type: 'string', default: '26' },
    short: { type: 'boolean' },
    whole: { type: 'boolean' },
    folder: { type: 'string' },
  },
});
/** Reopening and adding are short, so each is timed this often and the median counts. */
const HOURS = 7;
const days = Number(flags.days);
const folder = flags.folder ?? mkdtempSync(join(tmpdir(), 'stillpoint-bench-'));
const baseline = hasNumpy ? 'NumPy' : 'plain TypeScript';
const rows = [['Work', 'Target', 'Measured', 'Met']];

const report = reportTo(rows);

const task = (ms) => (ms > 0 ? `${ms.toFixed(0)} ms` : 'none over 50 ms');

ensureBrowser();
mkdirSync(folder, { recursive: true });
try {
  console.error(`Writing the campaign to ${folder}`);
  const files = writeDays(folder, NAMES, days);
  const { search, baselineSearch, reading, baselineReading, browser } = await measureKernels(folder, files[0]);
  const same = search.periods.filter((periods, i) => periods.join() === baselineSearch.periods[i].join()).length;
  report(
    `Method 1 on an antenna-day, against ${baseline}`,
    '≥ 3 ×',
    against(search.seconds, baselineSearch.seconds),
    baselineSearch.seconds >= 3 * search.seconds,
  );
  report('Block components with the same periods', '≥ 98 %', `${same} of 288`, same >= 0.98 * 288);
  report(
    `Reading a day of RTKLIB text, against ${baseline}`,
    '≥ 1 ×',
    against(reading.seconds, baselineReading.seconds),
    reading.seconds <= baselineReading.seconds,
  );
  if (hasNumpy)
    report(
      'The same, with NumPy reading four columns only',
      '≥ 1 ×',
      against(reading.seconds, baselineReading.fewSeconds),
      reading.seconds <= baselineReading.fewSeconds,
    );

  const baselineSeconds = hasNumpy
    ? numpy('campaign', ...files).seconds
    : files.length * (baselineSearch.seconds + baselineReading.seconds);
  let campaign;
  for (const method of ['calibrated', 'temporal']) {
    campaign = await measureCampaign(method, files, writeHours(folder, days, HOURS));
    const { seconds, memoryMb, importTaskMs, zoomTaskMs } = campaign;
    const [reopenSeconds, hourSeconds] = [median(campaign.reopenSeconds), median(campaign.hourSeconds)];
    const share = (part) => `${((100 * part) / seconds).toFixed(1)} %: ${time(part)}`;
    report(
      `\`${method}\`: 9 antennas, ${days} days, drop to lights`,
      '≥ 2 ×',
      against(seconds, baselineSeconds),
      baselineSeconds >= 2 * seconds,
    );
    report(`\`${method}\`: memory`, '< 600 MB', `${memoryMb.toFixed(0)} MB`, memoryMb < 600);
    report(`\`${method}\`: reopening`, '< 5 %', share(reopenSeconds), reopenSeconds < 0.05 * seconds);
    report(
      `\`${method}\`: adding an hour`,
      '< 0.3 s',
      `${time(hourSeconds)}, of ${campaign.hourSeconds.map(time).join(', ')}`,
      hourSeconds < 0.3,
    );
    report(
      `\`${method}\`: longest task, import and zoom`,
      '≤ 100 ms',
      `${task(importTaskMs)}; ${task(zoomTaskMs)}`,
      Math.max(importTaskMs, zoomTaskMs) <= 100,
    );
  }
  report('First load, gzipped', '< 100 kB', `${campaign.firstLoadKb.toFixed(0)} kB`, campaign.firstLoadKb < 100);

  const network = await measureNetwork(writeNetwork(folder, 100, 25));
  report(
    '100 stations, 25 years of daily solutions',
    '< 60 s',
    time(network.seconds),
    network.seconds < 60 && network.lit > 0,
  );
  report('The same: memory', '< 600 MB', `${network.memoryMb.toFixed(0)} MB`, network.memoryMb < 600);

  if (!flags.short) {
    const long = writeDays(folder, ['a4'], 10 * days);
    const [few, many] = [
      await measureCampaign('temporal', long.slice(0, days)),
      await measureCampaign('temporal', long),
    ];
    report(
      `One station, ${10 * days} days against ${days}`,
      '≤ 11 ×',
      `${(many.seconds / few.seconds).toFixed(1)} ×: ${time(many.seconds)} and ${time(few.seconds)}`,
      many.seconds <= 11 * few.seconds,
    );
    const { memoryMb, seconds } = await measureCampaign('temporal', asNineAntennas(folder, long));
    report(
      `Memory for 9 antennas, ${10 * days} days`,
      '< 600 MB',
      `${memoryMb.toFixed(0)} MB, in ${time(seconds)}`,
      memoryMb < 600,
    );
  }
  await measureSolving({ folder, report, whole: flags.whole });
  printTable(rows);
  console.log(`Chromium ${browser} on ${cpus().length} × ${cpus()[0].model}`);
} finally {
  if (!flags.folder) rmSync(folder, { recursive: true });
}
