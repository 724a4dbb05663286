import { describe, expect, test } from 'vitest';
import { ecefFromGeographic } from '../../../../src/core/basics/geodesy';
import { mean, standardDeviation } from '../../../../src/core/statistics/moments';
import { formatIso } from '../../../../src/core/basics/time';
import { hasShared, sharedBytes, sharedText } from '../../../support/shared';
import { positionsOf, questionOf, readAs } from '../support';

const file = (name) => [sharedBytes(`data/real/positions/${name}`), name];

describe.skipIf(!hasShared)('real files', () => {
  test.each([
    ['hert.pos', 2880, 2876, '2018-01-01T00:00:00'],
    ['demo5_llh_calendar.pos', 376, 308, '2020-12-24T21:28:42'],
    ['ginav_xyz_weektow_velocity_attitude.pos', 288, 264, '2019-03-28T03:17:46'],
    ['rtklib242_llh_weektow.pos', 115, 115, '2005-04-02T00:00:00'],
    ['rtklibexplorer_gnss_imu.pos', 299, 295, '2025-08-28T17:30:39.750'],
    ['rtkpost_b34_llh_velocity_static.pos', 301, 301, '2024-06-24T08:20:00'],
    ['claslib_rmc_gga.nmea', 300, 295, '2019-08-27T16:00:20'],
  ])('%s', async (name, count, fixedCount, start) => {
    const { positions, warnings } = await readAs('positions', ...file(name));
    const { timeMs, fixed } = positions;
    expect([timeMs.length, fixed.filter(Boolean).length, formatIso(timeMs[0]), warnings]).toEqual([
      count,
      fixedCount,
      start,
      // This file alone has only seven decimals of a degree.
      name.includes('gnss_imu') ? [expect.stringMatching(/resolution is only 8.51 mm east, 11.1 mm north/)] : [],
    ]);
  });

  test('hert.pos has its known mean and scatter', async () => {
    const { coordinates, fixed } = await positionsOf(...file('hert.pos'));
    const columns = coordinates.map((column) => column.filter((_, i) => fixed[i]));
    expect(columns.map((column) => mean(column).toFixed(4))).toEqual(['-135.0304', '18.4308', '6.7682']);
    expect(columns.map((column) => (1000 * standardDeviation(column)).toFixed(2))).toEqual(['2.36', '4.63', '9.27']);
  });

  test.each(['lla_gpst2_111_ds', 'lla_gpst_000_dd', 'lla_jst_111_dd', 'lla_utc_111_dd'])(
    'instinct_%s agrees with ECEF',
    async (form) => {
      const ecef = await positionsOf(...file('instinct_ecef_gpst2_111_dd.pos'));
      const { timeMs, coordinates } = await positionsOf(...file(`instinct_${form}.pos`));
      for (const times of [timeMs, ecef.timeMs])
        expect([...times].map(formatIso)).toEqual(['2023-01-08T10:00:00', '2023-01-08T14:00:00']);
      for (const i of [0, 1]) {
        ecefFromGeographic(coordinates.map((column) => column[i])).forEach((value, c) =>
          expect(value).toBeCloseTo(ecef.coordinates[c][i], 3),
        );
      }
    },
  );

  test('an NMEA log without a date asks for one', async () => {
    const { guess } = await questionOf(...file('receiver_mixed_sentences.nmea'));
    const { timeMs } = await positionsOf(...file('receiver_mixed_sentences.nmea'), { ...guess, date: '2021-03-14' });
    expect([timeMs.length, formatIso(timeMs[0])]).toEqual([100, '2021-03-14T13:08:07']);
  });

  test.each(['gpsd_neo-m8t.log', 'pygnssutils_mixed_rtcm3.log', 'pyUBX_relposned1.bin', 'rtklib_20080526.ubx'])(
    '%s is UBX',
    (name) => readAs('ubx', sharedBytes(`data/real/ubx/${name}`), name),
  );

  test('a simulated Wa1 day gives exactly the numbers in its text', async () => {
    const text = sharedText('data/field/day/s-a4.pos.gz');
    const { coordinates } = await positionsOf(text, 's-a4.pos');
    const rows = text
      .trim()
      .split('\n')
      .map((line) => line.split(/ +/));
    expect(coordinates[0]).toHaveLength(86_400);
    expect(coordinates.every((column, c) => column.every((value, i) => value === Number(rows[i][2 + c])))).toBe(true);
  });
});
