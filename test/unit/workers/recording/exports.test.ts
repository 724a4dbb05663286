import 'fake-indexeddb/auto';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { renameStation } from '../../../../src/core/model/joining';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../../src/core/basics/time';
import { ubxFrame } from '../../../../src/formats/ubx/codec';
import { joinBytes } from '../../../../src/formats/ubx/framer';
import { deleteRecording, listRecordings, storeChunk, trimRecordings } from '../../../../src/store/recordings';
import { createSite, deleteSite, updateSite } from '../../../../src/store/sites';
import { exportRinex, exportUbx, writeHours } from '../../../../src/workers/recording/exports';
import { importUbxLog } from '../../../../src/workers/monitor/importLog';
import { writeWhole } from '../../../../src/workers/wholeFile';
import { fakeFolder } from '../../../support/folder';
import { hasShared } from '../../../support/shared';
import { readObservations } from '../../formats/rinex/rinexReader';
import { START_MS, ascii, framesOf, realLog, simulatedLog } from '../../receiver/support';

const OPTIONS = { version: '2.11', intervalSeconds: 0 };
const LOG = joinBytes([ascii('a header\n'), simulatedLog('r1', 150)]);

const bytesOf = async ({ blob }) => new Uint8Array(await blob.arrayBuffer());
const filesOf = async (result) =>
  Object.fromEntries(Object.entries(unzipSync(await bytesOf(result))).map(([name, bytes]) => [name, strFromU8(bytes)]));

async function siteWith(...logs) {
  const { id } = await createSite('Roof');
  for (const [station, bytes] of logs) await importUbxLog(id, station, 'log.ubx', bytes);
  return id;
}

test('a log comes back byte for byte, also when it was added twice', async () => {
  const siteId = await siteWith(['a4', LOG]);
  const again = await importUbxLog(siteId, 'a4', 'log.ubx', LOG);
  expect(again).toMatchObject({
    positions: undefined,
    summary: expect.stringMatching(/stored already.*150 epochs/),
    warnings: [],
  });
  expect(await listRecordings(siteId)).toEqual([{ station: 'a4', startMs: START_MS, endMs: START_MS + 149_001 }]);
  expect(Buffer.compare(await bytesOf(await exportUbx({ siteId })), LOG)).toBe(0);
});

test('a time range is cut to the epoch, and still has its ephemerides', async () => {
  const selection = { siteId: await siteWith(['a4', LOG]), startMs: START_MS + 58_000, endMs: START_MS + 63_000 };
  expect(framesOf(await bytesOf(await exportUbx(selection))).filter(({ type }) => type === 0x0215)).toHaveLength(5);
  const [observations, navigation] = Object.values(await filesOf(await exportRinex(selection, OPTIONS)));
  expect(readObservations(observations).map(({ time }) => time[5])).toEqual([58, 59, 0, 1, 2]);
  expect(navigation.split('\n').length).toBeGreaterThan(6 * 8);
  await expect(exportRinex({ ...selection, startMs: START_MS + DAY_MS, endMs: undefined }, OPTIONS)).rejects.toThrow(
    'Nothing was recorded',
  );
});

test('every station and recorded day gets its files, under the present name of the station', async () => {
  const siteId = await siteWith(
    ['a4', LOG],
    ['a4', simulatedLog('r1', 20, START_MS + 3 * DAY_MS)],
    ['s', simulatedLog('base', 20)],
  );
  await updateSite(siteId, (site) => {
    site.stations = [{ name: 'a4', antennaType: 'ANN-MS' }];
    site.baselines = [{ id: 'b', from: 's', to: 'a4', frame: { kind: 'local', origin: [0, 0, 0] } }];
    renameStation(site, 'a4', 'pier');
  });
  const files = await filesOf(await exportRinex({ siteId }, OPTIONS));
  const stems = ['pier_2024-02-04_1000', 'pier_2024-02-07_1000', 's_2024-02-04_1000'];
  expect(Object.keys(files)).toEqual(stems.flatMap((stem) => [`${stem}.24o`, `${stem}.24n`]));
  expect(files[`${stems[0]}.24o`]).toContain('ANN-MS');
});

test('hourly files hold each epoch once, and never stand empty under their name', async () => {
  const siteId = await siteWith(['a4', simulatedLog('r1', 60, START_MS - 20_000)]);
  const folder = fakeFolder();
  const { files } = folder;
  const names = await writeHours(
    folder,
    siteId,
    { station: 'a4', startMs: START_MS - 5 * HOUR_MS, endMs: START_MS + 5 * HOUR_MS },
    OPTIONS,
  );
  expect(names.filter((name) => name.endsWith('o')).map((name) => readObservations(files[name]).length)).toEqual([
    20, 40,
  ]);
  expect(Object.keys(files)).toEqual(names);
  expect(folder.seenEmpty.filter((name) => !name.endsWith('.part'))).toEqual([]);
});

test('where the browser cannot rename a file, it is written in place', async () => {
  const folder = fakeFolder({ canMove: false });
  await writeWhole(folder, 'a4.26o', new Blob(['text']));
  expect(folder.files).toEqual({ 'a4.26o': 'text' });
});

test('retention counts back from each station’s last epoch, and spares hours that are still needed', async () => {
  const siteId = await siteWith();
  const lastDays = { a4: 10, dead: 2, needed: 10 };
  for (const [station, last] of Object.entries(lastDays)) {
    for (let day = 0; day <= last; day++) {
      const startMs = START_MS + day * DAY_MS;
      await storeChunk(siteId, station, { startMs, endMs: startMs + 1, bytes: Uint8Array.of(day) });
    }
  }
  await trimRecordings(siteId, 3.5 * DAY_MS, async (station) => (station === 'needed' ? START_MS + DAY_MS : Infinity));
  expect((await listRecordings(siteId)).map(({ startMs }) => (startMs - START_MS) / DAY_MS)).toEqual([7, 0, 1]);
});

test('many small chunks are read in the order in which they were recorded', async () => {
  const siteId = await siteWith();
  const values = Array.from({ length: 200 }, (_, i) => i);
  await Promise.all(
    values.map((i) =>
      storeChunk(siteId, 'a4', {
        startMs: START_MS + (i >> 1),
        endMs: START_MS + (i >> 1) + 1,
        bytes: Uint8Array.of(i),
      }),
    ),
  );
  expect([...(await bytesOf(await exportUbx({ siteId })))]).toEqual(values);
});

test('deleting spares what is later and what belongs to another station', async () => {
  const siteId = await siteWith(['a4', LOG], ['a5', LOG]);
  await deleteRecording(siteId, 'a4', START_MS + 90_000);
  expect((await listRecordings(siteId)).map(({ startMs }) => startMs)).toEqual([START_MS + MINUTE_MS, START_MS]);
});

test('a log without a date, and a deleted site, store nothing', async () => {
  const siteId = await siteWith();
  await expect(importUbxLog(siteId, 'a4', 'cold.ubx', ubxFrame(0x0501, [6, 1]))).rejects.toThrow(
    'cold.ubx: no message in it gives a date',
  );
  await deleteSite(siteId);
  await expect(importUbxLog(siteId, 'a4', 'log.ubx', LOG)).rejects.toThrow('deleted');
  expect(await listRecordings(siteId)).toEqual([]);
});

describe.skipIf(!hasShared)('real logs', () => {
  test.each([
    ['rtklib_20080526.ubx', /242 epochs of raw observations, 18 GPS ephemerides, 0 fixed/],
    ['qzsl6tool_20230919.ubx', /36 epochs of raw observations, 9 GPS ephemerides, 0 fixed/],
    ['gpsd_neo-m8t.log', /39 epochs.*no complete GPS ephemeris/],
    ['pyUBX_relposned1.bin', /2020-02-27.*3 fixed RTK positions/],
    ['gpsd_neo-m8p_relposned0.log', /neither raw observations nor fixed/],
  ])('%s', async (name, expected) => {
    const siteId = await siteWith();
    const { summary, warnings } = await importUbxLog(siteId, 'a4', name, realLog(name));
    expect([summary, ...warnings].join(' ')).toMatch(expected);
    expect(Buffer.compare(await bytesOf(await exportUbx({ siteId })), realLog(name))).toBe(0);
  });

  test('a whole log gives all of its epochs, also the first, which is stamped before the second', async () => {
    const siteId = await siteWith(['a4', realLog('rtklib_20080526.ubx')]);
    expect(readObservations(Object.values(await filesOf(await exportRinex({ siteId }, OPTIONS)))[0])).toHaveLength(242);
  });
});
