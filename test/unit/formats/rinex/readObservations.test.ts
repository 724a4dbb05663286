import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatIso } from '../../../../src/core/basics/time';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../../../src/core/simulation/raw/simulator';
import { readObservations } from '../../../../src/formats/rinex/readObservations';
import { sniffRinex } from '../../../../src/formats/rinex/sniff';
import { writeObservations } from '../../../../src/formats/rinex/write';
import { bytesOf, damaged, labelled, minutes, realRaw, rowsOf, textOf, unlessRefused } from '../../../support/raw';
import { hasShared } from '../../../support/shared';
import { compact } from './compactWriter';
import { readObservations as readByColumns } from './rinexReader';

const opening = (version, system = 'M') =>
  labelled(`${version.padStart(9)}           OBSERVATION DATA    ${system}`, 'RINEX VERSION / TYPE');
const END = labelled('', 'END OF HEADER');
const types3 = (system, list) =>
  labelled(`${system}${String(list.split(' ').length).padStart(5)} ${list}`, 'SYS / # / OBS TYPES');
const types2 = (...list) =>
  labelled([list.length, ...list].map((each) => `${each}`.padStart(6)).join(''), '# / TYPES OF OBSERV');
/** A value, or a value and its indicator. */
const fields = (...values) =>
  values
    .map((each) => [each].flat())
    .map(([value, indicator = ' ']) => `${(value?.toFixed(3) ?? '').padStart(14)}${indicator} `)
    .join('');
const epoch3 = (second, count = 1, flag = 0) =>
  `> 2024 02 29 10 00${second.toFixed(7).padStart(11)}  ${flag}${String(count).padStart(3)}`;
const epoch2 = (second, satellites, flag = 0) =>
  ` 24  2 29 10  0${second.toFixed(7).padStart(11)}  ${flag}${String(satellites.length / 3).padStart(3)}${satellites}`;
const GPS = [opening('3.04'), types3('G', 'C1C L1C')];
const G01 = `G01${fields(2e7, 1e8)}`;

const read = (...lines) => readObservations('a.rnx', bytesOf(...lines));
const column = (name, ...lines) => rowsOf(read(...lines).observations).map((row) => row[name]);

describe('signals', () => {
  test('a phase gets its own code, or else another of its band', () => {
    const lines = [opening('4.00'), types3('G', 'C1C L1C S1C C2L C2W L2W L2L C5Q'), END, epoch3(0, 3)];
    lines.push(
      `G01${fields(1, 2, 44.6, 3, 4, 5, -6, 7)}`,
      `G 2${fields(null, 2, 0, 3, null, 5)}`,
      `S20${fields(1, 2)}`,
    );
    expect(rowsOf(read(lines).observations).map((r) => [r.satellite + r.signal, r.code, r.phase, r.strength])).toEqual([
      ['G011C', 1, 2, 45],
      ['G012W', 4, 5, 0],
      ['G012L', 3, -6, 0],
      ['G021C', NaN, 2, 0],
      ['G022W', 3, 5, 0],
      ['G022L', 3, NaN, 0],
    ]);
  });

  test('version 2 gets the names of version 3, and P1 stands in for C1', () => {
    const records = [fields(1, 2, 3, 4, 5), fields(1, 2, null, 4, 5)];
    const lines = [opening('2.11'), types2('L1', 'L2', 'C1', 'P1', 'P2'), END, epoch2(0, '  5R07'), ...records];
    const named = rowsOf(read(lines).observations).map((row) => `${row.satellite} ${row.signal} ${row.code}`);
    expect(named).toEqual(['G05 1C 3', 'G05 2W 5', 'R07 1C 4', 'R07 2P 5']);
  });

  test.each([
    ['3.02', '1X', '2X'],
    ['3.04', '1I', '2I'],
    ['3.04', '1X', '1X'],
  ])("in %s, BeiDou's %s is %s", (version, written, meant) => {
    const header = [opening(version), types3('C', `C${written} L${written}`), END];
    expect(column('signal', header, epoch3(0), `C11${fields(1, 2)}`)).toEqual([meant]);
  });

  test('scale factors and GLONASS channels are applied', () => {
    const header = [opening('3.04'), types3('R', 'C1C L1C'), labelled('R  100   1 L1C', 'SYS / SCALE FACTOR')];
    header.push(labelled('  2 R01  1 R02 -4', 'GLONASS SLOT / FRQ #'), END);
    expect(rowsOf(read(header, epoch3(0), `R02${fields(7, 250)}`).observations)).toMatchObject([
      { code: 7, phase: 2.5, channel: -4 },
    ]);
  });

  test('half wavelengths are marked, and the indicator stands for the opposite', () => {
    const factors = ['     1     2', '     1     1     1   G02'].map((text) => labelled(text, 'WAVELENGTH FACT L1/2'));
    const header = [opening('2.11', 'G'), types2('L1', 'L2'), ...factors, END];
    const records = [fields(1, [2, 4]), fields(1, 2), fields([1, 2], [2, 2])];
    expect(column('lock', header, epoch2(0, 'G01G02G03'), records)).toEqual([0, 2, 0, 0, 2, 0]);
  });

  test('every number of an F14.3 field is read exactly', () => {
    const value = fc.integer({ min: -999_999_999_999, max: 9_999_999_999_999 }).filter(Boolean);
    fc.assert(
      fc.property(value, fc.nat(12), (digits, fewer) => {
        const phase = (Math.trunc(digits / 10 ** fewer) || 1) / 1000;
        expect(column('phase', GPS, END, epoch3(0), `G01${fields(1, phase)}`)).toEqual([phase]);
      }),
      { seed: 1 },
    );
  });
});

describe('time and events', () => {
  test.each([
    ['M', 'GPS', '10:00:00'],
    ['M', 'GLO', '10:00:18'],
    ['M', 'BDT', '10:00:14'],
    ['R', '   ', '10:00:18'],
  ])('a file of %s on the scale "%s"', (system, scale, time) => {
    const first = labelled(`  2024     2    29    10     0    0.0000000     ${scale}`, 'TIME OF FIRST OBS');
    const times = column('timeMs', opening('3.04', system), GPS[1], first, END, epoch3(0), G01);
    expect(times.map(formatIso)).toEqual([`2024-02-29T${time}`]);
  });

  test('a stamp keeps its tenths of a microsecond', () => {
    const [{ timeMs, fraction }] = rowsOf(read(GPS, END, epoch3(59.9996001), G01).observations);
    expect([formatIso(timeMs), fraction]).toEqual(['2024-02-29T10:01:00', -0.0003999]);
  });

  test('a power failure, a record of slips and a flag without a phase each mark the next phase', () => {
    const epochs = [
      [epoch3(0), G01, epoch3(1, 1, 1), G01, epoch3(2), G01],
      [epoch3(2, 1, 6), `G01${fields(null, 3)}`, epoch3(3), G01, epoch3(3.5, 0, 5)],
      [epoch3(4), `G01${fields(2e7, [null, 1])}`, epoch3(5), G01, epoch3(6), G01],
    ];
    expect(column('lock', GPS, END, ...epochs).join('')).toBe('0101010');
  });

  test('header lines between epochs change the columns and the antenna', () => {
    const height = (up) => labelled(`        ${up}        0.2000        0.3000`, 'ANTENNA: DELTA H/E/N');
    const event = [`>${'4  2'.padStart(34)}`, types3('G', 'L1C C1C'), height('1.5000')];
    const file = read(GPS, height('0.1000'), END, epoch3(0), G01, event, epoch3(1), `G01${fields(5, 6)}`);
    expect([...file.observations.phaseCycles]).toEqual([1e8, 5]);
    expect(file.setup).toEqual({ antennaOffsetM: [0.2, 0.3, 0.1] });
    expect(file.laterSetups).toEqual([
      { fromMs: file.observations.timeMs[1], setup: { antennaOffsetM: [0.2, 0.3, 1.5] } },
    ]);
    expect(file.warnings).toEqual([expect.stringMatching(/^a.rnx, line 9: the marker, the antenna or its height/)]);
  });

  test('files that were joined in any order give each epoch once', () => {
    const file = (...seconds) => [...GPS, END, ...seconds.flatMap((second) => [epoch3(second), G01])];
    expect(column('timeMs', file(2, 3), file(0, 1, 2)).map((timeMs) => timeMs % 60_000)).toEqual([0, 1000, 2000, 3000]);
  });
});

test.each([
  [['time,east'], /line 1: it does not open with RINEX VERSION/],
  [[opening('5.00')], /RINEX 5 is not read/],
  [GPS, /line 2: the header has no END OF HEADER/],
  [[GPS[0], GPS[1].replace('2', '3'), END], /announces 3 observation types and lists 2/],
  [[GPS[0], types3('G', 'C1C'), END, epoch3(0), G01], /no carrier phase/],
  [[...GPS, END, epoch3(0).replace('2024', '2023'), G01], /line 4: an epoch should begin here.*no epoch is sound/],
])('a file that cannot be used is refused: %#', (lines, message) => expect(() => read(lines)).toThrow(message));

describe.each(['2.11', '3.04'])('version %s', (version) => {
  const simulated = new RawSimulator(rawScenario({ clocks: 'ublox', slipsPerHour: 12 })).observations('a4', minutes(4));
  const setup = {
    ...{ marker: 'a4', receiverType: 'Any', antennaType: 'LEIAR25.R3      LEIT', antennaSerial: '7' },
    ...{ antennaOffsetM: [0.1, 0.2, 0.3], roughEcefM: [4_157_200, 671_100, 4_774_700] },
  };
  const plain = textOf(writeObservations(simulated, setup, { version, createdAt: new Date(0) }));
  const readText = (text) => readObservations('a.rnx', Buffer.from(text));
  const whole = rowsOf(readText(plain).observations);
  const keyOf = ({ timeMs, satellite, signal, code, phase }) => [timeMs, satellite, signal, code, phase].join();
  const sound = new Set(whole.map(keyOf));
  const strays = ({ observations }) => rowsOf(observations).filter((row) => !sound.has(keyOf(row)));

  test('what was written is read', () => {
    const rounded = (row) =>
      [
        row.timeMs,
        row.satellite,
        row.signal[0],
        row.code.toFixed(3),
        row.phase.toFixed(3),
        row.strength,
        row.lock,
      ].join();
    expect(whole.map(rounded)).toEqual(rowsOf(simulated).map(rounded));
    expect(readText(plain)).toMatchObject({ setup, warnings: [] });
  });

  describe.each([
    ['plain', plain],
    ['compact', compact(plain, 4)],
  ])('%s', (form, text) => {
    const lines = text.split('\n');
    const bodyAt = lines.findIndex((line) => line.includes('END OF HEADER')) + 1;

    test('line ends, padding, UTF-16 and a byte-order mark make no difference', () => {
      expect(sniffRinex(Buffer.from(text))).toMatchObject({ holds: 'observations', compact: form === 'compact' });
      const forms = [text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r'), text.replace(/ +$/gm, '')];
      for (const each of [text, ...forms, Buffer.from(`\ufeff${text}`, 'utf16le'), `\ufeff${text}\n\n\x1a`]) {
        const { observations, warnings } = readText(each);
        expect([JSON.stringify(rowsOf(observations)), warnings]).toEqual([JSON.stringify(whole), []]);
      }
    });

    test('cut anywhere, it gives no wrong value and keeps the epochs before', () => {
      const from = Math.round(text.length * 0.7);
      fc.assert(
        fc.property(fc.integer({ min: from, max: text.length }), (length) => {
          const file = readText(text.slice(0, length));
          expect(file.observations.timeMs.length).toBeGreaterThanOrEqual(4);
          expect(strays(file).filter(({ code, phase }) => code && phase)).toEqual([]);
          expect(file.warnings.filter((each) => !/^a.rnx, line \d+: the file ends inside.*again/.test(each))).toEqual(
            [],
          );
        }),
        { seed: 1 },
      );
    });

    test('a line that is lost or doubled is named and gives no wrong value', () => {
      for (let at = bodyAt + 1; at < bodyAt + 0.45 * (lines.length - bodyAt); at += 3) {
        for (const copies of [[], [lines[at], lines[at]]]) {
          const file = readText(lines.toSpliced(at, 1, ...copies).join('\n'));
          expect(strays(file), `line ${at}`).toEqual([]);
          expect(file.warnings[0]).toMatch(/^a.rnx, line \d+: /);
          expect(file.observations.timeMs.at(-1)).toBe(whole.at(-1).timeMs);
        }
      }
    });

    test('fuzzed, it is refused or gives sound columns', () => {
      fc.assert(
        fc.property(damaged(text.slice(0, 6000)), (bytes) => {
          const columns = unlessRefused(() => readObservations('a', bytes))?.observations;
          if (!columns) return;
          const { timeMs, first, track, tracks, codeM, phaseCycles } = columns;
          expect(timeMs.every((time, i) => Number.isInteger(time) && (i === 0 || time > timeMs[i - 1]))).toBe(true);
          expect([first.length, first.at(-1)]).toEqual([timeMs.length + 1, track.length]);
          expect(track.every((index, i) => tracks[index] && Number.isFinite(codeM[i] || phaseCycles[i]))).toBe(true);
        }),
        { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 250) },
      );
    });
  });
});

test('a number that has lost a digit costs its epoch, and the next phase counts as slipped', () => {
  const file = read(GPS, END, epoch3(0), G01, epoch3(1), G01.replace('100000000', '10000000'), epoch3(2), G01);
  expect([...file.observations.lock]).toEqual([0, 1]);
  expect(file.warnings).toEqual([expect.stringMatching(/^a.rnx, line 7: an observation is not a number.*left out/)]);
});

describe.skipIf(!hasShared)('real files', () => {
  test.each([
    ['ACOR00ESP_R_20213550000_01D_30S_MO.crx', 'ACOR00ESP_R_20213550000_01D_30S_MO.rnx.gz'],
    ['AJAC3550.21D', 'AJAC3550.21O.gz'],
  ])('%s equals its plain twin', (...names) => {
    const [packed, plain] = names.map((name) => readObservations('a', realRaw(`formats/${name}`)));
    expect(packed).toEqual(plain);
    expect(packed.warnings).toEqual([]);
  });

  test('version 4 in compact form', () => {
    const { observations, warnings } = readObservations('a', realRaw('formats/KMS300DNK_R_20221591000_01H_30S_MO.crx'));
    expect([observations.timeMs.length, warnings]).toEqual([19, []]);
  });

  test.each([
    ['formats/ACOR00ESP_R_20213550000_01D_30S_MO.rnx.gz', 2],
    ['formats/AJAC3550.21O.gz', 1],
  ])('%s has the phases that stand in its columns', (path, letters) => {
    const ours = rowsOf(readObservations('a', realRaw(path)).observations).filter(({ phase }) => phase);
    const theirs = readByColumns(textOf(realRaw(path))).flatMap(({ values }) =>
      Object.entries(values).flatMap(([key, { value, indicator }]) =>
        /^[GRECJ].. L/.test(key) ? `${key} ${value} ${indicator & 3}` : [],
      ),
    );
    const named = ours.map((row) => `${row.satellite} L${row.signal.slice(0, letters)} ${row.phase} ${row.lock}`);
    expect(named).toEqual(theirs);
  });
});
