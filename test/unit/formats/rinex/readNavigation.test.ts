import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatIso } from '../../../../src/core/basics/time';
import { isPlausible } from '../../../../src/core/gnss/ephemeris';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../../../src/core/simulation/raw/simulator';
import { readNavigation } from '../../../../src/formats/rinex/readNavigation';
import { writeNavigation } from '../../../../src/formats/rinex/write';
import { RAW_START_MS, damaged, minutes, realRaw, textOf, unlessRefused } from '../../../support/raw';
import { hasShared } from '../../../support/shared';

const simulated = new RawSimulator(rawScenario()).ephemerides(minutes(1));
const [gps, galileo] = [simulated[0], simulated.at(-1)];
const beidou = { ...gps, satellite: 'C21', referenceMs: RAW_START_MS + 14_000, clockMs: RAW_START_MS + 14_000 };
const glonass = {
  ...{ kind: 'glonass', satellite: 'R07', referenceMs: RAW_START_MS + 18_000, sentMs: RAW_START_MS - 582_000 },
  ...{ healthy: true, channel: -4, af0: 1e-5, af1: 1e-12, ageDays: 1 },
  ...{ positionM: [7e6, -12e6, 21.4e6], velocityMPerS: [780, 2800, 1350], accelerationMPerS2: [1e-6, 0, -2e-6] },
};
const ALL = [gps, glonass, galileo, beidou, { ...gps, satellite: 'J02' }];

const write = (list, version = '3.04') => textOf(writeNavigation(list, { version, createdAt: new Date(0) }));
const read = (text) => readNavigation('a.nav', Buffer.from(text));
const rounded = (list) =>
  JSON.parse(
    JSON.stringify(list, (key, value) =>
      typeof value === 'number' && !key.endsWith('Ms') ? Number(value.toPrecision(13)) : value,
    ),
  );
const MIXED = write(ALL);

test.each([
  ['3.04', ALL],
  ['2.11', [gps]],
  ['2.11', [glonass]],
])('what was written in %s is read: %#', (version, list) => {
  const { ephemerides, warnings } = read(write(list, version));
  expect([rounded(ephemerides), warnings]).toEqual([rounded(list), []]);
});

test('GLONASS is dated in UTC and BeiDou on its own scale', () => {
  expect(formatIso(RAW_START_MS)).toBe('2025-03-30T10:00:00');
  expect(MIXED.match(/^[RC].{22}/gm)).toEqual(['R07 2025 03 30 10 00 00', 'C21 2025 03 30 10 00 00']);
});

test('version 4 passes over the messages that it does not use', () => {
  const [header, body] = write([gps])
    .replace('3.04', '4.00')
    .split(/(?<=END OF HEADER *\n)/);
  const text = `${header}> EPH G01 CNAV\n${body}     1.0\n> ION G01 LNAV\n    2025 03 30\n> EPH G01 LNAV\n${body}`;
  expect(read(text)).toEqual(read(write([gps])));
});

test('joined files of two systems are both read', () => {
  const { ephemerides } = read(write([gps], '2.11') + write([glonass], '2.11'));
  expect(ephemerides.map(({ satellite }) => satellite)).toEqual(['G01', 'R07']);
});

test('a lost or doubled line costs no more than its neighbourhood, and gives no wrong orbit', () => {
  const sound = read(MIXED).ephemerides;
  const lines = MIXED.split('\n');
  for (let at = 4; at < lines.length - 1; at++) {
    for (const copies of [[], [lines[at], lines[at]]]) {
      const { ephemerides, warnings } = read(lines.toSpliced(at, 1, ...copies).join('\n'));
      expect(sound).toEqual(expect.arrayContaining(ephemerides));
      expect(ephemerides.length).toBeGreaterThanOrEqual(3);
      expect(warnings[0]).toMatch(/^a.nav, line \d+: .*left out/);
    }
  }
});

test('a cut file keeps its whole records, and one with none is refused', () => {
  const { ephemerides, warnings } = read(MIXED.slice(0, -200));
  expect([ephemerides.length, warnings]).toEqual([4, [expect.stringMatching(/line 37: the file ends inside/)]]);
  expect(() => read(MIXED.slice(0, 500))).toThrow(
    /line 7: the file ends inside an ephemeris, and no ephemeris is sound/,
  );
  expect(() => read(write([]))).toThrow(/no orbit of GPS.*Add the broadcast orbits/);
});

test('fuzzed, it is refused or gives possible orbits', () => {
  fc.assert(
    fc.property(damaged(MIXED), (bytes) => {
      const ephemerides = unlessRefused(() => readNavigation('a', bytes))?.ephemerides ?? [];
      expect(ephemerides.every((each) => isPlausible(each) && /^[GRECJ]\d\d$/.test(each.satellite))).toBe(true);
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  );
});

describe.skipIf(!hasShared)('real files', () => {
  test.each([
    ['herstmonceux/brdc0010.18n.gz', /^[ \d]\d 1[78] /gm],
    ['f9p/base_2022-02-25.nav.gz', /^[GRECJ]\d\d /gm],
    ['formats/KMS300DNK_R_20221591000_01H_MN.rnx.gz', /^> EPH [GRECJ]/gm],
  ])('%s gives each of its records', (path, opening) => {
    const { ephemerides, warnings } = readNavigation('a', realRaw(path));
    expect([ephemerides.length, warnings]).toEqual([textOf(realRaw(path)).match(opening).length, []]);
  });
});
