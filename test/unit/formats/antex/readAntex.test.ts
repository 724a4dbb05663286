import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findAntenna, rangeCorrectionM } from '../../../../src/core/gnss/antenna';
import { isAntex, readAntex } from '../../../../src/formats/antex/readAntex';
import { bytesOf, damaged, labelled, realRaw, textOf, unlessRefused } from '../../../support/raw';
import { hasShared } from '../../../support/shared';

const row = (lead, values) => lead.padStart(8) + values.map((value) => value.toFixed(2).padStart(8)).join('');
const frequency = (code, northEastUp, ...rows) => [
  labelled(`   ${code}`, 'START OF FREQUENCY'),
  labelled(northEastUp.map((value) => value.toFixed(2).padStart(10)).join(''), 'NORTH / EAST / UP'),
  ...rows.map((values, index) => row(index ? (180 * (index - 1)).toFixed(1) : 'NOAZI', values)),
  labelled(`   ${code}`, 'END OF FREQUENCY'),
];
const antenna = (name, azimuthStep, ...frequencies) => [
  labelled('', 'START OF ANTENNA'),
  labelled(name, 'TYPE / SERIAL NO'),
  labelled(azimuthStep.toFixed(1).padStart(8), 'DAZI'),
  labelled('     0.0  80.0  40.0', 'ZEN1 / ZEN2 / DZEN'),
  ...frequencies.flat(),
  labelled('', 'END OF ANTENNA'),
];
const FLAT = [0, 0, 0];
const FILE = bytesOf(
  [
    labelled('     1.4            M', 'ANTEX VERSION / SYST'),
    labelled('A', 'PCV TYPE / REFANT'),
    labelled('', 'END OF HEADER'),
  ],
  antenna('BLOCK IIF           G08                 G072', 0, frequency('G01', [394, 0, 1427], FLAT)),
  antenna('PLAIN           NONE', 0, frequency('G01', [1, 2, 60], [0, 4, 8]), frequency('G02', [0, 0, 50], FLAT)),
  antenna('PLAIN           NONE1234', 0, frequency('G01', [0, 0, 70], FLAT)),
  antenna('PLAIN           DOME', 180, frequency('G01', FLAT, [9, 9, 9], [0, 2, 2], [0, 6, 6], [0, 2, 2])),
);
const { antennas, warnings } = readAntex('a.atx', FILE);
const mm = (model, system, band, azimuthDeg, elevationDeg) =>
  1000 * rangeCorrectionM(model, system, band, (azimuthDeg * Math.PI) / 180, (elevationDeg * Math.PI) / 180);

test('an antenna is found by type, radome and serial number, or else without them', () => {
  expect([isAntex(FILE), antennas.length, warnings]).toEqual([true, 3, []]);
  const asked = [['plain'], ['PLAIN           NONE', '1234'], ['PLAIN DOME', '1234'], ['PLAIN SNOW', '9'], ['OTHER']];
  expect(asked.map((each) => antennas.indexOf(findAntenna(antennas, ...each)))).toEqual([0, 1, 2, 0, -1]);
});

test('a phase centre that is nearer to the satellite shortens the range, and a variation adds to it', () => {
  const [plain, , domed] = antennas;
  expect(mm(plain, 'G', '1', 0, 90)).toBeCloseTo(-60, 4);
  expect(mm(plain, 'G', '1', 90, 30)).toBeCloseTo(6 - 30 - Math.sqrt(3), 4);
  expect(mm(plain, 'G', '1', 180, 0)).toBeCloseTo(8 + 1, 4);
  expect([45, -45, 180, 360].map((azimuth) => mm(domed, 'G', '1', azimuth, 70).toFixed(3))).toEqual([
    '1.500',
    '1.500',
    '3.000',
    '1.000',
  ]);
});

test('a band that was not calibrated takes the nearest frequency', () => {
  const bands = ['E1', 'C2', 'R1', 'E7', 'R2', 'G5'];
  expect(bands.map(([system, band]) => Math.round(mm(antennas[0], system, band, 0, 90)))).toEqual([
    -60, -60, -60, -50, -50, -50,
  ]);
});

test('damage costs its antenna and is named, and relative values are refused', () => {
  const read = (text) => readAntex('a.atx', Buffer.from(text));
  expect(read(textOf(FILE).replace('    4.00    8.00', '    4.00'))).toEqual({
    antennas: antennas.slice(1),
    warnings: [expect.stringMatching(/^a.atx, line 19: the values of PLAIN do not fit/)],
  });
  expect(read(textOf(FILE).slice(0, -170)).warnings).toEqual([expect.stringContaining('ends inside an antenna')]);
  expect(() => read(textOf(FILE).replace('\nA ', '\nR '))).toThrow(/line 2: its values are relative/);
});

test('fuzzed, it is refused or gives finite corrections', () => {
  fc.assert(
    fc.property(damaged(FILE), (bytes) => {
      const models = unlessRefused(() => readAntex('a', bytes))?.antennas ?? [];
      expect(models.every((model) => Math.abs(mm(model, 'E', '5', 200, 15)) < 2000)).toBe(true);
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  );
});

test.skipIf(!hasShared)('real files of the NGS and the IGS', () => {
  const [patch] = readAntex('a', realRaw('f9p/AS-ANT2BCAL.atx')).antennas;
  expect(mm(patch, 'G', '2', 0, 30)).toBeCloseTo(2.37 - 49.55 / 2 + 0.29 * Math.cos(Math.PI / 6), 3);
  const igs = readAntex('a', realRaw('wettzell/igs20_excerpt.atx.gz'));
  const ring = findAntenna(igs.antennas, 'LEIAR25.R3      LEIT');
  expect([igs.warnings, ring.patterns[0].variationsM.length]).toEqual([[], 73 * 19]);
});
