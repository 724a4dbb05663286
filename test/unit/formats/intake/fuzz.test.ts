import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src/core/basics/errors';
import { endsFromFileName, fullEndsFromFileName } from '../../../../src/formats/intake/stationName';
import { unpack } from '../../../../src/formats/intake/unpack';
import { ROLE_LABELS } from '../../../../src/formats/positions/mapping';
import {
  PLAIN_HEADER,
  RTKLIB_HEADER,
  START_MS,
  gga,
  linesOf,
  plainRows,
  positionsOf,
  read,
  rmc,
  rowsOf,
  rtklibRows,
  wa1Rows,
  workbook,
} from '../support';
import { LAYOUTS, SEVERAL } from '../layouts';

const runs = { seed: 20_140_401, numRuns: 300 };
const plain = linesOf(PLAIN_HEADER, plainRows);

const edit = fc.tuple(
  fc.nat(),
  fc.nat(12),
  fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom('\n', ',', ' ', '"', '-', '.', ':', '0', '%', 'NaN', 'e99', '\r').map((text) => strToU8(text)),
  ),
);
const damaged = (content) =>
  fc.array(edit, { minLength: 1, maxLength: 6 }).map((edits) =>
    edits.reduce((bytes, [place, removed, added]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    }, Buffer.from(content)),
  );

async function expectSound(entry, answer = undefined) {
  const reading = await read(entry.bytes, entry.name, answer).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (reading?.kind === 'question' && !answer)
    await expectSound(entry, { ...reading.question.guess, date: '2021-03-14' });
  for (const { positions } of reading?.parts ?? (reading?.kind === 'positions' ? [reading] : [])) {
    const { timeMs, coordinates, statedSMm = [], resolutionMm } = positions;
    expect(timeMs.every((time, i) => Number.isInteger(time) && (i === 0 || time > timeMs[i - 1]))).toBe(true);
    expect(coordinates.every((column) => column.length === timeMs.length && column.every(Number.isFinite))).toBe(true);
    expect(statedSMm.every((column) => column.length === timeMs.length && column.every((mm) => !(mm <= 0)))).toBe(true);
    expect(resolutionMm.every((mm) => mm >= 0 && Number.isFinite(mm))).toBe(true);
  }
}

const expectSoundWhenDamaged = (name, content, options) =>
  fc.assert(
    fc.asyncProperty(damaged(content), async (bytes) => {
      for await (const entry of unpack(name, new Blob([bytes]))) if (entry.bytes) await expectSound(entry);
    }),
    options,
  );

test.each([...LAYOUTS.map(({ name, text }) => [name, text]), ...Object.entries(SEVERAL)])(
  'a damaged %s gives sound epochs or a refusal',
  (name, text) => expectSoundWhenDamaged(name, text, { ...runs, numRuns: Number(process.env.FUZZ_RUNS ?? 25) }),
);

test.each(
  Object.entries({
    'a.csv': plain,
    'german.csv': linesOf(
      'Datum;Zeit;Breite;Länge;Höhe;Status',
      rowsOf((i) => `03/04/2021;23:00:0${i},5;48°30'1,5"N;9,25;301,2;fix`),
    ),
    'rtklib.pos': linesOf(RTKLIB_HEADER, rtklibRows),
    'a.llh': linesOf(rtklibRows),
    'wa1.pos': linesOf(wa1Rows),
    'a.nmea': linesOf(rmc('235959', '140321'), gga('235959'), gga('000000')),
    'unchecked.nmea': linesOf(rmc('235959', '140321'), gga('235959'), gga('000000')).replace(/\*../g, ''),
    'a.csv.gz': gzipSync(plain),
    'a.zip': zipSync({ 'a.csv': strToU8(plain) }, { mtime: '2021-03-14' }),
    'a.xlsx': workbook({
      A: plain
        .trim()
        .split('\n')
        .map((line) => line.split(',')),
    }),
  }),
)('a damaged %s gives sound epochs or a refusal', (name, content) => expectSoundWhenDamaged(name, content, runs));

test('any choice of roles gives sound epochs, a question or a refusal', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...Object.keys(ROLE_LABELS)), { minLength: 2, maxLength: 4 }),
      fc.constantFrom('local', 'geographic'),
      fc.constantFrom('utc', 'Europe/Berlin'),
      (roles, kind, timeScale) =>
        expectSound(
          { name: 'a.csv', bytes: strToU8(linesOf(plainRows)) },
          {
            columns: [...roles.slice(0, 2), 'east', 'north', 'up', ...roles.slice(2)],
            kind,
            unit: 'm',
            timeScale,
            dateOrder: 'dmy',
          },
        ),
    ),
    runs,
  ));

test('what is written is read, in any order and dialect', () => {
  const epoch = fc.tuple(
    fc.nat(1e7),
    ...Array(3).fill(fc.integer({ min: -1e9, max: 1e9 }).map((value) => value / 1e4)),
  );
  const dialect = fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], [' ', '.'], [' ', ',']);
  return fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(epoch, { minLength: 1, selector: ([second]) => second }),
      dialect,
      fc.constantFrom('\n', '\r\n', '\r'),
      async (epochs, [delimiter, mark], end) => {
        const rows = epochs.map(([second, ...enu]) => [
          new Date(Date.UTC(2021, 2, 14, 23, 0, second)).toISOString().slice(0, 19),
          ...enu.map((value) => value.toFixed(4).replace('.', mark)),
        ]);
        const { timeMs, coordinates } = await positionsOf(
          [['gpst', 'e_m', 'n_m', 'u_m'], ...rows].map((row) => row.join(delimiter) + end).join(''),
        );
        const readBack = [...timeMs].map((time, i) => [
          (time - START_MS) / 1000,
          ...coordinates.map((column) => column[i]),
        ]);
        expect(readBack).toEqual(epochs.toSorted((a, b) => a[0] - b[0]));
      },
    ),
    runs,
  );
});

test('every file name gives a station', () =>
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom('a', '4', '-', '_', '.', '/', ' ', '2014', '04', '.pos', 'clean', 'h07') }),
      (name) => [endsFromFileName(name), fullEndsFromFileName(name)].every(({ from, to }) => to !== '' && from !== ''),
    ),
    runs,
  ));
