/** The solver's speed in Chromium, beside rnx2rtkp on the same files. docs/performance.md says what is measured. */
import { readFileSync } from 'node:fs';
import { build } from 'vite';
import { PAIRS, SIMULATED_START_MS, plainBytes } from '../../scripts/figures/solver/pairs';
import { hasRtklib, runRtklib } from '../../scripts/figures/solver/rtklib';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../src/core/basics/time';
import { rawArrayScenario, rawScenario } from '../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../src/core/simulation/raw/simulator';
import { sum } from '../../src/core/statistics/moments';
import { readObservations } from '../../src/formats/rinex/readObservations';
import { siteFile } from '../browser/support';
import { hasShared, sharedPath } from '../support/shared';
import { watchMemory, withApp } from './browser';
import { add } from './campaign';
import { measureLive } from './liveRovers';
import { writeRaw } from './rawFiles';
import { against, time } from './words';

const DATA = sharedPath('data');
/** Garbage is collected when it suits the browser, so two runs of the same work differ by about this much. */
const SAME_MEMORY = 1.2;

const percent = (share) => `${(100 * share).toFixed(1)} %`;
const hoursFrom = (startMs, hours) => ({ startMs, endMs: startMs + hours * HOUR_MS });

function dayOfPair({ base, rover, orbits, baseEcefM }, day) {
  const bytes = { base: plainBytes(DATA, base[day]), rover: plainBytes(DATA, rover[day]) };
  baseEcefM ??= readObservations('base', bytes.base).setup.roughEcefM;
  return { ...bytes, orbits: plainBytes(DATA, orbits), baseEcefM, bands: 2 };
}

/** From drop to lights, in a new browser. */
const measureDrop = (files, solver, rovers) =>
  withApp(async (context, url) => {
    const [page] = context.pages();
    await page.goto(url);
    await add(page, [siteFile({ solver })]);
    const mostMb = await watchMemory(context);
    const figures = { seconds: await add(page, files), memoryMb: mostMb() };
    const lit = await page.locator('a[data-light]:not([data-light=grey])').count();
    if (lit < rovers) throw new Error(`Only ${lit} of ${rovers} rovers have a light.`);
    return figures;
  });

async function baselineDays({ report }) {
  if (!hasShared || !hasRtklib) return;
  const lib = { entry: 'test/bench/solvingInPage.ts', name: 'bench', formats: ['iife'] };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false, target: 'es2023' },
  });
  await withApp(async (context) => {
    for (const name of ['herstmonceux', 'sky']) {
      const day = dayOfPair(PAIRS[name], 0);
      const files = [day.base, day.rover, day.orbits].map((bytes) => Buffer.from(bytes).toString('base64'));
      const page = await context.newPage();
      await page.addScriptTag({ content: output[0].code });
      const ours = await page.evaluate((given) => globalThis.bench.baselineDay(...given), [files, day.baseEcefM]);
      const theirs = Math.min(runRtklib(day).seconds, runRtklib(day).seconds);
      report(
        `A baseline-day of ${name} with reading, one thread, against rnx2rtkp`,
        '≥ 5 ×',
        `${against(ours.seconds, theirs)}; the first time ${time(ours.firstSeconds)}; ${percent(ours.fixedShare)} fixed`,
        theirs >= 5 * ours.seconds,
      );
    }
  });
}

async function skyDays({ report, sizes: { skyDays: days } }) {
  if (!hasShared || !hasRtklib) return;
  const { base, rover, orbits, baseEcefM } = PAIRS.sky;
  const files = [orbits, ...base.slice(0, days), ...rover.slice(0, days)].map((path) => `${DATA}/${path}`);
  const { seconds } = await measureDrop(files, { base: 's', baseEcefM }, 1);
  const theirs = sum(Array.from({ length: days }, (_, day) => runRtklib(dayOfPair(PAIRS.sky, day)).seconds));
  report(`${days} days of sky, drop to lights`, '≥ 5 ×', against(seconds, theirs), theirs >= 5 * seconds);
}

async function arrayDay({ report, folder, whole, sizes: { arrayHours } }) {
  const simulator = new RawSimulator(rawArrayScenario());
  const files = writeRaw(folder, simulator, hoursFrom(SIMULATED_START_MS, arrayHours));
  const [orbits, base, ...rovers] = files;
  const { seconds, memoryMb } = await measureDrop(files, { base: 's' }, rovers.length);
  const work = `Nine rovers and a base, ${arrayHours} hours of GPS L1 at 1 Hz`;
  if (hasRtklib) {
    const common = { orbits: readFileSync(orbits), baseEcefM: simulator.ecefM('s'), bands: 1 };
    const timed = (base, rover) => runRtklib({ ...common, base, rover }).seconds;
    const timedRovers = whole ? rovers : rovers.slice(0, 1);
    const theirs =
      (sum(timedRovers.map((rover) => timed(readFileSync(base), readFileSync(rover)))) * rovers.length) /
      timedRovers.length;
    const how = whole ? '' : ', nine times its time for one rover';
    report(`${work}, drop to lights`, '≥ 20 ×', against(seconds, theirs) + how, theirs >= 20 * seconds);
  }
  report(`${work}: memory`, '< 600 MB', `${memoryMb.toFixed(0)} MB, in ${time(seconds)}`, memoryMb < 600);
}

async function tenTimesTheDays({ report, folder, sizes: { fewDays } }) {
  const simulator = new RawSimulator(rawScenario({ systems: ['G'], bands: 1 }));
  const days = Array.from({ length: 10 * fewDays }, (_, day) =>
    writeRaw(folder, simulator, hoursFrom(SIMULATED_START_MS + day * DAY_MS, 24)),
  );
  const few = await measureDrop(days.slice(0, fewDays).flat(), { base: 's' }, 1);
  const many = await measureDrop(days.flat(), { base: 's' }, 1);
  const work = `A pair on GPS L1 at 30 s, ${days.length} days against ${fewDays}`;
  const times = `${(many.seconds / few.seconds).toFixed(1)} ×: ${time(many.seconds)} and ${time(few.seconds)}`;
  report(work, '≤ 11 ×', times, many.seconds <= 11 * few.seconds);
  const megabytes = `${many.memoryMb.toFixed(0)} and ${few.memoryMb.toFixed(0)} MB`;
  report(`${work}: memory`, `≤ ${SAME_MEMORY} ×`, megabytes, many.memoryMb <= SAME_MEMORY * few.memoryMb);
}

/** A refresh redoes the running hour and day, so its mean cost is that of half past twelve. */
async function liveRovers({ report, folder, sizes: { hoursBeforeLive, liveMinutes } }) {
  const simulator = new RawSimulator(rawArrayScenario());
  const before = hoursFrom(SIMULATED_START_MS, hoursBeforeLive);
  const files = writeRaw(folder, simulator, before);
  const share = await measureLive(simulator.scenario.receivers, files, before.endMs, liveMinutes * MINUTE_MS);
  report(
    `Nine rovers live at 1 Hz, ${hoursBeforeLive} hours into a day`,
    '< 10 % of a core',
    percent(share),
    share < 0.1,
  );
}

export const PARTS = { day: baselineDays, sky: skyDays, array: arrayDay, days: tenTimesTheDays, live: liveRovers };

const FULL = { skyDays: 10, arrayHours: 24, fewDays: 10, hoursBeforeLive: 12.5, liveMinutes: 2 };
const SMALL = { skyDays: 2, arrayHours: 2, fewDays: 2, hoursBeforeLive: 1.5, liveMinutes: 2 };

/** `whole` runs rnx2rtkp on all of the array. `small` only shows that the benchmark works. */
export async function measureSolving({ folder, report, whole = false, small = false, only = Object.keys(PARTS) }) {
  if (!hasShared || !hasRtklib) console.error('Rows that need rnx2rtkp or the reference data are left out.');
  for (const name of only) await PARTS[name]({ folder, report, whole, sizes: small ? SMALL : FULL });
}
