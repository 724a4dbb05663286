import { describe, expect, test } from 'vitest';
import {
  ENU,
  PLAIN_HEADER,
  expectClean,
  linesOf,
  offsetsMs,
  plainRows,
  positionsOf,
  read,
  readAs,
  rowsOf,
  timed,
} from '../../support';

const plain = linesOf(PLAIN_HEADER, plainRows);
const german = linesOf(
  'Woche;Sekunde;Ost;Nord;Höhe',
  plainRows.map((row) => row.replaceAll(',', ';').replaceAll('.', ',')),
);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const mm = (metres) => (metres * 1000).toFixed(1);
const headed = (names, row = (...enu) => enu) =>
  linesOf(
    `week,tow,${names}`,
    rowsOf((i, ...enu) => [2149, 82_800 + i, ...row(...enu)].join()),
  );

describe('an ordinary table reads like the clean one', () => {
  test.each(
    Object.entries({
      plain,
      'UTF-8 with a mark': `\uFEFF${german}`,
      'UTF-16 LE': utf16(`\uFEFF${german}`),
      'UTF-16 BE': utf16(`\uFEFF${german}`).swap16(),
      'UTF-16 without a mark': utf16(german),
      'Windows-1252': Buffer.from(german, 'latin1'),
      'decomposed umlaut': german.normalize('NFD'),
      CRLF: plain.replaceAll('\n', '\r\n'),
      CR: plain.replaceAll('\n', '\r'),
      'mixed line ends': `${PLAIN_HEADER}\r\n${plainRows[0]}\r${plainRows[1]}\n${plainRows[2]}\r\r\n${plainRows[3]}\n`,
      'no last line end': plain.trimEnd(),
      'padding after a power cut': `${plain}\0\0\0\0`,
      tabs: plain.replaceAll(',', '\t'),
      spaces: plain.replaceAll(',', '   '),
      'spaces after commas': plain.replaceAll(',', ', '),
      'spaces and decimal commas': german.replaceAll(';', ' '),
      'tabs and spaces mixed': plain.replaceAll(',', '\t').replaceAll('2149\t', '2149 '),
      quotes: plain.replace(/[^,\n]+/g, '"$&"'),
      'decimal commas in quotes': german.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
      'a delimiter at each line end': plain.replaceAll('\n', ',\n'),
      'a title and empty rows': linesOf(
        'sep=,',
        'Roof 3, from 1 to 14 March 2021',
        '',
        ',,,,',
        PLAIN_HEADER,
        '',
        plainRows.join('\n,,,,\n'),
        '',
      ),
      'numbers in the title': `Base,4157307.1,671172.2,4774879.3\n${plain}`,
      'a header in a comment': `# ${plain}`,
      'a line of units': linesOf(
        'week,tow,east,north,up',
        ',s,mm,mm,mm',
        rowsOf((i, ...enu) => [2149, 82_800 + i, ...enu.map(mm)].join()),
      ),
      'joined files': linesOf(
        '\uFEFFPart 1',
        PLAIN_HEADER,
        plainRows.slice(0, 2),
        '\uFEFFPart 2',
        PLAIN_HEADER,
        plainRows.slice(2),
      ),
      'overlapping rows': linesOf(PLAIN_HEADER, plainRows.slice(0, 3), plainRows.slice(1)),
      'reversed rows': linesOf(PLAIN_HEADER, plainRows.toReversed()),
      'an index column': linesOf(
        `,${PLAIN_HEADER}`,
        plainRows.map((row, i) => `${i},${row}`),
      ),
      'a remark in one row': linesOf(
        `${PLAIN_HEADER},remark`,
        `${plainRows[0]},"snow, ""wet""\nand heavy"`,
        plainRows.slice(1),
      ),
      'one station in a column': linesOf(
        `station,${PLAIN_HEADER}`,
        plainRows.map((row) => `Pillar 4,${row}`),
      ),
      'exponents, plus signs and a typographic minus': headed('e_m,n_m,u_m', (e, n, u) => [
        Number(e).toExponential(6),
        `+${n}`,
        u.replace('-', '−'),
      ]),
      'thousands separators': headed('e_mm,n_mm,u_mm', (...enu) =>
        enu.map((value) => `"${Number(mm(value)).toLocaleString('en', { minimumFractionDigits: 1 })}"`),
      ),
      'units in the cells': headed('east,north,up', (...enu) => enu.map((value) => `${mm(value)} mm`)),
      'NEU in capitals': headed('NORTHING_M,EASTING_M,HEIGHT_M', (e, n, u) => [n, e, u]),
      millimetres: headed('dE (mm),dN (mm),dU (mm)', (...enu) => enu.map(mm)),
      'millimetres between blanks': headed('dE (mm),dN (mm),dU (mm)', (...enu) => enu.map(mm)).replaceAll(',', ' '),
      'a unit in the title': `Coordinates in mm\n${headed('E,N,U', (...enu) => enu.map(mm))}`,
      'a unit for each column': headed('eastMm,North [m],Höhe in mm', (e, n, u) => [mm(e), n, mm(u)]),
      Rechtswert: headed('Hochwert,Rechtswert,Hoehe', (e, n, u) => [n, e, u]),
      'Hoch as north': headed('Rechts,Hoch,Höhe'),
      'Hoch as up': headed('Ost,Nord,Hoch'),
      'standard deviations and a count': headed('sd_east,n,east,north,up,sigma_up', (...enu) => [
        0.002,
        9,
        ...enu,
        0.004,
      ]),
      'ISO with Z': timed('time', (i) => `2021-03-14T22:59:4${2 + i}Z`),
      'ISO with an offset': timed('timestamp', (i) => `2021-03-15T04:29:4${2 + i}.000+05:30`),
      'a zone that beats the header': timed('time_gpst', (i) => `2021-03-14 17:59:4${2 + i}-0500`),
      'ISO in GPS time': timed('time_gpst', (i) => `2021-03-14T23:00:0${i}`),
      'a scale in the title': `Time system: GPS\n${timed('time', (i) => `2021-03-14T23:00:0${i}`)}`,
      'compact ISO': timed('GPS time', (i) => `20210314T23000${i}`),
      'German date': timed('Zeit (UTC+1)', (i) => `14.03.2021 23:59:4${2 + i}`, ';'),
      'German date between blanks': timed('Datum Uhrzeit (MEZ)', (i) => `14.03.21 23:59:4${2 + i}`, ' '),
      'American date': timed('GPST', (i) => `3/14/2021 11:00:0${i} PM`),
      'American date between blanks': timed('GPST', (i) => `3/14/2021 11:00:0${i} PM`, ' '),
      'named month': timed('UTC', (i) => `14-Mar-2021 22:59:4${2 + i}`),
      'local time beside UTC': timed('local time,utc', (i) => `2021-03-14 23:59:4${2 + i},2021-03-14 22:59:4${2 + i}`),
      'date and time apart': timed('date,time_gps', (i) => `20210314,23:00:0${i}`),
      'six columns': timed('year,month,day,hour_gpst,minute,second', (i) => `2021,3,14,23,0,${i}`),
      'day of year and second': timed('year,doy,sod_gps', (i) => `2021,73,${82_800 + i}`),
      'day of year with a fraction': timed('year,doy_gpst', (i) => `2021,${(73 + (82_800 + i) / 86_400).toFixed(8)}`),
      'ordinal date': timed('gpst', (i) => `2021-073 23:00:0${i}`),
      MJD: timed('MJD (GPST)', (i) => (59_287 + (82_800 + i) / 86_400).toFixed(9)),
      'MJD to six places': timed('mjd_utc', (i) => (59_287 + (82_782 + i) / 86_400).toFixed(6)),
      'MJD and second': timed('mjd,sec_gps', (i) => `59287,${82_800 + i}`),
      'spreadsheet days': timed('Time (GPST)', (i) => 44_269 + (82_800 + i) / 86_400),
      Unix: timed('unix_time', (i) => 1_615_762_782 + i),
      'GPS seconds': timed('gps_time', (i) => 2149 * 604_800 + 82_800 + i),
      iTOW: timed('week,iTOW', (i) => `2149,${82_800_000 + 1000 * i}`),
      '59.999': timed('gpst', (i) => `2021-03-14 ${['22:59:59.999', '23:00:01.001', '23:00:01.99', '23:00:03'][i]}`),
    }),
  )('%s', async (_, content) => expectClean(await readAs('positions', content)));
});

describe('coordinates', () => {
  test.each([
    [
      'UTM',
      'Easting,Northing,Height',
      '32512864.2699,5403123.4567,301.2345',
      'grid',
      [32512864.2699, 5403123.4567, 301.2345],
    ],
    ['surveyors’ x and y', 'X,Y,H', '5403123.4567,512864.2699,301.2345', 'grid', [512864.2699, 5403123.4567, 301.2345]],
    ['ECEF', 'Z,Y,X', '4774879.1234,671172.1234,4157307.1234', 'ecef', [4157307.1234, 671172.1234, 4774879.1234]],
    ['degrees', 'Länge,Breite,Höhe', '-9.25,48.5,301.2', 'geographic', [48.5, -9.25, 301.2]],
    ['degrees with signs', 'lat,lon,h', `48°30'00.0"S,9°15'00.0"W,301.2`, 'geographic', [-48.5, -9.25, 301.2]],
    ['hemispheres in columns', 'lat,ns,lon,ew,h', '48.5,S,9.25,E,301.2', 'geographic', [-48.5, 9.25, 301.2]],
  ])('%s', async (_, names, cells, kind, expected) => {
    const positions = await positionsOf(headed(names, () => [cells]));
    expect(positions.kind).toBe(kind);
    expect(positions.coordinates.map((column) => column[0])).toEqual(expected);
  });

  test.each([
    ['Q', [1, 2, 5, 1], [1, 0, 0, 1]],
    ['quality', [4, 5, 4, 0], [1, 0, 1, 0]],
    ['gga_quality', [4, 1, 2, 5], [1, 0, 0, 0]],
    ['fixed', [1, 0, 0, 1], [1, 0, 0, 1]],
    ['Status', ['RTK Fixed', 'Float', 'No fix', 'FIX'], [1, 0, 0, 1]],
    ['Status', ['ok', 'ok', 'ok', 'ok'], [1, 1, 1, 1]],
  ])('%s of %j', async (name, cells, fixed) => {
    const positions = await positionsOf(
      linesOf(
        `${PLAIN_HEADER},${name}`,
        plainRows.map((row, i) => `${row},${cells[i]}`),
      ),
    );
    expect([...positions.fixed]).toEqual(fixed);
  });
});

describe('time', () => {
  const steps = async (text) => offsetsMs(await positionsOf(text)).map((time, _, all) => time - all[0]);

  test('a leap second, a new year and a new week follow on without a gap', async () => {
    const stamps = ['2016-12-31T23:59:59Z', '2016-12-31T23:59:60Z', '2017-01-01T00:00:00Z', '2017-01-01T00:00:01Z'];
    expect(await steps(timed('time', (i) => stamps[i]))).toEqual([0, 1000, 2000, 3000]);
    expect(await steps(timed('week,tow', (i) => ['2149,604798', '2149,604799', '2150,0', '2150,1'][i]))).toEqual([
      0, 1000, 2000, 3000,
    ]);
    expect(
      await steps(timed('year,doy,gps_sec', (i) => ['2020,366,86398', '2020,366,86399', '2021,1,0', '2021,1,1'][i])),
    ).toEqual([0, 1000, 2000, 3000]);
  });

  test.each([
    [
      [0.249, 0.499, 0.749, 0.999],
      [250, 500, 750, 1000],
    ],
    [
      [0.9, 1, 1.1, 1.2],
      [900, 1000, 1100, 1200],
    ],
    [
      [0.125, 0.25, 0.375, 0.5],
      [125, 250, 375, 500],
    ],
    [
      [0.37, 1.37, 2.37, 3.37],
      [370, 1370, 2370, 3370],
    ],
  ])('stamps at %j stay evenly spaced', async (seconds, expected) => {
    expect(offsetsMs(await positionsOf(timed('week,tow', (i) => `2149,${82_800 + seconds[i]}`)))).toEqual(expected);
  });
});

describe('rows that are left out', () => {
  test.each([2, 6, 8, 9, 12, 28, 32])('a last line that lacks %i characters', async (lacking) => {
    const reading = await readAs('positions', plain.slice(0, -lacking));
    expectClean(reading, 3);
    expect(reading.warnings).toEqual(['Left out line 5, the last, because it is cut short.']);
  });

  test('but not a last number whose zeros were dropped', async () => {
    const text = linesOf(PLAIN_HEADER, '2149,1,1.25,2.5,3.125', '2149,2,1.5,2.25,3.375', '2149,3,1.5,2.5,3.25');
    expect((await positionsOf(text.trimEnd())).timeMs).toHaveLength(3);
  });

  test('rows without coordinates are counted', async () => {
    const reading = await readAs(
      'positions',
      linesOf(PLAIN_HEADER, '2149,7,,,', '2149,8,NaN,1,2', plainRows, '2149,9,-9999,-9999,-9999'),
    );
    expect(offsetsMs(reading.positions)).toHaveLength(4);
    expect(reading.warnings).toEqual(['Left out 3 rows without coordinates.']);
  });

  test('of two rows at one time the fixed one stays, with a warning', async () => {
    const reading = await readAs(
      'positions',
      linesOf(
        `${PLAIN_HEADER},Q`,
        '2149,82800,307.1,410.1,-14.1,2',
        plainRows.map((row) => `${row},1`),
      ),
    );
    expect(reading.positions.coordinates[0][0]).toBe(ENU[0][0]);
    expect(reading.warnings).toEqual([expect.stringMatching(/^Left out 1 row with the time of another/)]);
  });
});

describe('refusals name the line and the cause', () => {
  const withLine = (line) => linesOf(PLAIN_HEADER, plainRows.slice(0, 2), line, plainRows.slice(2));
  test.each([
    ['a word for a number', withLine('2149,5,oops,2,3'), /^a4\.csv, line 4: “oops” is not a valid coordinate/],
    ['text', withLine('receiver restarted'), /line 4: “receiver restarted” is not a valid time/],
    ['a cut line', withLine('2149,5,307.6'), /line 4: the line has 3 values where the others have 5/],
    ['two lines in one', withLine('2149,5,307.62149,6,1,2,3'), /line 4: the line has 7 values/],
    ['a bad first row', linesOf(PLAIN_HEADER, '2149,x,y', plainRows), /line 2: /],
    ['a bad last row', linesOf(PLAIN_HEADER, plainRows, '2149,5,1,2,x'), /line 6: “x”/],
    ['a number of two readings', withLine('2149,5,"1,234",2,3'), /line 4: “1,234”/],
    ['another header', withLine('gps_week,gps_second,north_m,east_m,up_m'), /line 4: a second header/],
    ['another unit', withLine('gps_week,gps_second,east_mm,north_mm,up_mm'), /line 4: a second header/],
    ['1980', withLine('0,5,1,2,3'), /line 4: the epoch is dated 1980-01-06/],
    ['a week counter that rolled over', withLine('1125,5,1,2,3'), /line 4: .*2001-07-29.*at most 15 years/],
    ['a huge number', withLine('2149,5,1e300,2,3'), /line 4: a coordinate is too large/],
    ['a long line', withLine('1,'.repeat(6000)), /line 4: the line is longer than the limit/],
    [
      '30 February',
      timed('gpst', (i) => `2021-02-${27 + i} 00:00:00`),
      /line 4: “2021-02-29 00:00:00” is not a valid time/,
    ],
    ['a latitude of 307°', headed('lat,lon,h'), /line 2: .* not a latitude/],
    ['stamps without seconds', timed('gpst', () => '14.03.2021 23:00'), /lost their seconds/],
    ['a header alone', linesOf(PLAIN_HEADER), /no rows with a time and three coordinates/],
  ])('%s', (_, text, message) => expect(read(text)).rejects.toThrow(message));
});
