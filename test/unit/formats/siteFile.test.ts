import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/basics/errors';
import { roofSurroundings } from '../../../src/core/planner/surroundings';
import { newSite, noLimits } from '../../../src/core/model/site';
import { csvCell, csvMm } from '../../../src/formats/export/csv';
import { applySiteFile, readSiteFile, writeSiteFile } from '../../../src/formats/siteFile';
import { START_MS } from '../../support/epochs';

const read = (json) => readSiteFile('x.site.json', Buffer.from(typeof json === 'string' ? json : JSON.stringify(json)));

function siteAfter(...files) {
  const site = newSite('id', 'Site');
  for (const file of files) applySiteFile(site, read(file));
  return site;
}

test('everything but the version is optional, and what is left out stays', () => {
  expect(siteAfter({ version: 1 })).toEqual(newSite('id', 'Site'));
  const first = {
    version: 1,
    method: 'temporal',
    reference: { start: '2014-04-01T00:00:00', end: '2014-04-02' },
    stations: [{ name: 'a4', x: 1, y: 2 }],
  };
  expect(siteAfter(first, { version: 1, stations: [{ name: 'a4', point: 'p' }] })).toMatchObject({
    settings: { method: 'temporal', reference: { startMs: START_MS, endMs: START_MS + 86_400_000 } },
    stations: [{ name: 'a4', x: 1, y: 2, point: 'p' }],
  });
});

test('a site comes back whole', () => {
  const [site, period] = [newSite('id', 'Talsperre „Süd“'), { startMs: START_MS, endMs: START_MS + 1500 }];
  Object.assign(site.settings, {
    method: 'spatial',
    blockSeconds: 600,
    alpha: 0.01,
    rule: 'three',
    reference: period,
    template: false,
  });
  site.stations = [
    { name: 'a', x: 0, y: -1, neighbour: 'b', antennaHeightM: 1.2, limits: { ...noLimits(), alarmMm: [1, null, 3] } },
  ];
  site.rebases = [{ timeMs: START_MS, cause: 'antenna', stations: ['a'], comment: 'new' }];
  site.maintenance = [{ ...period, stations: [], comment: '' }];
  site.surroundings = roofSurroundings();
  expect(siteAfter(writeSiteFile(site))).toEqual(site);
});

test.each(['utf8', 'utf16le', 'latin1'])('it is read in %s', (encoding) => {
  const text = `${encoding === 'latin1' ? '' : '\uFEFF'}{"version": 1, "name": "Brücke"}`;
  expect(readSiteFile('x.site.json', Buffer.from(text, encoding)).name).toBe('Brücke');
});

test.each([
  [{ version: 2, method: 'new' }, /version 2, which is newer/],
  [{}, /at “version”: this is missing/],
  [{ version: 1, method: 'magic' }, /at “method”: this must be one of original, temporal/],
  [{ version: 1, blockSeconds: 420 }, /at “blockSeconds”: .* divides a day/],
  [{ version: 1, reference: { start: '2014-04-02', end: '2014-04-01' } }, /at “reference”: this must end after/],
  [{ version: 1, stations: [{ name: 'a' }, { name: 'b', x: '1' }] }, /at “stations\[1\].x”: this must be a number/],
  [{ version: 1, stations: [{ name: 'a' }, { name: 'a' }] }, /repeats an earlier name/],
  ['{\n"version": 1,\n}', /line 3: it is not valid JSON/],
])('%j is refused with the place and the cause', (json, message) => {
  expect(() => read(json)).toThrow(message);
});

test('any JSON is either read or refused in plain words', () => {
  const key = fc.constantFrom(
    'name',
    'method',
    'blockSeconds',
    'reference',
    'stations',
    'limits',
    'maintenance',
    'surroundings',
  );
  const check = (fields) => {
    try {
      expect(siteAfter({ version: 1, ...fields }).settings.blockSeconds % 60).toBe(0);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  fc.assert(fc.property(fc.dictionary(key, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 }), check), {
    seed: 4,
    numRuns: 300,
  });
});

test.each([
  ['=cmd|x', "'=cmd|x"],
  ['-1+2', "'-1+2"],
  ['a,"b"', '"a,""b"""'],
  [-1.5, '-1.5'],
  [NaN, ''],
])('the CSV cell %j is written as %s', (cell, text) => expect(csvCell(cell)).toBe(text));

test('millimetres are written as toFixed writes them, without a negative zero', () => {
  expect(csvMm(-0.0004)).toBe('0.000');
  fc.assert(
    fc.property(
      fc.integer({ min: -1e9, max: 1e9 }),
      (micrometres) => void expect(csvMm(micrometres / 1000)).toBe((micrometres / 1000).toFixed(3)),
    ),
    { seed: 5 },
  );
});
