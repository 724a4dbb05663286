import { expect, test, vi } from 'vitest';
import { readCatalogue } from '../../../src/store/catalogue';
import { database, keysUnder } from '../../../src/store/database';
import { listImports, moveImport, undoImports } from '../../../src/store/imports';
import { importFiles } from '../../../src/workers/monitor/importFile';
import { DAY, HOUR, epochs, plainCsv } from '../../support/epochs';
import { testSite } from '../../support/monitor';

const hour = (n, options) => epochs({ from: n * HOUR, to: (n + 1) * HOUR, interval: 600, ...options });
const dropped = (name, text) => ({ name, file: new Blob([text]), options: {} });
const sorted = (values) => values.map((value) => JSON.stringify(value)).sort();

async function expectAsStored(siteId, read = readCatalogue) {
  const listed = [...(await read(siteId))].flatMap(([baselineId, own]) => {
    expect(own.map(({ record }) => record.baselineId)).toEqual(own.map(() => baselineId));
    return own;
  });
  expect(sorted(listed.map(({ record }) => record))).toEqual(sorted(await listImports(siteId)));
  const keys = await (await database()).getAllKeys('pieces', keysUnder(siteId));
  expect(sorted(listed.flatMap(({ pieces }) => pieces))).toEqual(sorted(keys));
}

test('the writer and another worker both follow adding, growing, moving and undoing', async () => {
  vi.resetModules();
  const other = await import('../../../src/store/catalogue');
  const site = await testSite();
  const ids = [];
  const add = async (...file) => void ids.push((await site.add(...file)).record.id);
  const steps = [
    () => add('a4_1.csv', hour(0)),
    () => add('a4_2.csv', epochs({ from: DAY, to: 9 * DAY, interval: HOUR })),
    () => add('a5.csv', hour(23), { growing: true }),
    () => add('a5.csv', [...hour(23), ...hour(24)], { growing: true }),
    () => moveImport(site.id, ids[0], { from: null, to: 'a5' }),
    () => undoImports(site.id, [ids[1]]),
  ];
  for (const step of steps) {
    await step();
    await expectAsStored(site.id);
    await expectAsStored(site.id, other.readCatalogue);
  }
});

test('a reader that the log has left behind reads everything again', async () => {
  const [site, busy] = [await testSite(), await testSite()];
  await site.add('a4_1.csv', hour(0));
  await readCatalogue(site.id);
  const { record } = await site.add('a4_2.csv', hour(1));
  const files = Array.from({ length: 600 }, (_, n) => dropped(`b4_${n}.csv`, plainCsv(hour(n))));
  await importFiles(busy.id, files);
  expect((await (await database()).getAll('changes')).map(({ id }) => id)).not.toContain(record.id);
  await expectAsStored(site.id);
  await expectAsStored(busy.id);
});

test('of files that are stored together, each sees the others, and a refused one takes none along', async () => {
  const site = await testSite();
  const reports = await importFiles(site.id, [
    dropped('a4_1.csv', plainCsv(hour(0))),
    dropped('a4_2.csv', plainCsv(hour(1))),
    dropped('a4_3.csv', plainCsv(hour(1))),
    dropped('a4_4.csv', plainCsv(hour(2), [150, 200, 3])),
    dropped('a4_5.csv', plainCsv(hour(45 * 365 * 24))),
    dropped('a4_6.csv', plainCsv(hour(3))),
  ]);
  expect(reports.map(([{ kind }]) => kind)).toEqual(['stored', 'stored', 'unchanged', 'doubt', 'refused', 'stored']);
  expect((await listImports(site.id)).map(({ name }) => name)).toEqual(['a4_1.csv', 'a4_2.csv', 'a4_6.csv']);
  await expectAsStored(site.id);
});

test.each(['pieces', 'imports'])('a write to the %s that fails leaves nothing of its file', async (name) => {
  const site = await testSite();
  await site.add('a4_1.csv', hour(0));
  const { put } = IDBObjectStore.prototype;
  const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...given) {
    if (this.name === name) throw new DOMException('', 'QuotaExceededError');
    return put.apply(this, given);
  });
  expect((await site.add('a4_2.csv', hour(1))).message).toContain('storage is full');
  full.mockRestore();
  expect(await listImports(site.id)).toHaveLength(1);
  await expectAsStored(site.id);
});
