import { expect, test } from 'vitest';
import { ecefFromGeographic, localAxes } from '../../../src/core/basics/geodesy';
import { mean } from '../../../src/core/statistics/moments';
import { database } from '../../../src/store/database';
import { importPositions } from '../../../src/store/fileImport';
import { appendEpochs, listImports, undoImports } from '../../../src/store/imports';
import { getSite } from '../../../src/store/sites';
import { readSolvedDay, replaceSolved } from '../../../src/store/solved';
import { stationSources } from '../../../src/workers/monitor/station';
import { DAY, HOUR, START_MS, epochs, seriesOf, stepAt } from '../../support/epochs';
import { letters } from '../../support/letters';
import { testSite } from '../../support/monitor';
import { backupOf, restore } from '../../support/backup';

const ENDS = { from: 's', to: 'a4' };
const ALWAYS = { startMs: -Infinity, endMs: Infinity };
const during = (from, to) => ({ startMs: START_MS + 1000 * from, endMs: START_MS + 1000 * to });
const rowsOf = (from, to, options) => epochs({ from, to, interval: 60, ...options });

/** Around the vector that the plain CSV has, but 40 mm higher, as with another antenna model. */
function solved(rows, baseM = [100, 200, 3.04]) {
  const { timeMs, enuMm } = seriesOf(rows);
  const coordinates = enuMm.map((column, c) => column.map((mm) => baseM[c] + mm / 1000));
  return { kind: 'local', timeMs, coordinates, fixed: new Uint8Array(rows.length).fill(1) };
}

const seriesRows = async (site) => (await site.seriesCsv()).trim().split('\n').slice(1);

test('a period is replaced, and the same result again changes nothing', async () => {
  const [site, direct] = [await testSite(), await testSite()];
  const [first, second] = [rowsOf(0, 2 * DAY), rowsOf(20 * HOUR, 26 * HOUR, { seed: 2 })];
  await replaceSolved(site.id, ENDS, ALWAYS, solved(first));
  await site.analyse();
  await replaceSolved(site.id, ENDS, during(20 * HOUR, 30 * HOUR), solved(second));
  await replaceSolved(direct.id, ENDS, ALWAYS, solved([...first.slice(0, 1200), ...second, ...first.slice(1800)]));
  expect(await site.blocksCsv()).toBe(await direct.blocksCsv());
  await replaceSolved(site.id, ENDS, during(20 * HOUR, 30 * HOUR), solved(second));
  expect((await site.analyse()).days).toBe(0);

  const raw = { id: 'antenna/a4', value: { variationsMm: Float32Array.of(0.5, -1) } };
  await (await database()).put('raw', { ...raw, siteId: site.id });
  const restored = await restore(await backupOf(site.id));
  expect(await (await database()).get('raw', [restored.id, raw.id])).toMatchObject(raw);
  const day = await readSolvedDay(restored.id, restored.baselines[0], START_MS / 86_400_000);
  expect(mean(day.enuMm[2])).toBeCloseTo(3040, 0);
  await replaceSolved(site.id, ENDS, ALWAYS);
  expect([await listImports(site.id), (await getSite(site.id)).baselines]).toEqual([[], []]);
});

test('float epochs are kept and not used', async () => {
  const site = await testSite();
  const positions = solved(rowsOf(0, HOUR));
  positions.fixed.fill(0, 30);
  await replaceSolved(site.id, ENDS, ALWAYS, positions);
  expect(letters(await site.verdicts('a4'))).toBe('..--');
  expect(await seriesRows(site)).toHaveLength(60);
});

test('imported positions win unless ours are chosen, and the change of source is no movement', async () => {
  const [site, alone] = [await testSite(), await testSite()];
  for (const each of [site, alone]) await each.add('a4.csv', rowsOf(0, 2 * DAY));
  const move = stepAt(2.75 * DAY, [20, 0, 0]);
  await replaceSolved(site.id, ENDS, ALWAYS, solved(rowsOf(DAY, 3 * DAY, { interval: 30, seed: 2, move })));
  expect((await seriesRows(site)).slice(0, 2880)).toEqual(await seriesRows(alone));
  expect(letters(await site.verdicts('a4'))).toMatch(/^[.a]{264,265}R{23,24}$/);
  const { plan, overview } = await site.analyse();
  expect(overview.rows).toMatchObject([{ tie: { by: 'overlap' } }]);
  const sources = await stationSources(plan, 'a4', during(DAY, 2 * DAY));
  for (const { layers } of Object.values(sources))
    expect(Math.abs(mean(layers.cleaned[2].filter(Number.isFinite)))).toBeLessThan(0.5);

  await site.edit(({ baselines }) => (baselines[0].preferSolved = true));
  expect(await seriesRows(site)).toHaveLength(1440 + 2 * 2880);
  expect(letters(await site.verdicts('a4'))).toMatch(/^[.a]{264,265}R{23,24}$/);
});

test('sources that share no time are joined end to end, which keeps what had moved and is said', async () => {
  const site = await testSite();
  await site.add('a4.csv', rowsOf(0, 2.5 * DAY, { move: stepAt(1.25 * DAY, [20, 0, 0]) }));
  await replaceSolved(site.id, ENDS, ALWAYS, solved(rowsOf(3 * DAY, 3.5 * DAY, { seed: 2, move: () => [20, 0, 0] })));
  const [row] = (await site.analyse()).overview.rows;
  expect(row.tie).toMatchObject({ by: 'ends', period: during(2.5 * DAY - 60, 3 * DAY) });
  expect(row.lastTested.meanMm.map((mm) => Math.round(mm / 4) * 4 + 0)).toEqual([20, 0, 0]);
});

test('a file in ECEF joins a solved station, and undoing it leaves the solution as it was', async () => {
  const site = await testSite();
  await replaceSolved(site.id, ENDS, ALWAYS, solved(rowsOf(0, DAY)));
  const before = await site.seriesCsv();
  const place = [48, 9, 300];
  const [origin, axes] = [ecefFromGeographic(place), localAxes(place)];
  const { timeMs, enuMm } = seriesOf(rowsOf(0.5 * DAY, 1.5 * DAY, { seed: 2 }));
  const coordinates = origin.map((m, k) =>
    timeMs.map((_, i) => m + axes.reduce((sum, axis, c) => sum + (axis[k] * enuMm[c][i]) / 1000, 0)),
  );
  const positions = { kind: 'ecef', timeMs, coordinates, fixed: new Uint8Array(timeMs.length).fill(1) };
  const file = { name: 's-a4.pos', ends: ENDS, fullEnds: ENDS, positions, format: '', assumptions: [], warnings: [] };
  const outcome = await importPositions(site.id, file);
  expect(outcome.kind).toBe('stored');
  expect(letters(await site.verdicts('a4'))).toMatch(/^[.a]{144}$/);
  await undoImports(site.id, [outcome.record.id]);
  expect(await site.seriesCsv()).toBe(before);
});

test.each([
  ['local', [100, 200, 3]],
  ['geographic', [48, 9, 300]],
  ['ecef', [4157248, 671093, 4774698]],
])('stored %s coordinates of 0, 0, 0 are no positions', async (kind, place) => {
  const site = await testSite();
  const { timeMs } = seriesOf(rowsOf(0, HOUR));
  const coordinates = place.map((value) => timeMs.map((_, i) => (i < 45 ? value : 0)));
  await appendEpochs(site.id, ENDS, { kind, timeMs, coordinates, fixed: new Uint8Array(60).fill(1) }, 'Receiver');
  expect(await seriesRows(site)).toHaveLength(45);
});
