import { expect, test, vi } from 'vitest';
import { Random } from '../../../../src/core/simulation/random';
import { lightOf } from '../../../../src/core/model/verdict';
import { listDerived } from '../../../../src/store/derived';
import { undoImports } from '../../../../src/store/imports';
import { deleteSite } from '../../../../src/store/sites';
import { exportBlocks } from '../../../../src/workers/monitor/exports';
import { stationEnvelope } from '../../../../src/workers/monitor/station';
import { surveyResults } from '../../../../src/workers/monitor/survey';
import { DAY, HOUR, START_MS, epochs, stepAt } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';

const rowsOf = (seed, to) => epochs({ to, interval: 60, seed, move: stepAt(2.02 * DAY, [20, 0, 0]) });
const within = (rows, from, to) => rows.filter(([second]) => second >= from && second < to);
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

async function shownOf(site) {
  const { plan, latest } = await site.refresh();
  const envelope = await stationEnvelope(plan, 'a4', { startMs: START_MS, endMs: START_MS + 3 * DAY * 1000 });
  return { blocks: await (await exportBlocks(plan)).text(), envelope, latest };
}

test.each([
  ['two stations', {}, 1],
  ['a point', { stations: ['a4', 'a5'].map((name) => ({ name, point: 'pillar' })) }, 2],
])('%s: whatever comes and goes around midnight, the results are those of one import', async (_, fields, seed) => {
  const random = new Random(seed);
  const pick = (count) => Math.floor(random.uniform() * count);
  const rows = { a4: rowsOf(1, 3 * DAY), a5: rowsOf(2, 3 * DAY) };
  const site = await testSite({}, structuredClone(fields));
  const files = new Map();
  const add = async (station, from, to, name = `${station}_${files.size + 10_000 * from}.csv`) => {
    const part = within(rows[station], from, to);
    const { record } = await site.add(name, part, { growing: name === `${station}.csv` });
    if (record) files.set(record.id, { station, part });
  };
  const start = 1.85 * DAY - 24 * 60;
  for (const station of ['a4', 'a5']) await add(station, 0, start);

  for (let now = start, round = 0; round < 12; round++) {
    const until = now + [HOUR, 7 * 60, HOUR / 2, 2 * HOUR][pick(4)];
    await add('a5', start, until, 'a5.csv');
    const action = pick(6);
    if (action === 0) await add('a4', now - HOUR, until);
    else if (action === 1 && files.size > 3) {
      const id = [...files.keys()].at(-1);
      await undoImports(site.id, [id]);
      files.delete(id);
    } else if (action !== 2) await add('a4', now, until);
    now = until;
    const shown = await shownOf(site);
    if (round % 3 !== 2) continue;
    const whole = await testSite({}, structuredClone(fields));
    for (const station of ['a4', 'a5'])
      await whole.add(`${station}.csv`, [
        ...new Set([...files.values()].flatMap((file) => (file.station === station ? file.part : []))),
      ]);
    expect(shown).toEqual(await shownOf(whole));
  }
});

test('one more hour reads no earlier epochs, needs no pool, and leaves nothing stale behind', async () => {
  const [site, rows] = [await testSite(), rowsOf(1, 3 * DAY)];
  await site.add('a4.csv', within(rows, 0, 2 * DAY - 2 * HOUR));
  await site.refresh();
  const reads = vi.spyOn(IDBObjectStore.prototype, 'getAll');
  let shown;
  for (let from = 2 * DAY - 2 * HOUR; from < 2 * DAY + 4 * HOUR; from += HOUR) {
    await site.add(`a4_${from}.csv`, within(rows, from, from + HOUR));
    reads.mockClear();
    shown = await site.refresh();
    expect(shown.firstMissing).toEqual([-1]);
    expect(reads.mock.contexts.map(({ name }) => name)).not.toContain('pieces');
  }
  reads.mockRestore();
  expect(lightOf(shown.latest.rows[0].verdict)).toBe('red');

  await vi.waitFor(async () => expect(await listDerived(site.id, 'checkpoint')).toHaveLength(1));
  await pause(10);
  const stored = await listDerived(site.id);
  expect(await surveyResults(shown.plan)).toEqual([-1]);
  expect(await listDerived(site.id)).toEqual(expect.arrayContaining(stored));
});

test('many days are left to the pool', async () => {
  const site = await testSite();
  await site.add('a4.csv', rowsOf(1, 3 * DAY));
  expect(await site.refresh()).toMatchObject({ firstMissing: [0], overview: { complete: true } });
});

test('a state that is stored late does not outlive its site', async () => {
  const [kept, deleted] = [await testSite(), await testSite()];
  for (const site of [deleted, kept]) {
    await site.add('a4.csv', rowsOf(1, HOUR));
    await site.refresh();
  }
  await deleteSite(deleted.id);
  await vi.waitFor(async () => expect(await listDerived(kept.id, 'tail')).toHaveLength(1));
  expect(await listDerived(deleted.id)).toEqual([]);
});
