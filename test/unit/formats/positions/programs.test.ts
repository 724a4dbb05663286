import { describe, expect, test } from 'vitest';
import {
  RTKLIB_HEADER,
  RTKLIB_TAIL,
  expectClean,
  gga,
  linesOf,
  offsetsMs,
  positionsOf,
  questionOf,
  read,
  readAs,
  rmc,
  rowsOf,
  rtklibRows,
  sentence,
  wa1Rows,
  workbook,
} from '../support';

const firstOf = ({ coordinates }) => coordinates.map((column) => column[0]);

describe('RTKLIB', () => {
  const text = linesOf(
    '% program   : rnx2rtkp ver.2.4.3',
    '% ref pos   : 48.1 9.2 300.3',
    '%',
    RTKLIB_HEADER,
    rtklibRows,
  );
  const weekly = text.replace(/2021\/03\/14 23:00:0/g, '2149  8280');

  test.each(
    Object.entries({
      calendar: text,
      week: weekly,
      'no header': linesOf(rtklibRows),
      'week and no header': weekly.replace(/^%.*\n/gm, ''),
      UTC: text.replace('GPST', 'UTC ').replace(/23:00:0(\d)/g, (_, i) => `22:59:4${2 + Number(i)}`),
      JST: text.replace('GPST', 'JST ').replace(/14 23:00:0(\d)/g, (_, i) => `15 07:59:4${2 + Number(i)}`),
      commas: linesOf([RTKLIB_HEADER, ...rtklibRows].map((line) => line.replace(/(?<=[^%\s])\s{2,}| (?=age)/g, ',$&'))),
      'week and tabs': weekly.replace(/(?<=[^%\s]) {2,}/g, '\t'),
      joined: text + text,
      'joined with more columns':
        text +
        linesOf(
          `${RTKLIB_HEADER} ve(m/s)`,
          rtklibRows.map((row) => `${row} 0.001`),
        ),
      'no last line end': text.trimEnd(),
    }),
  )('%s', async (_, content) => {
    const reading = await readAs('positions', content, 'a4.pos');
    expectClean(reading);
    expect([reading.format, reading.positions.kind]).toEqual(['RTKLIB', 'local']);
  });

  test.each([
    ['Emlid’s LLH', '48.500000001   -9.250000001   301.2345', 'geographic', [48.500000001, -9.250000001, 301.2345]],
    ['ECEF', '4157307.1234 671172.1234 4774879.1234', 'ecef', [4157307.1234, 671172.1234, 4774879.1234]],
    ['DMS just west of Greenwich', '51 30 00.00000   -0 15 00.00000  76.5000', 'geographic', [51.5, -0.25, 76.5]],
    ['a short baseline', '48.5000 9.2500 1.2345', 'local', [48.5, 9.25, 1.2345]],
  ])('without a header: %s', async (_, cells, kind, first) => {
    const reading = await readAs(
      'positions',
      linesOf(rowsOf((i) => `2021/03/14 23:00:0${i}.000 ${cells} ${1 + (i % 2)}${RTKLIB_TAIL}`)),
      'solution.LLH',
    );
    expect([reading.positions.kind, firstOf(reading.positions), [...reading.positions.fixed]]).toEqual([
      kind,
      first,
      [1, 0, 1, 0],
    ]);
    expect(reading.assumptions).toContain('Times are taken to be GPS time.');
  });

  test('a joined part in another time scale is refused', () =>
    expect(read(text + text.replace('GPST', 'UTC '), 'a4.pos')).rejects.toThrow(/line 12: a second header/));

  test('a joined part with another base is pointed out', async () =>
    expect((await read(text + text.replace('48.1', '48.2'), 'a4.pos')).warnings).toEqual([
      expect.stringMatching(/base positions/),
    ]));

  test('a blank where a number was does not shift the columns', () =>
    expect(read(text.replace('307.6526', '        '), 'a4.pos')).rejects.toThrow(/line 7: the line has 14 values/));

  test('a cut at any byte keeps exactly the whole rows', async () => {
    for (let lacking = 2; lacking <= rtklibRows[3].length; lacking++)
      expectClean(await readAs('positions', text.slice(0, -lacking), 'a4.pos'), 3);
  });
});

describe('Wa1', () => {
  test('states its assumptions', async () => {
    const reading = await readAs('positions', linesOf(wa1Rows), 's-a4.pos');
    expectClean(reading);
    expect(reading.assumptions).toEqual(['East is taken to come before north.', 'North is grid north.']);
  });

  test('every Fixed type is fixed', async () => {
    const types = ['DGNSS', 'FloatDGNSS', 'FixedL1', 'FixedL2', 'FixedLW', 'FixedLN', 'FixedL0'];
    const positions = await positionsOf(
      linesOf(types.map((type, i) => wa1Rows[0].replace('82800', `8280${i}`).replace('FixedL1', type))),
      'a4.txt',
    );
    expect([...positions.fixed]).toEqual([0, 0, 1, 1, 1, 1, 1]);
  });

  test.each([
    ['fewer columns', rowsOf((i, ...enu) => `2149 8280${i} ${enu.join(' ')} FixedL1`)],
    ['type and counts first', rowsOf((i, ...enu) => `2149 8280${i} FixedL1 9 8 ${enu.join(' ')}`)],
    [
      'a header of its own',
      ['Woche Sekunde dX dY dZ Typ', ...rowsOf((i, ...enu) => `2149 8280${i} ${enu.join(' ')} FixedL1`)],
    ],
    ['calendar time', rowsOf((i, ...enu) => `2021-03-14 23:00:0${i} ${enu.join(' ')} FixedLN 9 8`)],
    ['decimal commas', wa1Rows.map((row) => row.replaceAll('.', ','))],
  ])('%s', async (_, rows) => expectClean(await readAs('positions', linesOf(rows), 'a4.pos')));

  test('absolute UTM tells north from east by size', async () => {
    for (const cells of ['32512864.2699 5403123.4567', '5403123.4567 32512864.2699']) {
      expect(firstOf(await positionsOf(`2149 82800 ${cells} 301.2345 FixedL1 9 8\n`, 'a4.pos'))).toEqual([
        32512864.2699, 5403123.4567, 301.2345,
      ]);
    }
  });
});

test.each(['LATDD LATMN LATSS LONDD LONMN LONSS', 'LAT(d) LAT(m) LAT(s) LON(d) LON(m) LON(s)'])(
  'CSRS-PPP with %s takes the backward pass',
  async (angles) => {
    const header = `DIR FRAME        STN         DAYofYEAR YEAR-MM-DD HR:MN:SS.SS NSV GDOP RMSC(m) RMSP(m) DLAT(m) DLON(m) DHGT(m) SDLAT(95%) SDLON(95%) SDHGT(95%) ${angles} HGT(m) UTMZONE UTM_EASTING UTM_NORTHING UTM_SCLPNT UTM_SCLCBN`;
    const pass = (direction, height) =>
      rowsOf(
        (i) =>
          `${direction} IGb14 ROOF 73.958333 2021-03-14 23:00:0${i}.00 9 2.1 0.5 0.004 0.1 0.2 0.3 0.01 0.01 0.02 45 30 0.00000 -75 15 0.00000 ${height} 18 480468.1234 5038527.1234 0.99960 0.99959`,
      );
    const reading = await readAs(
      'positions',
      linesOf(
        'HDR GRP CANADIAN GEODETIC SURVEY',
        'NOTE: Estimated positions are at the epoch of data',
        header,
        pass('FWD', '80.1000'),
        pass('BWD', '80.2000'),
      ),
      'roof.pos',
    );
    expect([reading.format, firstOf(reading.positions), offsetsMs(reading.positions), reading.warnings]).toEqual([
      'CSRS-PPP',
      [45.5, -75.25, 80.2],
      [0, 1000, 2000, 3000],
      [],
    ]);
  },
);

describe('NMEA', () => {
  const MIDNIGHT_MS = 3_618_000;

  test('gives ellipsoidal heights, and only quality 4 is fixed', async () => {
    const reading = await readAs(
      'positions',
      linesOf(gga('', 0), rmc('225942.00', '140321'), gga('225942.00'), gga('225943.00', 5), gga('225944.00', 1)),
      'a4.nmea',
    );
    expect([firstOf(reading.positions), offsetsMs(reading.positions), [...reading.positions.fixed]]).toEqual([
      [48.5, -9.25, 298.125],
      [0, 1000, 2000],
      [1, 0, 0],
    ]);
    expect(reading.warnings).toEqual(['Left out 1 row without coordinates.']);
  });

  test.each([
    ['GGA first', [gga('235959'), rmc('235959', '140321'), gga('000000'), rmc('000000', '150321')]],
    ['RMC first', [rmc('235959', '140321'), gga('235959'), rmc('000000', '150321'), gga('000000')]],
    ['a date only afterwards', [gga('235959'), gga('000000'), sentence('GNZDA,000001,15,03,2021,00,00')]],
    ['a date only before', [rmc('000005', '060180', 'V'), rmc('235958', '140321'), gga('235959'), gga('000000')]],
    [
      'a logger’s stamps in front',
      [rmc('235959', '140321'), gga('235959'), gga('000000')].map((line) => `[12:00] ${line}`),
    ],
  ])('midnight with %s', async (_, lines) =>
    expect(offsetsMs(await positionsOf(linesOf(lines), 'a4.log'))).toEqual([MIDNIGHT_MS - 1000, MIDNIGHT_MS]),
  );

  test('joined sessions keep their own dates', async () => {
    const text = linesOf(gga('225942'), rmc('225942', '140321'), gga('225942'), rmc('225942', '170321'));
    expect(offsetsMs(await positionsOf(text, 'a4.nmea'))).toEqual([0, 3 * 86_400_000]);
  });

  test('without a date it asks, offers the one in the name, and does not remember', async () => {
    const text = linesOf(gga('235959'), gga('000000'));
    expect((await questionOf(text, 'a4.nmea')).guess.date).toBe('');
    const { guess, remember } = await questionOf(text, 'a4_2021-073.nmea');
    expect([guess.date, remember]).toEqual(['2021-03-14', false]);
    expect(offsetsMs(await positionsOf(text, 'a4.nmea', guess))).toEqual([MIDNIGHT_MS - 1000, MIDNIGHT_MS]);
  });

  test('a wrong checksum and a cut end are left out and named', async () => {
    const text = linesOf(
      rmc('225942', '140321'),
      gga('225942'),
      gga('225943').replace('250', '350'),
      gga('225944'),
      gga('225945'),
    );
    const reading = await readAs('positions', text.slice(0, -9), 'a4.nmea');
    expect(offsetsMs(reading.positions)).toEqual([0, 2000]);
    expect(reading.warnings).toEqual([
      expect.stringMatching(/line 5, the last/),
      expect.stringMatching(/wrong checksum, the first in line 3/),
    ]);
  });

  test('without GGA it is refused', () =>
    expect(read(linesOf(rmc('225942', '140321')), 'a4.nmea')).rejects.toThrow(/no GGA/));
});

describe('workbooks', () => {
  const names = ['Ost (m)', 'Nord (m)', 'Höhe (m)'];
  const stamped = [
    ['Zeit (GPST)', ...names],
    ...rowsOf((i, ...enu) => [{ days: 44_269 + (82_800 + i) / 86_400, style: 1 }, ...enu.map(Number)]),
  ];

  test('date cells, a title and a sheet of notes', async () =>
    expectClean(
      await readAs('positions', workbook({ Notes: [['Roof']], Data: [['Roof'], [], ...stamped] }), 'a4.xlsx'),
    ));

  test('date and time in cells of their own', async () => {
    const rows = rowsOf((i, ...enu) => [
      { days: 44_269, style: 1 },
      { days: (82_800 + i) / 86_400, style: 2 },
      ...enu.map(Number),
    ]);
    expectClean(await readAs('positions', workbook({ Data: [['Datum', 'GPS-Zeit', ...names], ...rows] }), 'a4.xlsx'));
  });

  test('two sheets of positions are refused', () =>
    expect(read(workbook({ a4: stamped, a5: stamped }), 'all.xlsx')).rejects.toThrow(/“a4” and “a5”/));

  test('a lone cell in the far corner is refused before a grid is built', () =>
    expect(
      read(
        workbook({ Data: '<sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>' }),
        'a4.xlsx',
      ),
    ).rejects.toThrow(/a4\.xlsx: .*limit/));

  test('a bomb is refused', () =>
    expect(read(workbook({ Data: ' '.repeat(33e6) }), 'a4.xlsx')).rejects.toThrow(/200 times/));
});
