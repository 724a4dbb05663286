import { describe, expect, it } from 'vitest';
import { formatIso } from '../../../../src/core/basics/time';
import { expectationOf } from '../../../../src/core/model/expectation';
import { newSite } from '../../../../src/core/model/site';
import { looksLikeInfluences, readInfluenceTable } from '../../../../src/formats/influences/read';
import { applySiteFile, readSiteFile, writeSiteFile } from '../../../../src/formats/siteFile';
import { influenceVersions, listInfluences, readInfluences, removeInfluences } from '../../../../src/store/influences';
import { testSite } from '../../../support/monitor';
import { backupOf, restore } from '../../../support/backup';

const bytesOf = (text) => new TextEncoder().encode(text);
const read = (text, name = 'site.influences.csv') => readInfluenceTable(name, bytesOf(text));
const plain = (influences) =>
  Object.fromEntries(
    [...influences].map(([name, { timeMs, values }]) => [
      name,
      Array.from(timeMs, (ms, i) => [formatIso(ms), values[i]]),
    ]),
  );

describe('a table of influences', () => {
  const AIR = [
    ['2014-04-21T00:00:00', 8.5],
    ['2014-04-21T01:00:00', -0.25],
  ];

  it.each([
    ['plain', 'time_gpst,air\n2014-04-21T00:00:00,8.5\n2014-04-21T01:00:00,-0.25\n'],
    ['German', 'Datum;Uhrzeit;air\r\n21.04.2014;00:00;8,5\r\n21.04.2014;01:00;-0,25\r\n'],
    ['with blanks and a comment', '# Mast 2\n# time air\n2014-04-21 00:00 8.5\n2014-04-21 01:00 -0.25\n'],
    ['in UTC', 'time (UTC)\tair\n2014-04-20 23:59:44\t8.5\n2014-04-21 00:59:44\t-0.25\n'],
    ['with units', 'time;air\n2014-04-21 00:00;8,5 °C\n2014-04-21 01:00;-0,25 °C\n'],
    ['by GPS week', 'gps_week,gps_second,air\n1789,86400,8.5\n1789,90000,-0.25\n'],
    ['in parts', 'year,month,day,hour,minute,air\n2014,4,21,0,0,8.5\n2014,4,21,1,0,-0.25\n'],
    [
      'newest first, with no reading in between',
      'time,air\n2014-04-21 01:00,-0.25\n2014-04-21 00:40,-9999\n2014-04-21 00:20,\n2014-04-21 00:00,8.5\n',
    ],
    [
      'from a logger',
      '"TOA5","mast","CR1000","1234"\n"TIMESTAMP","RECORD","air"\n"TS","RN","Deg C"\n"","","Avg"\n"2014-04-21 00:00:00",0,8.5\n"2014-04-21 01:00:00",1,-0.25\n',
    ],
  ])('reads %s', (_, text) => {
    expect(plain(read(text).influences)).toEqual({ air: AIR });
  });

  it('keeps each column’s own readings, whatever it is called', () => {
    const { influences, warnings } = read('date,T,height\n2014-04-21,8.5,\n2014-04-22,ERR,611.9\n');
    expect(plain(influences)).toEqual({ T: [AIR[0]], height: [['2014-04-22T00:00:00', 611.9]] });
    expect(warnings).toEqual([expect.stringContaining('“ERR” in line 3')]);
  });

  it('takes a spreadsheet’s day numbers, and any name after time_gpst', () => {
    expect(plain(read('time_gpst,hr\n41750,8.5\n41751,9\n').influences).hr[0]).toEqual(AIR[0]);
  });

  it('names a column that is only called “value” after its file', () => {
    expect([...read('time,value\n2014-04-21,1\n', 'rain_2014-04.csv').influences.keys()]).toEqual(['rain']);
  });

  it.each([
    ['time,air\n2014-04-21,8\n2014-04-31,9\n', /line 3: .*no time/],
    ['time,air\n2014-04-21,8\n2014-04-22,9,5\n', /line 3: the row has 3 cells/],
    ['2014-04-21,8\n2014-04-22,9\n', /no header/],
    ['time,air,air\n2014-04-21,8,9\n', /two columns/],
    ['time,air\n12:00,8\n13:00,9\n', /no column holds a date/],
    ['', /no rows/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it.each([
    ['a.csv', 'time,Water level (m)', true],
    ['rain.csv', 'time,mm', true],
    ['a.csv', 'time,foo', false],
    ['a.csv', 'time,east,north,up,temperature', false],
    ['a.csv', 'time,a,b,c,temperature', false],
  ])('is told from other tables: %s with %s', (name, header, expected) => {
    const row = header.replace('time', '').replace(/,[^,]+/g, ',1.5');
    expect(looksLikeInfluences(name, bytesOf(`${header}\n2014-04-21 00:00${row}\n2014-04-21 01:00${row}\n`))).toBe(
      expected,
    );
  });
});

describe('stored influences', () => {
  it('grow with their file, change only later versions, and can be backed up and removed', async () => {
    const site = await testSite();
    const first = 'time_gpst,air_c\n2014-04-21T00:00:00,8\n';
    await site.add('a.influences.csv', first);
    const [{ timeMs }] = await listInfluences(site.id);
    const versions = async () => {
      const versionOf = await influenceVersions(site.id, ['air_c']);
      return [1, 86_400_000].map((ms) => versionOf({ startMs: 0, endMs: timeMs[0] + ms }));
    };
    const before = await versions();
    await site.add('a.influences.csv', `${first}2014-04-21T01:00:00,9\n2014-04-21T02:00:00,1`, { growing: true });
    expect([...(await readInfluences(site.id, ['air_c'])).get('air_c').values]).toEqual([8, 9]);
    expect((await versions()).map((version, i) => version === before[i])).toEqual([true, false]);

    await restore(await backupOf(site.id), 'copy');
    expect(await readInfluences('copy', ['air_c'])).toEqual(await readInfluences(site.id, ['air_c']));

    await removeInfluences(
      site.id,
      (await listInfluences(site.id)).map(({ id }) => id),
    );
    expect((await readInfluences(site.id, ['air_c'])).size).toBe(0);
  });
});

describe('a site file', () => {
  const apply = (site, text) => applySiteFile(site, readSiteFile('a.site.json', bytesOf(text)));

  it('lets a station expect nothing while the site expects something, also after an export', () => {
    const [site, copy] = [newSite('a', 'a'), newSite('b', 'b')];
    apply(site, '{"version":1,"expect":{"trend":true},"stations":[{"name":"a"},{"name":"b","expect":null}]}');
    apply(copy, writeSiteFile(site));
    expect(['a', 'b'].map((name) => expectationOf(copy, name))).toEqual([{ trend: true }, undefined]);
    apply(copy, '{"version":1,"expect":null}');
    expect(expectationOf(copy, 'a')).toBeUndefined();
  });

  it('refuses a misspelt part', () => {
    expect(() => apply(newSite('a', 'a'), '{"version":1,"expect":{"season":true}}')).toThrow(
      /expect.season.*is not one of/,
    );
  });
});
