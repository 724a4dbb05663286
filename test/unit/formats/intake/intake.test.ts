import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { unpack } from '../../../../src/formats/intake/unpack';
import { MOST_FILE_BYTES } from '../../../../src/formats/limits';
import { PLAIN_HEADER, gga, linesOf, plainRows, read, readAs, rtklibRows, workbook } from '../support';

const text = linesOf(PLAIN_HEADER, plainRows);
const bytes = strToU8(text);

async function entriesOf(name, ...parts) {
  const entries = [];
  for await (const entry of unpack(name, new Blob(parts)))
    entries.push([entry.name, entry.error?.message ?? strFromU8(entry.bytes)]);
  return entries;
}

function flipped(content, at) {
  const copy = Uint8Array.from(content);
  copy[(at + copy.length) % copy.length] ^= 1;
  return copy;
}

describe('unpacking', () => {
  test('goes by content and keeps the name', async () => {
    expect(await entriesOf('a.gz', bytes)).toEqual([['a.gz', text]]);
    expect(await entriesOf('a.pos', gzipSync(bytes))).toEqual([['a.pos', text]]);
    expect(await entriesOf('a.gz', gzipSync(bytes), gzipSync(bytes))).toEqual([['a.gz', text + text]]);
  });

  test('refuses a cut or damaged gzip', async () => {
    const packed = gzipSync(bytes);
    const cuts = Array.from({ length: packed.length - 2 }, (_, i) => packed.subarray(0, i + 2));
    for (const parts of [
      ...cuts.map((cut) => [cut]),
      ...cuts.map((cut) => [packed, cut]),
      [flipped(packed, -6)],
      [flipped(packed, 30)],
    ]) {
      expect(await entriesOf('a.gz', ...parts)).toEqual([['a.gz', 'a.gz: this gzip file is cut short or damaged.']]);
    }
  });

  test('opens folders, gzip and zip inside zip, and goes on after a damaged entry', async () => {
    const archive = zipSync({
      bad: [bytes, { level: 0 }],
      'süd/': {},
      'süd/a.csv': bytes,
      'b.gz': gzipSync(bytes),
      'in.zip': zipSync({ c: bytes }),
    });
    expect(await entriesOf('day.zip', flipped(archive, 50))).toEqual([
      ['day.zip/bad', 'day.zip/bad: this entry of the archive is damaged.'],
      ['day.zip/süd/a.csv', text],
      ['day.zip/b.gz', text],
      ['day.zip/in.zip/c', text],
    ]);
    expect(await entriesOf('day.zip', archive.subarray(0, 200))).toEqual([
      ['day.zip', 'day.zip: this zip archive is cut short or damaged.'],
    ]);
  });

  test('yields a workbook whole', async () =>
    expect((await entriesOf('a.xlsx', workbook({ A: [] }))).map(([name]) => name)).toEqual(['a.xlsx']));

  test('refuses bombs, and still gives the rest', async () => {
    const member = gzipSync(new Uint8Array(20e6));
    const tooPacked = expect.stringMatching(/more than 200 times its size/);
    expect(await entriesOf('a.gz', gzipSync(new Uint8Array(40e6)))).toEqual([['a.gz', tooPacked]]);
    const archive = zipSync({ 'bomb.gz': Buffer.concat([member, member, member]), a: bytes });
    expect(await entriesOf('z', archive)).toEqual([
      ['z/bomb.gz', tooPacked],
      ['z/a', text],
    ]);
    expect(await entriesOf('a.gz', gzipSync(gzipSync(gzipSync(gzipSync(bytes)))))).toEqual([
      ['a.gz', expect.stringMatching(/3 times over/)],
    ]);
  });

  test('holds an entry to the size that it declares', async () => {
    const archive = zipSync({ a: new Uint8Array(1e6) });
    const sizeAt = archive.length - 22 - 47 + 24;
    for (const [size, message] of [
      [2000, /damaged/],
      [4e9, /limit/],
    ]) {
      new DataView(archive.buffer).setUint32(sizeAt, size, true);
      expect(await entriesOf('z', archive)).toEqual([['z/a', expect.stringMatching(message)]]);
    }
  });

  test('refuses a large file without reading it', async () => {
    const megabyte = new Blob([new Uint8Array(1e6)]);
    expect(await entriesOf('a.pos', ...Array(MOST_FILE_BYTES / 1e6 + 1).fill(megabyte))).toEqual([
      ['a.pos', expect.stringMatching(/more than 500 MB/)],
    ]);
  });
});

describe('recognition', () => {
  const rinex = (type, label) => `${'     2.11'.padEnd(20)}${type.padEnd(40)}${label}\n${text}`;

  test.each([
    ['s-a4.sol', 'Program: Wa1\nSolution_type: FixedL1\nBaseline: 1.0 2.0 3.0\n', /Wa1’s solution/],
    ['s-a4.log', 'Wa1\nsatellites\n1 45 12.5 0.31 0.2\n2 50 13.5 0.32 0.1\n', /processing log/],
    ['hert0010.18d', rinex('COMPACT RINEX FORMAT', 'CRINEX VERS   / TYPE'), /Hatanaka/],
    ['hert0010.18m', rinex('METEOROLOGICAL DATA', 'RINEX VERSION / TYPE'), /neither observations nor orbits/],
    ['igs.txt', '#cP2018  1  1  0  0  0.00000000', /SP3/],
    ['a4.pos.stat', '$POS,2149,1.000,1,1,2,3', /solution status/],
    ['a4_events.pos', linesOf(rtklibRows), /event marks/],
    ['a4.pos.trace', '', /trace/],
    ['rtk.conf', 'pos1-posmode=static', /Settings/],
    ['IMG_1.JPG', 'x', /picture/],
    ['plan', '%PDF-1.4', /PDF/],
    ['day.zip/README', 'a 1 2 3', /Notes/],
    ['notes.txt', 'Snow on the antenna.', /Text without/],
    ['day.zip/__MACOSX/._a4.pos', '\0\x05\x16\x07', /operating system/],
    ['blocks.csv', '\uFEFFstation,method,start_gpst,epochs,e_mm,n_mm,u_mm\n', /export of blocks/],
    ['series.csv', 'station,time_gpst,e_mm,n_mm,u_mm,used\na4,2021-03-14T23:00:00,1,2,3,1\n', /export of series/],
  ])('%s is a stray', async (name, content, what) => expect((await readAs('stray', content, name)).what).toMatch(what));

  test.each([
    ['a4.pos', '', /a4\.pos: the file is empty/],
    ['a4.pos.gz', 'lorem ipsum\n', /no rows/],
    ['a4.csv', '\x01\x02\x03\x04', /binary/],
    ['a4.ubx', '\x01\x02\x03\x04', /u-blox/],
    ['a4.xls', '\x01\x02', /Save it as \.xlsx/],
  ])('%s is refused', (name, content, message) => expect(read(content, name)).rejects.toThrow(message));

  test.each([
    ['a4.dat', rinex('OBSERVATION DATA', 'RINEX VERSION / TYPE'), 'observations'],
    ['brdc0010.18n', rinex('N: GPS NAV DATA', 'RINEX VERSION / TYPE'), 'navigation'],
  ])('%s is raw data', async (name, content, holds) => expect((await readAs('raw', content, name)).holds).toBe(holds));

  test.each(['a4.txt', 'a4.log', 'a4.sol', 'a4'])('positions are found in %s', (name) =>
    readAs('positions', text, name),
  );

  test.each(['roof.site.json', 'roof.site (1).json', 'day.zip/Roof.SITE.json'])('%s is a site file', (name) =>
    readAs('site', '{}', name),
  );

  test('UBX is known by its checksum, also behind text and NMEA', async () => {
    const acknowledgement = [0xb5, 0x62, 0x05, 0x01, 0x02, 0x00, 0x06, 0x01, 0x0f, 0x38];
    const log = Uint8Array.from([...strToU8(linesOf('# a header', gga('120000'))), ...acknowledgement]);
    await readAs('ubx', log, 'a4.log');
    await readAs('question', flipped(log, -1), 'a4.log');
  });
});
