import { expect, test } from 'vitest';
import { LIGHTS } from '../../../../src/core/model/light';
import { noLimits } from '../../../../src/core/model/site';
import { Flag, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { median } from '../../../../src/core/statistics/median';
import { database, keysUnder } from '../../../../src/store/database';
import { importPositions } from '../../../../src/store/fileImport';
import { analyseTopic } from '../../../../src/workers/analysis/analyse';
import { evaluate } from '../../../../src/workers/evaluation/evaluate';
import { rowNamed } from '../../../../src/workers/monitor/rows';
import { snapshotOf } from '../../../../src/workers/monitor/snapshot';
import { explainBlock, stationEnvelope, stationTables } from '../../../../src/workers/monitor/station';
import { stepChunks, resumeBefore } from '../../../../src/workers/monitor/stepper';
import { DAY, HOUR, START_MS, epochs, seriesOf, stepAt } from '../../../support/epochs';
import { letters } from '../../../support/letters';
import { testSite } from '../../../support/monitor';

const at = (second) => START_MS + 1000 * second;
const lines = (csv) => csv.trim().split('\n').slice(1);
const count = async (store, siteId) => (await database()).count(store, keysUnder(siteId));

test.each([
  [300, 900],
  [HOUR, HOUR],
  [DAY, DAY],
  [7 * DAY, DAY],
])('solutions every %d s have blocks of %d s, and a step is red', async (interval, block) => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 120 * interval, interval, move: stepAt(105 * interval, [50, 0, 0]) }));
  const { overview } = await site.analyse();
  expect(overview.rows[0]).toMatchObject({ blockMs: 1000 * block, intervalMs: 1000 * interval, slow: true });
  const verdicts = await site.verdicts('a4');
  expect(verdicts[1].startMs - verdicts[0].startMs).toBe(1000 * block);
  expect(letters(verdicts).replaceAll('-', '')).toMatch(/^[.a]{30,}R{3,}$/);
  expect([...overview.rows[0].runs.lights]).not.toContain(LIGHTS.indexOf('grey'));
});

test('daily solutions give the same exports whole, each in a file of its own, and in a file that grows', async () => {
  const rows = epochs({ from: 200 * DAY, to: 240 * DAY, interval: DAY, move: stepAt(230 * DAY, [30, 0, 0]) });
  const [whole, single, growing] = [await testSite(), await testSite(), await testSite()];
  await whole.add('a4.csv', rows);
  for (let i = 0; i < 40; i++) {
    await single.add(`a4_${(i * 17) % 40}.csv`, [rows[(i * 17) % 40]]);
    if (i % 8 === 0) await single.analyse();
  }
  for (const length of [1, 2, 20, 21, 40]) {
    await growing.add('a4.csv', rows.slice(0, length), { growing: true });
    await growing.analyse();
  }
  for (const other of [single, growing]) {
    expect(await other.blocksCsv()).toBe(await whole.blocksCsv());
    expect(await other.seriesCsv()).toBe(await whole.seriesCsv());
  }
  expect(await (await database()).getAll('imports', keysUnder(growing.id))).toMatchObject([{ epochs: 40 }]);
});

test('the default reference of daily solutions is the median of the first ten', async () => {
  const site = await testSite();
  const rows = epochs({ to: 30 * DAY, interval: DAY });
  await site.add('a4.csv', rows);
  const east = rows.map((row) => Math.round(10 * row[1]) / 10);
  expect((await site.verdicts('a4'))[20].meanMm[0]).toBeCloseTo(east[20] - median(east.slice(0, 10)), 2);
});

test('forty years of daily solutions are a few dozen records, and one more redoes one chunk', async () => {
  const site = await testSite({ method: 'original' });
  const rows = epochs({ from: -30 * 365 * DAY, to: 10 * 365 * DAY, interval: DAY });
  const { timeMs, enuMm } = seriesOf(rows);
  const add = (from, to) => {
    const coordinates = enuMm.map((column) => column.slice(from, to).map((mm) => 1 + mm / 1000));
    const positions = {
      kind: 'local',
      timeMs: timeMs.slice(from, to),
      coordinates,
      fixed: new Uint8Array(to - from).fill(1),
    };
    const ends = { from: null, to: 'a4' };
    return importPositions(site.id, {
      name: `${from}`,
      ends,
      fullEnds: ends,
      positions,
      format: '',
      assumptions: [],
      warnings: [],
    });
  };
  await add(0, rows.length - 1);
  await site.analyse();
  expect(await count('pieces', site.id)).toBeLessThan(60);
  expect(await count('derived', site.id)).toBeLessThan(100);
  await add(rows.length - 1, rows.length);
  expect((await site.analyse()).days).toBe(1);
});

test('a long gap costs nothing, hides no step, and is grey in the export', async () => {
  const site = await testSite();
  await site.add('a4_1.csv', epochs({ to: DAY, interval: 60 }));
  await site.add('a4_2.csv', epochs({ from: 100 * DAY, to: 100.25 * DAY, interval: 60, move: () => [40, 0, 0] }));
  const { days, overview } = await site.analyse();
  expect(days).toBe(12);
  expect(lightOf(overview.rows[0].lastTested)).toBe('red');
  expect(lines(await site.blocksCsv())).toHaveLength(100.25 * 96);
});

test('a station whose rate changes has blocks of each length, under one reference', async () => {
  const site = await testSite();
  const move = stepAt(43 * DAY, [0, 40, 0]);
  await site.add('a4_1.csv', epochs({ to: 40 * DAY, interval: DAY }));
  await site.add('a4_2.csv', epochs({ from: 40 * DAY, to: 42 * DAY, interval: 60, noiseMm: 6 }));
  await site.add('a4_3.csv', epochs({ from: 42 * DAY + HOUR, to: 44 * DAY, interval: HOUR, move }));
  const { plan, overview } = await site.analyse();
  expect((await stationTables(plan, 'a4')).map(({ blockMs }) => blockMs / 1000)).toEqual([DAY, 900, HOUR]);
  expect(overview.rows[0].references).toHaveLength(1);
  expect(letters(await site.verdicts('a4'))).toMatch(/^[.a]{232}-{4}[.a]{23}[aR]{5}R{19}$/);
  expect((await explainBlock(plan, 'a4', at(43.9 * DAY))).verdict.endMs).toBe(at(43 * DAY + 22 * HOUR));
});

test('in a point of mixed rates each station keeps its own blocks', async () => {
  const stations = ['a4', 'a5'].map((name) => ({ name, point: 'pillar' }));
  const site = await testSite({}, { stations });
  const move = stepAt(2.5 * DAY, [30, 0, 0]);
  await site.add('a4.csv', epochs({ to: 3 * DAY, interval: 60, move }));
  await site.add('a5.csv', epochs({ to: 3 * DAY, interval: HOUR, move, seed: 2 }));
  const { plan, overview } = await site.analyse();
  expect(overview.rows.map(({ name, blockMs }) => [name, blockMs / 1000])).toEqual([
    ['a4', 900],
    ['a5', HOUR],
    ['pillar', HOUR],
  ]);
  expect(letters((await snapshotOf(plan)).rows.map(({ verdict }) => verdict))).toBe('RRR');
  expect((await site.analyse()).days).toBe(0);
});

test('a sleeping receiver keeps its light until it is overdue, and then says what it was', async () => {
  const site = await testSite();
  const move = (t) => (t % (6 * HOUR) >= HOUR ? null : [t >= 2 * DAY ? 40 : 0, 0, 0]);
  await site.add('a4.csv', epochs({ to: 3 * DAY, interval: 60, move }));
  await site.add('a5_1.csv', epochs({ from: 2.9 * DAY, to: 3 * DAY, interval: 60 }));
  const { plan, overview } = await site.analyse();
  const [asleep] = (await snapshotOf(plan)).rows;
  expect([lightOf(asleep.verdict), asleep.held, asleep.verdict.endMs]).toEqual(['red', true, at(67 * HOUR)]);
  const [overdue] = (await snapshotOf(plan, overview.rows[0].overdueMs)).rows;
  expect([lightOf(overdue.verdict), overdue.held, lightOf(overdue.lastTested)]).toEqual(['grey', false, 'red']);
});

test('a new reference in the middle of a daily block takes hold with the next solution, and the total is kept', async () => {
  const rebases = [
    { timeMs: at(50.5 * DAY), cause: 'movement', stations: [], comment: '' },
    { timeMs: at(70.5 * DAY), cause: 'antenna', stations: [], comment: '' },
  ];
  const site = await testSite({}, { rebases });
  const move = (t) => [(t >= 40 * DAY ? 30 : 0) + (t > 70.5 * DAY ? 100 : 0), 0, 0];
  await site.add('a4.csv', epochs({ to: 90 * DAY, interval: DAY, noiseMm: 0.5, move }));
  const verdicts = await site.verdicts('a4');
  expect(verdicts.flatMap((verdict, day) => (hasFlag(verdict, Flag.rebased) ? day : []))).toEqual([51, 71]);
  expect(letters(verdicts.slice(51))).not.toContain('R');
  const totals = (await site.analyse()).overview.rows[0].totalOffsetsMm;
  expect(totals.map(({ offsetMm }) => Math.round(offsetMm[0] / 5) * 5)).toEqual([0, 30, 30]);
});

test('slow solutions that stop changing turn grey', async () => {
  const site = await testSite();
  const rows = epochs({ to: 60 * HOUR, interval: HOUR });
  await site.add(
    'a4.csv',
    rows.map((row, i) => (i > 40 ? [row[0], ...rows[40].slice(1)] : row)),
  );
  expect(letters(await site.verdicts('a4'))).toMatch(/^[.a]{41,46}-{14,}$/);
});

test('a wild daily solution shows at every zoom', async () => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 1500 * DAY, interval: DAY, move: (t) => [t === 700 * DAY ? 300 : 0, 0, 0] }));
  const { plan } = await site.analyse();
  for (const reach of [HOUR, 5 * DAY, 700 * DAY]) {
    const { layers } = await stationEnvelope(plan, 'a4', {
      startMs: at(700 * DAY - reach),
      endMs: at(700 * DAY + reach),
    });
    expect(Math.max(...layers.cleaned[0].filter(Number.isFinite))).toBeGreaterThan(290);
  }
});

test('what a source states of its precision reaches the blocks, and PPP the row', async () => {
  const site = await testSite();
  const { timeMs, enuMm } = seriesOf(epochs({ to: 3 * DAY, interval: DAY }));
  const positions = {
    kind: 'local',
    timeMs,
    coordinates: enuMm.map((column) => column.map((mm) => 5 + mm / 1000)),
    fixed: new Uint8Array(3).fill(1),
    statedSMm: [1, 2, NaN].map((mm) => Float32Array.of(mm, mm, 10 * mm)),
    resolutionMm: [0.1, 0.1, 100],
    ppp: true,
  };
  const ends = { from: null, to: 'a4' };
  await importPositions(site.id, {
    name: 'a4',
    ends,
    fullEnds: ends,
    positions,
    format: '',
    assumptions: [],
    warnings: [],
  });
  const { plan, overview } = await site.analyse();
  const { planned } = rowNamed(plan, 'a4');
  const { value } = await stepChunks(planned, await resumeBefore(planned, 0)).next();
  const { statedSMm, resolutionMm } = [...value.blocks][2].intakes[0].block;
  expect(
    [statedSMm[0] / 10, statedSMm[1] / 20, resolutionMm[2] / 100].map((ratio) => Math.abs(ratio - 1) < 0.01),
  ).not.toContain(false);
  expect(statedSMm[2]).toBeNaN();
  expect(overview.rows[0].ppp).toBe(true);
});

test.each([
  ['of one rate', 60],
  ['of mixed rates', HOUR],
])('a difference %s leaves out what both share, and has its own light and limits', async (_, interval) => {
  const limits = { ...noLimits(), alarmMm: [null, null, 8] };
  const site = await testSite({}, { differences: [{ name: 'joint', from: 'a4', to: 'a5', limits }] });
  const shared = (t) => (t >= 1.5 * DAY ? 25 : 0);
  await site.add('a4.csv', epochs({ to: 3 * DAY, interval: 60, noiseMm: 1, move: (t) => [shared(t), 0, 0] }));
  await site.add(
    'a5.csv',
    epochs({ to: 3 * DAY, interval, noiseMm: 1, seed: 2, move: (t) => [shared(t), 0, t >= 2.5 * DAY ? 15 : 0] }),
  );
  const verdicts = await site.verdicts('joint');
  expect(letters(verdicts.filter(({ startMs }) => startMs < at(2.5 * DAY)))).toMatch(/^[.a]{60,}$/);
  const last = verdicts.at(-1);
  expect([
    Math.abs(last.meanMm[0]) < 3,
    Math.abs(last.meanMm[2] - 15) < 3,
    hasFlag(last, Flag.displacementAlarm),
  ]).toEqual([true, true, true]);
  expect((await site.analyse()).overview.rows[2].difference).toEqual({ from: 'a4', to: 'a5' });
  expect(lines(await site.seriesCsv()).filter((line) => line.startsWith('joint,'))).toHaveLength((3 * DAY) / interval);
});

test('the evaluation and the analysis say when they need faster data', async () => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 30 * HOUR, interval: HOUR }));
  await site.add('a5.csv', epochs({ to: 30 * DAY, interval: DAY }));
  const { plan } = await site.analyse();
  const window = { startMs: at(0), endMs: at(DAY) };
  const study = (topic, station) =>
    analyseTopic(plan.site, topic, { station, window, components: [0] }, at(DAY), () => {});
  await expect(evaluate({ site: plan.site, name: 'a4', period: window }, 'original', () => {})).rejects.toThrow(
    /a4.*faster data/,
  );
  await expect(study('methods', 'a4')).rejects.toThrow('one epoch a minute');
  await expect(study('series', 'a5')).rejects.toThrow('one epoch an hour');
  expect((await study('series', 'a4')).figures).toHaveLength(2);
});
