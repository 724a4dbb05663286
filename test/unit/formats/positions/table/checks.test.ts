/** What a table is checked for before it is trusted, and what an answer can say about it. */
import { describe, expect, test } from 'vitest';
import { formatIso } from '../../../../../src/core/basics/time';
import { lookupIn } from '../../../../../src/formats/positions/remembered';
import { SEVERAL } from '../../layouts';
import {
  PLAIN_HEADER,
  expectClean,
  gga,
  linesOf,
  plainRows,
  positionsOf,
  questionOf,
  read,
  readAs,
  rmc,
  rowsOf,
  timed,
} from '../../support';

/** About ±2 mm, and never the same twice. */
const noise = (i, c) => 0.002 * Math.sin(i * i * 1.7 + c * 2.3 + i * c);
const enu = (i, eastM = 0, scale = 1) => [eastM, 0, 0].map((m, c) => (m + scale * noise(i, c)).toFixed(4));
const table = (names, row, count = 90) =>
  linesOf(
    names,
    Array.from({ length: count }, (_, i) => [row(i)].flat(2).join()),
  );
const series = (names, row, count = 90) => table(`week,tow,${names}`, (i) => [2149, 82_800 + 10 * i, row(i)], count);
const timesOf = async (...given) => [...(await positionsOf(...given)).timeMs].map(formatIso);
const answered = async (text, changes = {}) => read(text, 'a4.csv', { ...(await questionOf(text)).guess, ...changes });

describe('several stations in one table', () => {
  test.each(Object.entries(SEVERAL))('%s', async (name, text) => {
    const { parts } = await readAs('stations', text, name);
    expect(
      parts.map(({ station, positions, warnings }) => [
        station,
        [...positions.coordinates[0]],
        positions.coordinates[2][0],
        warnings,
      ]),
    ).toEqual([
      ['L', [1, 1.002, 1.004], 3.0001, []],
      ['R', [11, 11.002, 11.004], 3.0001, []],
    ]);
  });

  test('a wide table may have a title that fills its line', () =>
    readAs('stations', `Dam,crest,and,toe,as,of,today\n${SEVERAL['wide.csv']}`));

  test('a station of a wide table may begin late, and has its own quality', async () => {
    const text = series('E1,N1,U1,fix1,E2,N2,U2,fix2', (i) => [
      enu(i),
      'fix',
      i < 70 ? ',,,' : [enu(i), i % 2 ? 'fix' : 'float'],
    ]);
    const { parts } = await readAs('stations', text);
    expect(
      parts.map(({ station, positions }) => [station, positions.timeMs.length, positions.fixed.filter(Boolean).length]),
    ).toEqual([
      ['1', 90, 90],
      ['2', 20, 10],
    ]);
  });

  test('stations far apart are not taken for millimetres', async () =>
    expect(
      (
        await readAs(
          'stations',
          series('point,E,N,H', (i) => [`1.${i % 3}`, enu(i, 50 * (i % 3))]),
        )
      ).parts,
    ).toHaveLength(3));

  test('names that differ in case are one station, and a row without a name is refused', async () => {
    expect((await readAs('stations', SEVERAL['long.csv'].replace(/L(?=,.*:02:)/, 'l'))).parts).toHaveLength(2);
    await expect(read(SEVERAL['long.csv'].replace(/L(?=,.*:02:)/, ''))).rejects.toThrow(
      /line 6: the row names no station/,
    );
  });

  test.each([
    ['versions of one station', series('raw_e,raw_n,raw_u,filtered_e,filtered_n,filtered_u', (i) => [enu(i), enu(i)])],
    ['numbered shots of one point', series('name,e,n,u', (i) => [`pt${i}`, enu(i)])],
  ])('%s are asked about', async (_, text) => expect((await questionOf(text)).open).toEqual(['columns']));
});

describe('an unused column', () => {
  test.each([
    ['points apart that take turns', series('e,n,u,what', (i) => [enu(i, 0.04 * (i % 3)), 'abc'[i % 3]]), 3],
    ['displacements that all lie near zero', series('e,n,u,what', (i) => [enu(i), 'abc'[i % 3]]), 3],
    ['numbered points', series('e,n,u,what', (i) => [enu(i, 0.04 * (i % 3)), 101 + (i % 3)]), 3],
    ['one point after the other', series('e,n,u,what', (i) => [enu(i, i < 70 ? 0 : 0.05), i < 70 ? 'a' : 'b']), 2],
    [
      'the same times again',
      table('week,tow,e,n,u,what', (i) => [2149, 82_800 + (i % 70), enu(i), i < 70 ? 7 : 8], 140),
      2,
    ],
    ['rows of the same time', table('week,tow,e,n,u,what', (i) => [2149, 82_800 + (i >> 1), enu(i), 'ab'[i % 2]]), 2],
  ])('that tells stations apart is asked about: %s', async (_, text, count) =>
    expect((await answered(text)).parts).toHaveLength(count),
  );

  test.each([
    ['noisy floats', (i) => (i % 4 === 3 ? [enu(i, 0, 90), 7] : [enu(i), 3]), 68],
    ['a late run of floats that is merely off', (i) => (i >= 70 && i < 80 ? [enu(i, 0.2), 5] : [enu(i), 4]), 80],
    ['letters', (i) => (i % 4 === 3 ? [enu(i, 0, 90), 'F'] : [enu(i), 'R']), 68],
  ])('of unknown fix codes is asked about: %s', async (_, row, fixed) => {
    const text = series('e,n,u,kind', row);
    expect((await questionOf(text)).reasons).toEqual([expect.stringMatching(/“kind” .* splits the positions/)]);
    expect((await answered(text)).positions.fixed.filter(Boolean)).toHaveLength(fixed);
  });

  test('of a known name and unknown codes has its steadiest code offered as fixed', async () => {
    const text = series('e,n,u,pos_type', (i) => (i % 4 === 3 ? [enu(i, 0, 90), 34] : [enu(i), 50]));
    expect((await questionOf(text)).guess.fixedCodes).toEqual(['50']);
  });

  test('of words that change once with a step is asked about, and the guess keeps the step', async () => {
    const text = series('e,n,u,what', (i) => [enu(i, i < 45 ? 0 : 0.05), i < 45 ? 'before' : 'after']);
    expect((await answered(text)).positions.timeMs).toHaveLength(90);
  });

  test('that the user leaves unused is not asked about again', async () => {
    const text = series('e,n,u,what', (i) => [enu(i), 'abc'[i % 3]]);
    const columns = ['week', 'secondOfWeek', 'east', 'north', 'up', 'ignore'];
    expect((await answered(text, { columns })).positions.timeMs).toHaveLength(90);
  });

  test('that does nothing to the positions raises no question, even over a step', () =>
    readAs(
      'positions',
      series('e,n,u,sats,crew,lot,index', (i) => [
        enu(i, i < 45 ? 0 : 0.05),
        8 + ((i * i) % 5),
        i < 20 ? 'Ann' : 'Bo',
        Math.floor(i / 9),
        i,
      ]),
    ));
});

test.each([
  ['Fix ID', (i) => 4 + (i % 2)],
  ['fixType,carrSoln', (i) => `3,${2 - (i % 2)}`],
  ['fix type,quality', (i) => `3,${4 + (i % 2)}`],
])('%s tells which epochs are fixed', async (names, cells) =>
  expect([...(await positionsOf(series(`e,n,u,${names}`, (i) => [enu(i), cells(i)], 4))).fixed]).toEqual([1, 0, 1, 0]),
);

describe('two sets of coordinates', () => {
  /** Near the equator at Greenwich, X is up, Y is east and Z is north. */
  const xyz = (i) => [6_378_237 + noise(i, 2), noise(i, 0), 10_000 + noise(i, 1)].map((m) => m.toFixed(4));

  test.each(['dE,dN,dU', 'dX,dY,dZ'])('whole coordinates come before %s', async (names) =>
    expect((await positionsOf(series(`${names},X,Y,Z`, (i) => [enu(i, 0.3), xyz(i)]))).kind).toBe('ecef'),
  );

  test('a grid comes before its offsets', async () => {
    const text = series('E,N,H,dE,dN,dH', (i) => [
      enu(i).map((m, c) => (Number(m) + [512_000, 5_400_000, 300][c]).toFixed(4)),
      enu(i),
    ]);
    expect((await positionsOf(text)).kind).toBe('grid');
  });

  test('a nominal position does not', async () =>
    expect(
      (await positionsOf(series('lat,lon,height,dE,dN,dU', (i) => ['48.500000001,9.250000001,301.2341', enu(i)]))).kind,
    ).toBe('local'));

  test('sets that do not move alike are asked about', async () =>
    expect((await questionOf(series('dE,dN,dU,X,Y,Z', (i) => [enu(i + 500), xyz(i)]))).reasons[0]).toMatch(
      /do not move alike/,
    ));
});

describe('two forms of the time', () => {
  const daily = (names, cells, count = 3) => table(`${names},e_m,n_m,u_m`, (i) => [cells(i), enu(i)], count);

  test.each([
    ['date,mjd', (i) => `21MAR1${4 + i},${59_287 + i}`, 1],
    ['date,mjd', (i) => `1${4 + i}MAR21,${59_287 + i}`, 1],
    ['date,decimal year', (i) => `21.03.1${4 + i},2021.198`, 1],
    ['date', (i) => `21MAR1${4 + i}`, 3],
    ['date', (i) => `1${4 + i}-Mar-21`, 1],
  ])('%s settles the order of the date', async (names, cells, count) =>
    expect((await timesOf(daily(names, cells, count)))[0]).toBe('2021-03-14T00:00:00'),
  );

  test('a lone 21MAR14 is asked about', async () =>
    expect((await questionOf(daily('date', () => '21MAR14', 1))).open).toEqual(['dateOrder']));

  test('times that contradict each other are asked about', async () =>
    expect((await questionOf(daily('date,mjd', (i) => `2021-03-1${4 + i},${59_387 + i}`))).reasons[0]).toMatch(
      /line 2, “2021-03-14” reads as/,
    ));
});

describe('forms of time and header', () => {
  test.each(
    Object.entries({
      'decimal hours': timed('year,doy,decimal_hour_gpst', (i) => `2021,73,${(23 + i / 3600).toFixed(5)}`),
      'a decimal year': timed('decimal year (GPST)', (i) => (2021 + (72 + (82_800 + i) / 86_400) / 365).toFixed(9)),
      'a Julian date': timed('JD_gpst', (i) => (2_459_287.5 + (82_800 + i) / 86_400).toFixed(8)),
      'packed digits': timed('YYYYMMDD,HHMMSS_gpst', (i) => `20210314,23000${i}`),
      'MM twice': timed('YYYY,MM,DD,HH,MM,SS_gps', (i) => `2021,3,14,23,0,${i}`),
      'week, day and second': timed('week,dow,sod', (i) => `2149,0,${82_800 + i}`),
      'seconds past J2000': timed('sec-J2000', (i) => 669_034_800 + i),
      'a zone in the header': timed('Time (PST)', (i) => `2021-03-14 14:59:4${2 + i}`),
      PDT: timed('time', (i) => `03/14/2021 15:59:4${2 + i} PDT`),
      'AEDT between blanks': timed('time', (i) => `2021-03-15 09:59:4${2 + i} AEDT`, ' '),
      'a star before the header': `* ${timed('gpst', (i) => `2021-03-14T23:00:0${i}`, ' ')}`,
      'a star before a header with commas': `*${linesOf(PLAIN_HEADER, plainRows)}`,
      'NULs in the header': linesOf(`run ${'\0'.repeat(300)}`, PLAIN_HEADER.replaceAll(',', '\0\0,'), plainRows),
      'a long preamble': linesOf(
        Array.from({ length: 1200 }, (_, i) => `remark number ${i}`),
        PLAIN_HEADER,
        plainRows,
      ),
      'a table in the preamble': linesOf(
        Array.from({ length: 80 }, (_, i) => `G${i} 1.5 2.5 3.5`),
        PLAIN_HEADER,
        plainRows,
      ),
      down: linesOf(
        'week,tow,north_m,east_m,down_m',
        rowsOf((i, e, n, u) => [2149, 82_800 + i, n, e, u.slice(1)].join()),
      ),
      'blank columns of fixed width': linesOf(
        '# week    tow   roll      east     north        up',
        '#-----',
        rowsOf((i, ...enu) => `  2149  ${82_800 + i}         ${enu.join('  ')}`),
      ),
    }),
  )('%s', async (_, text) => expectClean(await readAs('positions', text, 'a4.txt')));

  test('years of 365.25 days fall on noon', async () =>
    expect(await timesOf(timed('decyear', (i) => (2000 + (7743 + i) / 365.25).toFixed(4)))).toEqual(
      [14, 15, 16, 17].map((day) => `2021-03-${day}T12:00:00`),
    ));

  test('the time scale of a slow series is not asked, unless its stamps name an unclear zone', async () => {
    const hourly = (zone) => timed('time', (i) => `2021-03-14 0${i}:00${zone}`);
    expect((await readAs('positions', hourly(''))).assumptions).toContain('Times are taken to be GPS time.');
    expect((await questionOf(hourly(' CST'))).open).toEqual(['timeScale']);
  });

  test.each([
    ['forwards', (rows) => rows],
    ['backwards', (rows) => rows.toReversed()],
  ])('a named zone follows summer time, %s', async (_, arranged) => {
    const clocks = ['01:00', '01:30', '02:00', '02:30', '02:00', '02:30', '03:00', '03:30'];
    const text = linesOf(
      'time,e_m,n_m,u_m',
      arranged(clocks.map((clock, i) => `2021-10-31 ${clock},${i}.0001,2.0001,3.0001`)),
    );
    const mapping = {
      columns: ['stamp', 'east', 'north', 'up'],
      kind: 'local',
      unit: 'm',
      timeScale: 'Europe/Berlin',
      dateOrder: 'dmy',
    };
    const { timeMs, coordinates } = await positionsOf(text, 'a.csv', mapping);
    expect(formatIso(timeMs[0])).toBe('2021-10-30T23:00:18');
    expect([...timeMs].map((ms, i) => [(ms - timeMs[0]) / 1_800_000, Math.floor(coordinates[0][i])])).toEqual(
      clocks.map((_, i) => [i, i]),
    );
  });
});

describe('resolution', () => {
  const rounded = (stepM, decimals, scale) => (i) =>
    enu(i, 0, scale).map((m) => (12.3 + Math.round(m / stepM) * stepM).toFixed(decimals));

  test.each([
    ['tenths of a millimetre', enu, 0.1],
    ['a station that moves by less than a millimetre', (i) => enu(i, 0, 0.4), 0.1],
    ['centimetres', rounded(0.01, 2, 1), 10],
    ['decimetres with zeros behind', rounded(0.1, 4, 1), 100],
    ['steps of 5 mm', rounded(0.005, 4, 4), 5],
  ])('%s', async (_, row, mm) => {
    const { positions, warnings } = await readAs('positions', series('e_m,n_m,u_m', row));
    expect(positions.resolutionMm).toEqual([mm, mm, mm]);
    expect(warnings).toEqual(mm > 1 ? [expect.stringContaining(`resolution is only ${mm} mm east`)] : []);
  });

  test('of NMEA is that of its minutes and of its altitude', async () => {
    const coarse = gga('225942')
      .replace(/\*..$/, '')
      .replace(/00,([NW])/g, ',$1')
      .replace('250.125', '250.1')
      .replace('48.000', '48.123');
    const { resolutionMm } = await positionsOf(linesOf(rmc('225942', '140321').replace(/\*..$/, ''), coarse), 'a.nmea');
    expect(resolutionMm).toEqual([12.3, 18.5, 100]);
  });
});

test('rows of 0, 0, 0 are no positions', async () => {
  const { positions, warnings } = await readAs(
    'positions',
    linesOf(PLAIN_HEADER, '2149,7,0,0,0', plainRows, '2149,9,0.000,-0.000,0.000'),
  );
  expect([positions.timeMs.length, warnings]).toEqual([4, ['Left out 2 rows without coordinates.']]);
});

describe('answers that release 0.1 remembered', () => {
  const answer = { kind: 'local', unit: 'm', dateOrder: 'dmy' };

  test('hold for a slow series, which is no longer asked about', async () => {
    const columns = ['stamp', 'east', 'north', 'up'];
    const shape = JSON.stringify([['time', 'east_m', 'north_m', 'up_m'], columns, 'local', 'm', '?', false]);
    const lookup = lookupIn(new Map([[shape, { ...answer, columns, timeScale: '+01:00' }]]));
    expect(
      (
        await timesOf(
          timed('time', (i) => `2021-03-14 0${i + 1}:00`),
          'a.csv',
          lookup,
        )
      )[0],
    ).toBe('2021-03-14T00:00:18');
  });

  test('hold where the reader now guesses otherwise', async () => {
    const names = ['week', 'tow', 'north_m', 'east_m', 'down_m'];
    const shape = JSON.stringify([names, ['week', 'secondOfWeek', 'east', 'north', 'up'], 'local', 'm', 'gps', false]);
    const lookup = lookupIn(
      new Map([[shape, { ...answer, columns: ['week', 'secondOfWeek', 'north', 'east', 'up'], timeScale: 'gps' }]]),
    );
    expectClean(
      await readAs(
        'positions',
        linesOf(
          names.join(),
          rowsOf((i, e, n, u) => [2149, 82_800 + i, n, e, u].join()),
        ),
        'a.csv',
        lookup,
      ),
    );
  });
});

test('a table of unknown names can be handed over as influences', async () => {
  const text = table('time_gpst,pz1,pz2,pz3', (i) => [`2021-03-14T0${i}:00:00`, enu(i)], 4);
  expect([...(await answered(text, { influences: true })).influences.keys()]).toEqual(['pz1', 'pz2', 'pz3']);
});

test.each([
  ['rover.log', '#BESTPOSA,COM1,0,80.5,FINESTEERING,2149,82800.000;SOL_COMPUTED,NARROW_INT\n', /NovAtel or Unicore/],
  ['server.log', 'started\nstopped\n', /^A log without/],
  ['birds.obs', 'a heron\n', /named like a RINEX file/],
])('%s is not called what it is not', async (name, text, what) =>
  expect((await readAs('stray', text, name)).what).toMatch(what),
);
