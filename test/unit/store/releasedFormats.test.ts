import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { openDB } from 'idb';
import { beforeAll, expect, test } from 'vitest';
import { newSite } from '../../../src/core/model/site';
import { applySiteFile, readSiteFile } from '../../../src/formats/siteFile';
import { listAlarms } from '../../../src/store/alarms';
import { listOrphans } from '../../../src/store/backupOrphans';
import { database } from '../../../src/store/database';
import { getPreference } from '../../../src/store/preferences';
import { listRecordings } from '../../../src/store/recordings';
import { getSite, listSites } from '../../../src/store/sites';
import { analyseJob } from '../../../src/workers/monitor/analyse';
import { exportSeries } from '../../../src/workers/monitor/exports';
import { importFile } from '../../../src/workers/monitor/importFile';
import { snapshotOf } from '../../../src/workers/monitor/snapshot';
import { planSite } from '../../../src/workers/monitor/plan';
import { VERSION_AT, contentsOf, restore } from '../../support/backup';

const fixture = (name) => readFileSync(new URL(`../../fixtures/version-1/${name}`, import.meta.url));

const dump = JSON.parse(fixture('database.json'), (_key, value) =>
  value?.base64 ? new globalThis[value.type](Uint8Array.from(Buffer.from(value.base64, 'base64')).buffer) : value,
);
const { id } = dump.sites.records[0].value;

beforeAll(async () => {
  const released = await openDB('stillpoint', 1, {
    upgrade(db) {
      for (const [name, { keyPath, records }] of Object.entries(dump)) {
        const store = db.createObjectStore(name, { keyPath });
        for (const { key, value } of records) store.add(value, key);
      }
    },
  });
  released.close();
});

async function expectWholeSite(siteId) {
  const plan = await planSite(siteId);
  for (const job of plan.jobs) await analyseJob(job, 0, () => {});
  const { verdict } = (await snapshotOf(plan)).rows.find(({ name }) => name === 'a5');
  expect(verdict.lights[0]).toBe('red');
  expect(Math.abs(verdict.meanMm[0] - 40)).toBeLessThan(10);
  const series = await (await exportSeries(plan, () => {})).text();
  // The fixture is the export that the release itself made of this site.
  expect(series === gunzipSync(fixture('series.csv.gz')).toString()).toBe(true);
  expect((await listAlarms(siteId))[0].acknowledged.comment).toBe('Cable unplugged while clearing snow');
  expect(await listRecordings(siteId)).toMatchObject([{ station: 'a4' }]);
}

test('a database of version 1 opens whole', async () => {
  expect(await getPreference('site')).toBe(id);
  await expectWholeSite(id);
});

test('a backup of version 1 opens whole', async () => {
  const site = await restore(fixture('roof.stillpoint'));
  await expectWholeSite(site.id);
  expect(await contentsOf(site.id)).toEqual(await contentsOf(id));
});

test('a site file of version 1 opens whole', async () => {
  const site = newSite(id, '');
  applySiteFile(site, readSiteFile('roof.site.json', fixture('roof.site.json')));
  expect(site).toEqual({ ...(await getSite(id)), simulated: false, baselines: [] });
});

test('a newer backup and a newer site file are refused, and change nothing', async () => {
  const before = await listSites();
  const backup = fixture('roof.stillpoint');
  backup.writeUInt32LE(99, VERSION_AT);
  await expect(restore(backup)).rejects.toThrow('version 99, which is newer');
  const newer = JSON.stringify({ ...JSON.parse(fixture('roof.site.json')), version: 99, name: 'Other' });
  const [report] = await importFile(id, 'roof.site.json', new Blob([newer]));
  expect(report.message).toContain('version 99, which is newer');
  expect(await listSites()).toEqual(before);
  expect(await listOrphans()).toEqual([]);
});

test('a newer database is refused, and not touched', async () => {
  const everything = async (db) => [
    db.version,
    await Promise.all([...db.objectStoreNames].map((name) => db.getAll(name))),
  ];
  await database();
  const newer = await openDB('stillpoint', 99, { upgrade: (db) => db.createObjectStore('future').add('kept', 1) });
  const before = await everything(newer);
  await expect(listSites()).rejects.toThrow('stored by a newer version');
  await expect(restore(fixture('roof.stillpoint'))).rejects.toThrow('stored by a newer version');
  expect(await everything(newer)).toEqual(before);
});
