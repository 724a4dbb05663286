import { describe, expect, test } from 'vitest';
import { formatIso } from '../../../../../src/core/basics/time';
import { centreOf, frameAround, seriesIn } from '../../../../../src/core/model/frame';
import { LAYOUTS, ginan, pboCsv } from '../../layouts';
import { RTKLIB_HEADER, linesOf, offsetsMs, positionsOf, read, readAs, rtklibRows } from '../../support';

const textOf = (name) => LAYOUTS.find((layout) => layout.name === name).text;

describe.each(LAYOUTS)('$name', ({ name, text, format, start, stepS, station, s, ppp, missing }) => {
  test.each([
    ['as it is written', text],
    ['renamed and saved by Windows', `\uFEFF${text.replaceAll('\n', '\r\n')}`, 'export.txt'],
  ])('reads with no question %s', async (_, content, file = name) => {
    const reading = await readAs('positions', content, file);
    const { positions, warnings } = reading;
    expect([reading.format, reading.station, positions.ppp]).toEqual([format, station, ppp]);
    expect([
      formatIso(positions.timeMs[0]),
      ...positions.timeMs.map((ms) => (ms - positions.timeMs[0]) / 1000),
    ]).toEqual([start, 0, stepS, 2 * stepS]);
    const { enuMm } = seriesIn(frameAround(positions.kind, centreOf(positions)), positions, false);
    enuMm.forEach((column, c) => expect(column[2] - column[0]).toBeCloseTo(c === 0 ? 4 : 0, 1));
    expect(positions.statedSMm?.map((column) => column[1])).toEqual(s);
    expect([...positions.fixed]).toEqual([1, 1, 1]);
    expect(warnings).toEqual(missing ? ['Left out 1 row without coordinates.'] : []);
  });
});

test.each([
  ['Ginan', ginan(14, 0), ginan(15, 0.3)],
  ['PBO CSV', pboCsv(0), pboCsv(40)],
])('%s files that count from different references agree', async (_, one, other) => {
  const [a, b] = [await positionsOf(one, 'a.pos'), await positionsOf(other, 'a.pos')];
  a.coordinates.forEach((column, c) => expect(b.coordinates[c][2]).toBeCloseTo(column[2], 9));
});

test('joined files of a known layout read as one', async () =>
  expect(
    (await positionsOf(ginan(14, 0) + ginan(15, 0.3).replace('6378237.0 0.0', '6378237.0 0.3'), 'a.pos')).timeMs,
  ).toHaveLength(6));

test('a row whose two dates differ is refused', () =>
  expect(read(textOf('a.tenv').replace('59288', '59388'), 'a.tenv')).rejects.toThrow(
    /line 2: “59388” reads as 2021-06-23, but “2021.2012” as 2021-03-15/,
  ));

test('Swift’s down is minus up, and only mode 4 is fixed', async () => {
  const { coordinates, fixed } = await positionsOf(
    textOf('baseline_log.csv').replace(',9,4,0', ',9,3,0').replace(',9,4,0', ',9,12,0'),
  );
  expect([coordinates[2][0], [...fixed]]).toEqual([1.2341, [0, 1, 1]]);
});

test('TRACK is float while most biases are, and its XYZ output is refused with advice', async () => {
  const text = textOf('TRAK073.NEU.dam1.LC');
  expect([...(await positionsOf(text.replace('14 1 K', '14 9 K'), 'a')).fixed]).toEqual([0, 1, 1]);
  await expect(read(text.replace('dNorth +- dEast +- dHeight', 'dX +- dY +- dZ'), 'a')).rejects.toThrow(/NEU or GEOD/);
});

describe('RTKLIB', () => {
  test('Q = 6 is used and marked as PPP', async () => {
    const rows = rtklibRows.map((row, i) => row.replace('   1   7', `   ${[1, 6, 5, 6][i]}   7`));
    const { positions, assumptions } = await readAs('positions', linesOf(RTKLIB_HEADER, rows), 'a.pos');
    expect([[...positions.fixed], positions.ppp, assumptions[0]]).toEqual([
      [1, 1, 0, 1],
      true,
      expect.stringMatching(/PPP/),
    ]);
  });

  test.each([
    ['east, north, up', '2149 82800.000 21.1231 -8.1231 1.1231', [1, 2, 4]],
    ['degrees', '2021/03/14 23:00:00.000 48.500000001 9.250000001 301.2341', [2, 1, 4]],
    // At the pole X and Y are level and Z is up.
    ['ECEF', '2149 82800.000 0.1231 0.0000 6356852.3141', [2, 1, 4]],
  ])('a single solution without a header states its s: %s', async (_, cells, s) => {
    const positions = await positionsOf(`${cells} 1 9 0.0010 0.0020 0.0040 0.0000 0.0000 0.0000 0.00 25.0\n`, 'a.pos');
    expect(offsetsMs(positions)).toEqual([0]);
    positions.statedSMm.forEach(([mm], c) => expect(mm).toBeCloseTo(s[c], 3));
  });

  test('joined parts may change between week and calendar', async () => {
    const weekly = rtklibRows.map((row) => row.replace('2021/03/14 23:00:0', '2149 8280'));
    const text = linesOf(RTKLIB_HEADER, weekly[0], RTKLIB_HEADER, rtklibRows.slice(1, 3), RTKLIB_HEADER, weekly[3]);
    expect(offsetsMs(await positionsOf(text, 'a.pos'))).toEqual([0, 1000, 2000, 3000]);
  });
});
