import { expect, test } from 'vitest';
import { roversOf } from '../../../src/core/model/stations';
import { applySiteFile, encodingWarnings, readSiteFile } from '../../../src/formats/siteFile';
import { listImports } from '../../../src/store/imports';
import { getSite, updateSite } from '../../../src/store/sites';
import { importFile } from '../../../src/workers/monitor/importFile';
import { renameStation } from '../../../src/core/model/joining';
import { testSite } from '../../support/monitor';
import { SEVERAL, ginan } from '../formats/layouts';

async function siteWith(...files) {
  const { id } = await testSite();
  const add = (name, text, options) => importFile(id, name, new Blob([text]), options);
  for (const file of files) await add(...file);
  return { id, add, names: async () => roversOf(await getSite(id)).map(({ name }) => name) };
}
const on = (date, eastM = 1.0001) => `gpst,e_m,n_m,u_m\n${date}T12:00:00,${eastM},2.0001,3.0001\n`;
const siteFile = (fields) => ['a.site.json', JSON.stringify({ version: 1, ...fields })];

test.each([
  ['a year between words', ['W3_2020_hourly.csv', 'W3_2021_hourly.csv'], ['W3_hourly']],
  ['a number that is not the data’s year', ['pt_2001_top.csv', 'pt_2002_top.csv'], ['pt_2001_top', 'pt_2002_top']],
  ['case', ['Weir.csv', 'WEIR.csv'], ['Weir']],
  ['Unicode form and outer spaces', ['Süd.csv', ' Su\u0308d .csv'], ['Süd']],
])('%s', async (_, [one, other], names) =>
  expect(await (await siteWith([one, on('2020-12-31')], [other, on('2021-01-01')])).names()).toEqual(names),
);

test('a name in another case with other positions for the same times is questioned', async () => {
  const site = await siteWith(['weir.csv', on('2021-01-01')]);
  expect(await site.add('Weir.csv', on('2021-01-01', 1.0301))).toMatchObject([
    { kind: 'doubt', doubt: { station: 'weir', canJoin: true } },
  ]);
});

test('stations that are stored apart stay apart, and one named with its year takes the next year’s file', async () => {
  const site = await siteWith(['a.csv', on('2020-01-01')], ['b.csv', on('2020-01-01')], ['c.csv', on('2020-06-01')]);
  await updateSite(site.id, (edited) => {
    edited.stations[1].name = edited.baselines[1].to = 'A';
    renameStation(edited, 'c', 'W3_2020_hourly');
  });
  const reached = async (name, date) => (await site.add(name, on(date)))[0].baseline;
  expect([await reached('A.csv', '2020-01-02'), await reached('a.csv', '2020-01-02')]).toEqual(['A', 'a']);
  expect([
    await reached('W3_2020_hourly.csv', '2020-06-02'),
    await reached('W3_2021_hourly.csv', '2021-06-02'),
  ]).toEqual(['W3_2020_hourly', 'W3_2020_hourly']);
});

test('a site file’s names find their stations and points in any spelling', async () => {
  const stations = [
    { name: 'WEIR', point: ' Gate ' },
    { name: 'Crest', point: 'gate', neighbour: 'Weir' },
  ];
  const site = await siteWith(['weir.csv', on('2021-01-01')], siteFile({ stations }), ['crest.csv', on('2021-01-01')]);
  expect((await getSite(site.id)).stations).toEqual([
    { name: 'weir', point: 'Gate' },
    { name: 'Crest', point: 'Gate', neighbour: 'weir' },
  ]);
});

test('a site file that lists two spellings keeps both', async () => {
  const site = await getSite((await siteWith()).id);
  applySiteFile(
    site,
    readSiteFile('a.site.json', Buffer.from(siteFile({ stations: [{ name: 'a' }, { name: 'A' }] })[1])),
  );
  expect(site.stations).toEqual([{ name: 'a' }, { name: 'A' }]);
});

test('a site file in an older code page is read with a warning that shows the result', () => {
  const text = siteFile({ name: 'Brücke' })[1];
  expect(encodingWarnings(Buffer.from(text, 'latin1'))).toEqual([expect.stringMatching(/Windows-1252.*“Brücke”/)]);
  expect([Buffer.from(text), Buffer.from(`\uFEFF${text}`, 'utf16le')].flatMap(encodingWarnings)).toEqual([]);
});

test('a site file with a warning limit above its alarm limit opens, as in the release, and says so', async () => {
  const limits = { warningMm: [9, null, null], alarmMm: [5, null, null] };
  const [report] = await (await siteWith()).add(...siteFile({ stations: [{ name: 'weir', limits }] }));
  expect(report).toMatchObject({ kind: 'site', warnings: [expect.stringMatching(/“weir”: .*9 mm, is above/)] });
});

test('a table’s stations are stored each as its own import, and one far from its place is asked about alone', async () => {
  const site = await siteWith(['export.csv', SEVERAL['long.csv']]);
  expect(await site.names()).toEqual(['L', 'R']);
  const later = SEVERAL['wide.csv'].replaceAll('03-14', '03-15').replaceAll(',11.', ',31.');
  const [stored, doubt] = await site.add('later.csv', later);
  expect([stored.baseline, doubt.doubt.station]).toEqual(['L', 'R']);
  const retry = { entry: doubt.name, placement: { kind: 'station', ends: { from: null, to: 'Q' } } };
  expect(await site.add('later.csv', later, { retry })).toMatchObject([{ kind: 'stored', baseline: 'Q' }]);
  expect(
    await site.add('third.csv', 'point,gpst,e_m,n_m,u_m\nL,2021-03-16T00:00:00,1.0001,2.0001,3.0001\n'),
  ).toMatchObject([{ baseline: 'L' }]);
});

test('a known layout names its station, and is labelled as PPP', async () => {
  const site = await siteWith(['run7.POS', ginan(14, 0)]);
  expect([await site.names(), await listImports(site.id)]).toMatchObject([
    ['DAM1'],
    [{ format: 'Ginan POS (PPP)', ppp: true }],
  ]);
});

test('a station that was begun with offsets goes on with them', async () => {
  const site = await siteWith(['DAM1.csv', on('2021-03-13', 0.0001).replace('2.0001,3.0001', '0.0002,0.0003')]);
  const text = ginan(14, 0).replace('*YYYY-MM-DDTHH:MM:SS.SSS', 'Time system: GPS\n$&');
  expect(await site.add('DAM1.POS', text)).toMatchObject([
    { kind: 'stored', record: { warnings: [expect.stringMatching(/offsets are used/)] } },
  ]);
});

test('many small files of one batch all join', async () => {
  const site = await siteWith();
  const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);
  for (let i = 0; i < 205; i++) await site.add(`weir_${day(i)}.csv`, on(day(i), 1.0001 + i));
  expect(await listImports(site.id)).toHaveLength(205);
});
