import { expect, test } from 'vitest';
import { endsFromFileName, fullEndsFromFileName } from '../../../../src/formats/intake/stationName';

const spelt = ({ from, to }) => (from === null ? to : `${from}>${to}`);

test.each([
  [
    'a4',
    [
      'a4.pos',
      'a4_2014-091.pos',
      'a4-07.pos',
      'a4.003.csv',
      'a4_1.pos',
      '2014-04-01_a4.csv',
      'a4_20140401T1300.pos',
      'a4 (2).csv',
    ],
  ],
  [
    'a4',
    [
      'a4_part2',
      'a4_h07',
      'a4-h07.pos',
      'a4-day2.csv',
      'clean-a4.csv.gz',
      'a4 - Copy.csv',
      'a4_01.04.2014.csv',
      'a4-2014-04-01-13.pos',
    ],
  ],
  [
    'a4',
    [
      'a4_2014091a.pos',
      'a4_1786_2.pos',
      'a4_2014-04-01T13-00-00Z.csv',
      '2014-04-01_13_a4.pos',
      '07_a4.pos',
      'a4_091.pos',
      'a4_091a.pos',
    ],
  ],
  [
    'a4',
    [
      'day.zip/a4.pos',
      'C:\\data\\a4.pos',
      'a4/2014-04-01.pos',
      'a4/2014/091/13.pos',
      'a4.zip/20140401_1300.csv',
      'a4.pos.1',
      'a4.pos (1).gz',
    ],
  ],
  ['s>a4', ['s-a4.pos.gz', 's-a4_2014-04-01_13.pos.gz', 's-a4-07.pos', '2014-04-01-s-a4.pos', 's-a4_h23.pos']],
  ['a4>a5', ['a4-a5.pos']],
  ['hert', ['hert0010.pos', 'hert365x.pos', 'hert_01.pos', 'hert0010.18o.pos']],
  ['HERT00GBR', ['HERT00GBR_R_20180010000_01D_30S_MO.pos']],
  ['hers', ['hers0010.18o', 'hers0010.18O.gz', 'hers0010.18d.Z', 'hers001a.18d', 'hers001m15.18o', 'hers0010 (1).18o']],
  ['0759', ['07590920.05o.gz', '07590920.05n']],
  ['ac66', ['ac660270.18o.Z']],
  ['WTZR00DEU', ['WTZR00DEU_R_20201770000_01H_30S_MO.rnx.gz', 'WTZR00DEU_R_20201770000_01D_30S_MO.crx']],
  ['p1', ['p1_2025-03-17.obs.gz', 'p1.rnx', 'p1_2025-03-17.25o', 'p1.ubx.gz']],
  [
    'DAM1',
    ['DAM1.tenv3', 'DAM1.2021.073.kenv.gz', 'DAM1.series', 'DAM1.cwu.igs14.pos', 'DAM1.pbo.nam08.csv', 'DAM1.pbo.pos'],
  ],
  ['dam1', ['kin_2021073_dam1', 'TRAK073.NEU.dam1.LC', 'dam1.NEU.trk']],
  ['dam0>dam1', ['Coor_2021073_dam0-dam1.txt']],
  ['W3_hourly', ['W3_2020_hourly.csv', 'W3_2021_hourly.csv', 'W3-2021-hourly.csv', '2021_W3_hourly.csv']],
  ['solution', ['solution_202304011200.LLH']],
  ['Pfeiler Süd', ['Pfeiler Süd.csv', 'Pfeiler Su\u0308d 2021-03-14.csv']],
  ['Pfeiler-Süd', ['Pfeiler-Süd.csv']],
  ['P1', ['P1.csv']],
  ['P12', ['P12_2014-091.csv']],
  ['pillar_1', ['pillar_1.csv', 'pillar_1_2014-091.csv', 'pillar_1_07.csv']],
  ['GNSS-02', ['GNSS-02.csv']],
  ['point1010', ['point1010.csv']],
  ['1001', ['1001.csv', 'day.zip/1001_2014-091.csv']],
  ['101', ['101.csv', '101_07.csv']],
  ['1001>1002', ['1001-1002.pos']],
  ['station', ['2014-04-01.pos', '.pos', '', '2014-04-01_13.pos']],
])('%s', (expected, names) =>
  expect(names.map((name) => spelt(endsFromFileName(name)))).toEqual(names.map(() => expected)),
);

test.each([
  ['mast_1.csv', 'mast_1'],
  ['mast_2_2014-04-01.csv', 'mast_2'],
  ['s-mast-2.pos', 's>mast-2'],
  ['roof/7.csv', 'roof_7'],
  ['a4_2014-091.pos', 'a4'],
])('%s keeps its number as %s', (name, expected) => expect(spelt(fullEndsFromFileName(name))).toBe(expected));
