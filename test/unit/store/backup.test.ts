import 'fake-indexeddb/auto';
import { crc32 } from '../../../src/formats/intake/crc32';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/basics/errors';
import { BackupWriter } from '../../../src/formats/backup/backupFile';
import { addAlarm } from '../../../src/store/alarms';
import { discardOrphan, listOrphans } from '../../../src/store/backupOrphans';
import { newId } from '../../../src/store/database';
import { appendEpochs, listImports, undoImports } from '../../../src/store/imports';
import { storeChunk } from '../../../src/store/recordings';
import { createSite, deleteSite, getSite, listSites } from '../../../src/store/sites';
import { importFile } from '../../../src/workers/monitor/importFile';
import { DAY, START_MS, epochs, plainCsv, seriesOf } from '../../support/epochs';
import { VERSION_AT, backupOf, contentsOf, restore } from '../../support/backup';

function live(siteId, from, to) {
  const { timeMs, enuMm, quality } = seriesOf(epochs({ from, to }));
  const positions = { kind: 'local', timeMs, coordinates: enuMm, fixed: quality.fill(1) };
  return appendEpochs(siteId, { from: null, to: 'r1' }, positions, 'Receiver');
}

const record = (siteId, second, bytes = Uint8Array.of(1, 2, second)) =>
  storeChunk(siteId, 'r1', { startMs: START_MS + 1000 * second, endMs: START_MS + 1000 * (second + 1), bytes });

async function fullSite(name = 'Dam') {
  const { id } = await createSite(name);
  for (const station of ['a4', 'a5'])
    await importFile(id, `${station}.csv`, new Blob([plainCsv(epochs({ to: 2 * DAY, interval: 600 }))]));
  await live(id, 0, 600);
  for (let second = 0; second < 70; second++) await record(id, second);
  const times = { onsetMs: START_MS, confirmedMs: START_MS, lastMs: START_MS };
  const acknowledged = { atMs: START_MS, comment: 'Höhe geprüft 👍\n{"$number":"1"}' };
  await addAlarm(id, {
    id: 'a',
    kind: 'limit',
    subject: 'a4',
    ...times,
    sizeMm: [NaN, -0, 1 / 3],
    reason: '',
    acknowledged,
  });
  return id;
}

test('a site comes back exactly, beside the one that it was made from', async () => {
  const id = await fullSite('Weir');
  const [before, bytes] = [await contentsOf(id), await backupOf(id)];
  expect([before.imports.length, before.pieces.length, before.recordings.length]).toEqual([3, 5, 70]);
  const copies = [await restore(bytes), await restore(bytes)];
  expect(copies.map(({ name }) => name)).toEqual(['Weir (restored)', 'Weir (restored 2)']);
  for (const site of [...copies, { id }]) expect(await contentsOf(site.id)).toEqual(before);
  await deleteSite(id);
  expect((await backupOf((await restore(bytes)).id)).length).toBe(bytes.length);
});

test('a site without data comes back', async () => {
  const { id } = await createSite('Empty', { stations: [{ name: 'a1', x: 1, y: 2 }] });
  expect(await contentsOf((await restore(await backupOf(id))).id)).toEqual(await contentsOf(id));
});

test('live data is stored during a backup, which holds the site as it stood at the start', async () => {
  const id = await fullSite();
  const before = await contentsOf(id);
  let [stored, storedMidway, arriving] = [false, false, undefined];
  const bytes = await backupOf(id, () => {
    storedMidway = stored;
    arriving ??= Promise.all([live(id, 600, 7200), record(id, 71)]).then(() => (stored = true));
  });
  expect(storedMidway).toBe(true);
  expect(await contentsOf((await restore(bytes)).id)).toEqual(before);
});

test('a backup starts over if an import is undone before its turn', async () => {
  const id = await fullSite();
  const [, second] = await listImports(id);
  let undoing;
  const bytes = await backupOf(id, () => (undoing ??= undoImports(id, [second.id])));
  const restored = await contentsOf((await restore(bytes)).id);
  expect(restored.imports).toHaveLength(2);
  expect(restored).toEqual(await contentsOf(id));
});

test('every cut and every flipped bit is refused, and no site appears', async () => {
  const bytes = await backupOf(await fullSite());
  const sites = await listSites();
  const place = fc.oneof(
    fc.nat(40),
    fc.nat(bytes.length - 1),
    fc.nat(30).map((back) => bytes.length - 1 - back),
  );
  await fc.assert(
    fc.asyncProperty(place, fc.nat(7), async (at, bit) => {
      const flipped = Buffer.from(bytes);
      flipped[at] ^= 1 << bit;
      await expect(restore(flipped)).rejects.toThrow(InputError);
      await expect(restore(bytes.subarray(0, at))).rejects.toThrow(/cut short|not a Stillpoint backup|empty/);
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(await listSites()).toEqual(sites);
});

test('a backup that has lost a whole record is refused', async () => {
  const bytes = await backupOf(await fullSite());
  const after = (at) => at + 8 + bytes.readUInt32LE(at);
  const second = after(VERSION_AT + 4);
  expect(bytes.readUInt32LE(second + 4)).toBe(crc32(bytes.subarray(second + 8, after(second))));
  await expect(restore(Buffer.concat([bytes.subarray(0, second), bytes.subarray(after(second))]))).rejects.toThrow(
    /dam\.stillpoint, byte \d+: the backup is damaged \(records are missing/,
  );
});

test('records with right checksums and a wrong content are refused', async () => {
  const id = await fullSite();
  const [site, { imports, pieces }] = [await getSite(id), await contentsOf(id)];
  const written = (...entries) => {
    const parts = [];
    const writer = new BackupWriter((bytes) => parts.push(bytes));
    for (const [store, value] of entries) writer.add(store, value);
    writer.close();
    return restore(Buffer.concat(parts));
  };
  const short = { ...pieces[0], quality: new Uint8Array(1) };
  await expect(written()).rejects.toThrow('holds no site');
  await expect(written(['sites', { ...site, stations: 4 }])).rejects.toThrow('record.stations');
  await expect(written(['sites', site], ['preferences', {}])).rejects.toThrow('damaged (store');
  await expect(written(['sites', site], ['pieces', pieces[0]])).rejects.toThrow('does not belong');
  await expect(written(['sites', site], ['imports', imports[0]], ['pieces', short])).rejects.toThrow(
    'differ in length',
  );
});

test('what a failed restore has stored is found and discarded, and nothing else', async () => {
  const id = await fullSite();
  await record(id, 80, new Uint8Array(17_000_000));
  const [bytes, orphan] = [await backupOf(id), newId()];
  bytes[bytes.length - 1] ^= 1;
  await expect(restore(bytes, orphan)).rejects.toThrow('Nothing was restored');
  expect(await listOrphans()).toEqual([orphan]);
  await Promise.all([discardOrphan(orphan), discardOrphan(id)]);
  expect(await listOrphans()).toEqual([]);
  expect(await listImports(id)).toHaveLength(3);
});
