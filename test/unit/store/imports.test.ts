import { expect, test } from 'vitest';
import { renameStation } from '../../../src/core/model/joining';
import { roversOf } from '../../../src/core/model/stations';
import { listImports, moveImport, undoImports } from '../../../src/store/imports';
import { getSite } from '../../../src/store/sites';
import { DAY, HOUR, epochs, plainCsv } from '../../support/epochs';
import { testSite } from '../../support/monitor';

const hour = (n, options) => epochs({ from: n * HOUR, to: (n + 1) * HOUR, ...options });
const names = async (site) => roversOf(await getSite(site.id)).map(({ name }) => name);
const usedFlags = async (site) =>
  (await site.seriesCsv())
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.at(-1))
    .join('');

const rtklib = (
  qualities,
  header = 'e-baseline(m) n-baseline(m) u-baseline(m)',
  place = '100.0000 200.0000 3.0000',
  from = 0,
) =>
  `%  GPST  ${header}  Q  ns\n${qualities.map((q, i) => `1786 ${172_800 + from + 30 * i}.000 ${place} ${q} 8\n`).join('')}`;

test('the same file twice changes nothing, and other values for the same times are reported', async () => {
  const site = await testSite();
  await site.add('a4.csv', hour(0));
  const before = await site.seriesCsv();
  expect(await site.add('a4.csv', hour(0))).toMatchObject({ kind: 'unchanged', conflicts: 0 });
  expect(await site.add('a4.csv', hour(0, { move: () => [50, 0, 0] }))).toMatchObject({
    kind: 'unchanged',
    conflicts: 120,
  });
  expect(await site.seriesCsv()).toBe(before);
});

test('undoing an import leaves an overlapping one whole, and the last takes the station along', async () => {
  const [site, rows] = [await testSite(), epochs({ to: 3 * HOUR })];
  const first = await site.add('a4_1.csv', rows.slice(0, 240));
  const second = await site.add('a4_2.csv', rows.slice(120));
  expect(await usedFlags(site)).toHaveLength(360);
  await undoImports(site.id, [first.record.id]);
  expect(await usedFlags(site)).toHaveLength(240);
  await undoImports(site.id, [second.record.id]);
  expect(await getSite(site.id)).toMatchObject({ stations: [], baselines: [] });
});

test('float epochs are left out and counted', async () => {
  const site = await testSite();
  expect((await site.add('a4.pos', rtklib([1, 2, 1, 1, 5, 1]))).record).toMatchObject({
    epochs: 6,
    fixed: 4,
    warnings: [],
  });
  expect(await usedFlags(site)).toBe('101101');
});

test('a file with no fixed epoch is used with a warning, until its station has fixed ones', async () => {
  const site = await testSite();
  expect((await site.add('a4_1.pos', rtklib([2, 2, 2]))).record.warnings.join()).toMatch(/No epoch is fixed/);
  expect(await usedFlags(site)).toBe('111');
  await site.add('a4_2.pos', rtklib([1, 1, 1], undefined, undefined, 86_400));
  expect(await usedFlags(site)).toBe('000111');
});

test('a4-a5 is a link once both are rovers, in whichever order they come', async () => {
  const site = await testSite();
  await site.add('a4-a5.csv', plainCsv(hour(0), [0.5, 0, 0]));
  expect(await names(site)).toEqual(['a5']);
  await site.add('s-a5.csv', hour(0));
  expect(await names(site)).toEqual(['a4-a5', 's-a5']);
  await site.add('s-a4.csv', hour(0));
  expect(await names(site)).toEqual(['a4', 'a5']);
  expect(await site.add('a5_2014-092.csv', hour(24))).toMatchObject({ kind: 'stored', baseline: 's-a5' });
});

test('a file far from its station is questioned, and nothing is stored until the user answers', async () => {
  const [site, far] = [await testSite(), plainCsv(hour(1), [130, 240, 3])];
  await site.add('a4_1.csv', hour(0));
  expect(await site.add('a4_2.csv', far)).toMatchObject({
    kind: 'doubt',
    doubt: { station: 'a4', canJoin: true, cause: expect.stringContaining('50.0 m') },
  });
  expect(await listImports(site.id)).toHaveLength(1);
  await site.add('a4_2.csv', far, { retry: { entry: 'a4_2.csv', placement: { kind: 'join' } } });
  expect((await site.verdicts('a4')).at(-1).meanMm[0] - (await site.verdicts('a4'))[0].meanMm[0]).toBeCloseTo(
    30_000,
    -1,
  );
});

test('coordinates of another kind cannot join, but can be a station of their own', async () => {
  const [site, geographic] = [
    await testSite(),
    rtklib([1, 1, 1], 'latitude(deg) longitude(deg) height(m)', '48.780000000 9.180000000 300.0000'),
  ];
  await site.add('a4.csv', hour(1));
  expect(await site.add('a4.pos', geographic)).toMatchObject({
    kind: 'doubt',
    doubt: { canJoin: false, suggestedName: 'a4 2' },
  });
  await site.add('a4.pos', geographic, {
    retry: { entry: 'a4.pos', placement: { kind: 'station', ends: { from: null, to: 'b' } } },
  });
  expect(await names(site)).toEqual(['a4', 'b']);
});

test('numbered files of the same hours are separate antennas', async () => {
  const site = await testSite();
  for (const n of [1, 2, 3]) await site.add(`mast_${n}.csv`, hour(0, { seed: n }));
  await site.add('mast_2_2014-092.csv', hour(24));
  expect(await names(site)).toEqual(['mast_1', 'mast_2', 'mast_3']);
});

test('files still join a renamed station, and an import can be moved to another', async () => {
  const site = await testSite();
  await site.add('a4_1.csv', hour(0));
  await site.edit((edited) => renameStation(edited, 'a4', 'Crest'));
  const { record, baseline } = await site.add('a4_2.csv', hour(1));
  expect(baseline).toBe('Crest');
  await moveImport(site.id, record.id, { from: null, to: 'Toe' });
  expect((await site.verdicts('Crest')).map(({ epochs }) => epochs)).toEqual([30, 30, 30, 30]);
  expect((await site.verdicts('Toe')).map(({ epochs }) => epochs)).toEqual([30, 30, 30, 30]);
});

test('east and north can be swapped afterwards', async () => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 4 * HOUR, noiseMm: 0.1, move: (t) => [t > 3 * HOUR ? 8 : 0, 0, 0] }));
  await site.edit(({ baselines }) => (baselines[0].swapped = true));
  expect((await site.verdicts('a4')).at(-1).meanMm).toEqual([0, 8, 0].map((mm) => expect.closeTo(mm, 0)));
});

test('a growing file stays one import, and its half-written line waits', async () => {
  const [site, text] = [await testSite(), plainCsv(hour(0))];
  expect(
    (await site.add('a4.csv', text.slice(0, text.indexOf('\n', 2000) - 2), { growing: true })).record.warnings,
  ).toEqual([]);
  await site.add('a4.csv', text, { growing: true });
  const whole = await testSite();
  await whole.add('a4.csv', text);
  expect(await listImports(site.id)).toMatchObject([{ epochs: 120 }]);
  expect(await site.seriesCsv()).toBe(await whole.seriesCsv());
});

test('a file that would stretch the site over decades is refused', async () => {
  const site = await testSite();
  await site.add('a4.csv', hour(0));
  const report = await site.add('a5.csv', epochs({ from: 7168 * DAY, to: 7168 * DAY + HOUR }));
  expect(report).toMatchObject({
    kind: 'refused',
    message: expect.stringMatching(/^a5\.csv: it begins on 2033-11-15.*at most 15 years/),
  });
});

test.each([[['a4-a5', 'a4', 'a5']], [['a5', 'a4-a5', 'a4']], [['a4', 'a5', 'a4-a5']]])(
  'a link is not taken for its rover, though all lie near zero: %j',
  async (order) => {
    const site = await testSite();
    for (const [seed, name] of order.entries())
      expect(await site.add(`${name}.csv`, plainCsv(hour(0, { seed }), [0, 0, 0]))).toMatchObject({ kind: 'stored' });
    expect(await names(site)).toEqual(['a4', 'a5']);
  },
);

test('a number before the date, a listed name and a far file of the same times each tell stations apart', async () => {
  const site = await testSite({}, { stations: [{ name: 'dam_01' }, { name: 'dam-crest' }] });
  await site.add('mast_1_2014-091.csv', hour(0));
  await site.add('mast_2_2014-092.csv', hour(24));
  for (const name of ['dam_01.csv', 'dam-crest_01Apr2014.csv', 'rover_1.csv']) await site.add(name, hour(0));
  await site.add('rover_2.csv', plainCsv(hour(0), [110, 200, 3]));
  expect((await names(site)).sort()).toEqual(['dam-crest', 'dam_01', 'mast_1', 'mast_2', 'rover_1', 'rover_2']);
});
