import { beforeAll, expect, test } from 'vitest';
import { SIMULATED_START_MS } from '../../../../scripts/figures/solver/pairs';
import { HOUR_MS, dayOf } from '../../../../src/core/basics/time';
import { concatSeries } from '../../../../src/core/model/series';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../../../src/core/simulation/raw/simulator';
import { mean } from '../../../../src/core/statistics/moments';
import { writeNavigation, writeObservations } from '../../../../src/formats/rinex/write';
import { getSite } from '../../../../src/store/sites';
import { readSolvedDay } from '../../../../src/store/solved';
import { importFile } from '../../../../src/workers/monitor/importFile';
import { planLinks, planRovers } from '../../../../src/workers/solver/plan';
import { deleteRaw } from '../../../../src/workers/solver/queries';
import { solveBaseline } from '../../../../src/workers/solver/solve';
import { surveySolving } from '../../../../src/workers/solver/survey';
import { testSite } from '../../../support/monitor';
import { restore, backupOf } from '../../../support/backup';

/** Hours from 20:00, so that midnight lies among them. */
const hours = (from, to) => ({
  startMs: SIMULATED_START_MS + (20 + from) * HOUR_MS,
  endMs: SIMULATED_START_MS + (20 + to) * HOUR_MS,
});
const [base, a4] = rawScenario().receivers;
const receivers = [
  base,
  { ...a4, outages: [hours(3.7, 3.95)], movementM: (timeMs) => [timeMs > hours(3.8, 4).startMs ? 0.4 : 0, 0, 0] },
  { ...a4, name: 'a5', enuM: [300.5, 416, -13] },
  { name: 'far', enuM: [6000, 0, 0] },
];
const simulator = new RawSimulator(rawScenario({ receivers, systems: ['G'], bands: 1, clocks: 'ublox' }));

const rinex = (name, from, to, setup = {}) => [
  `${name}_2025-03-16.obs`,
  writeObservations(simulator.observations(name, hours(from, to)), setup),
];
const orbits = (from = 0, to = 7) => ['orbits.nav', writeNavigation(simulator.ephemerides(hours(from, to)))];

async function rawSite(settings = {}, fields = { solver: { base: 's' } }) {
  const site = await testSite(settings, fields);
  /** Gives the number of hours that were solved. */
  async function solve() {
    let count = 0;
    for (const plan of [planRovers, planLinks])
      for (const job of await plan(site.id)) await solveBaseline(job, (done) => (count += done));
    return count;
  }
  async function drop(...files) {
    const reports = [];
    for (const [name, bytes] of files) reports.push(...(await importFile(site.id, name, new Blob([bytes]))));
    return { reports, solved: await solve(), problems: (await surveySolving(site.id)).problems };
  }
  return { ...site, drop, solve };
}

async function solvedOf(siteId, to = 'a4', from = 's') {
  const baseline = (await getSite(siteId)).baselines.find((one) => one.to === to && one.from === from);
  const first = dayOf(SIMULATED_START_MS);
  return (
    baseline && concatSeries(await Promise.all([first, first + 1].map((day) => readSolvedDay(siteId, baseline, day))))
  );
}

let whole;

beforeAll(async () => {
  const site = await rawSite();
  await site.drop(orbits(), rinex('s', 0, 7), rinex('a4', 0, 7));
  whole = await solvedOf(site.id);
});

test('RINEX gives the vector, also after a jump in the dark', () => {
  expect(whole.timeMs).toHaveLength(7 * 120 - 30);
  expect(whole.quality.every((quality) => quality === 2)).toBe(true);
  expect(Math.abs(mean(whole.enuMm[0].subarray(0, 400)) - 300_000)).toBeLessThan(3);
  expect(Math.abs(mean(whole.enuMm[0].subarray(460)) - 300_400)).toBeLessThan(3);
});

test('files cut otherwise, overlapping, out of order and with late orbits give the same positions', async () => {
  const site = await rawSite();
  await site.drop(rinex('s', 2.5, 7), rinex('a4', 4.01, 7), orbits(5, 7));
  await site.drop(rinex('a4', 1.2, 4.3), rinex('s', 0, 2.5));
  await site.drop(orbits(0, 5));
  await site.drop(rinex('a4', 0, 1.2));
  expect(await solvedOf(site.id)).toEqual(whole);
});

test('data that comes bit by bit gives the same positions, and only its last hours are solved again', async () => {
  const site = await rawSite();
  const edges = [0, 0.05, 0.5, 2, 3.9, 3.99, 4.02, 4.1, 6, 7];
  for (let k = 1; k < edges.length; k++) {
    const span = [edges[k - 1], edges[k]];
    const ofRover = simulator.observations('a4', hours(...span)).timeMs.length > 0 ? [rinex('a4', ...span)] : [];
    const { solved } = await site.drop(orbits(), rinex('s', ...span), ...ofRover);
    expect(solved).toBeLessThanOrEqual(span[1] - span[0] + 2);
  }
  expect(await solvedOf(site.id)).toEqual(whole);
  expect((await site.drop(rinex('a4', 1, 3), orbits())).solved).toBe(0);
});

test('positions outlive their raw data, go on from it, and are in the backup', async () => {
  const site = await rawSite();
  await site.drop(orbits(), rinex('s', 0, 5.5), rinex('a4', 0, 5.5));
  for (const name of ['s', 'a4']) await deleteRaw(site.id, name, hours(5, 6).startMs);
  await site.drop(rinex('s', 5.5, 7), rinex('a4', 5.5, 7));
  expect(await solvedOf(site.id)).toEqual(whole);
  const restored = await restore(await backupOf(site.id));
  expect(await planRovers(restored.id)).toEqual([]);
  expect(await solvedOf(restored.id)).toEqual(whole);
  expect((await surveySolving(restored.id)).stations.map(({ epochs }) => epochs)).toEqual([240, 240]);
});

test('an antenna height in a later header is no movement of the marker', async () => {
  const site = await rawSite();
  await site.drop(
    orbits(),
    rinex('s', 0, 1),
    rinex('a4', 0, 0.5),
    rinex('a4', 0.5, 1, { antennaOffsetM: [0, 0, 0.2] }),
  );
  const { enuMm } = await solvedOf(site.id);
  expect(enuMm[2][59] - whole.enuMm[2][59]).toBeCloseTo(0, 1);
  expect(enuMm[2][60] - whole.enuMm[2][60]).toBeCloseTo(-200, 0);
});

test('another base replaces the baselines, and Method 2 gets its link', async () => {
  const site = await rawSite({ method: 'spatial' }, { solver: { base: 'a5' } });
  await site.drop(orbits(), ...['s', 'a4', 'a5'].map((name) => rinex(name, 0, 1)));
  await site.edit((stored) => (stored.solver.base = 's'));
  await site.solve();
  expect((await getSite(site.id)).baselines.map(({ from, to }) => `${from}-${to}`).sort()).toEqual([
    'a4-a5',
    's-a4',
    's-a5',
  ]);
  expect(Math.abs(mean((await solvedOf(site.id, 'a5', 'a4')).enuMm[0]) - 500)).toBeLessThan(5);
  expect((await site.analyse()).plan.jobs.map(({ job }) => job.inputs.length)).toEqual([3, 3]);
});

test('what stands in the way is named with its cure', async () => {
  const site = await rawSite({}, {});
  const after = async (...files) =>
    (await site.drop(...files)).problems.map(({ kind, stations }) => `${kind} ${stations}`);
  expect(await after(rinex('a4', 2, 2.5))).toEqual(['noBase a4']);
  await site.edit((stored) => (stored.solver = { base: 'S' }));
  expect(await after()).toEqual(['baseMissing a4']);
  expect(await after(rinex('s', 0, 0.5))).toEqual(['noOrbits a4']);
  expect(await after(orbits())).toEqual(['noCommonTime a4']);
  expect(await after(rinex('s', 2, 2.5), rinex('far', 2, 2.5))).toContain('tooFar far');
  await site.edit((stored) => (stored.solver.baseEcefM = [4_157_200, 671_900, 4_774_700]));
  expect(await after()).toContain('basePosition S');
  const { reports } = await site.drop(['a4.obs', rinex('far', 2, 2.5)[1]]);
  expect(reports[0].message).toContain('a4.obs: a4 has the measurements of another receiver');
});
