import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { readEntry } from '../../../src/formats/intake/read';

/** 2021-03-14 23:00:00 GPS time is second 82,800 of week 2149. UTC was 18 s behind. */
export const START_MS = (2149 * 604_800 + 82_800) * 1000;

export const ENU = [
  [307.6512, 410.193, -14.9539],
  [307.6516, 410.1913, -14.9558],
  [307.6526, 410.1934, -14.9574],
  [307.6523, 410.1941, -14.9551],
];

export const PLAIN_HEADER = 'gps_week,gps_second,east_m,north_m,up_m';
export const RTKLIB_HEADER =
  '%  GPST                  e-baseline(m)  n-baseline(m)  u-baseline(m)   Q  ns   sde(m)   sdn(m)   sdu(m)  sden(m)  sdnu(m)  sdue(m) age(s)  ratio';
export const RTKLIB_TAIL = '   7   0.0062   0.0077   0.0182   0.0025   0.0020   0.0063   0.00   23.7';

/** Four rows one second apart, from `row(index, east, north, up)`. */
export const rowsOf = (row) => ENU.map((enu, i) => row(i, ...enu.map((value) => value.toFixed(4))));
export const linesOf = (...lines) => `${lines.flat().join('\n')}\n`;

export const plainRows = rowsOf((i, ...enu) => [2149, 82_800 + i, ...enu].join());
export const rtklibRows = rowsOf(
  (i, ...enu) => `2021/03/14 23:00:0${i}.000${enu.map((value) => value.padStart(15)).join('')}   1${RTKLIB_TAIL}`,
);
export const wa1Rows = rowsOf(
  (i, ...enu) => `2149  ${82_800 + i}.00  ${enu.join('  ')} FixedL1  9  8 0.0021 0.0034 0.0058  0.24  0.14  0.29`,
);

export function sentence(body) {
  const checksum = [...body].reduce((sum, letter) => sum ^ letter.charCodeAt(0), 0);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, '0')}`;
}
export const gga = (time, quality = 4) =>
  sentence(`GNGGA,${time},4830.0000000,N,00915.0000000,W,${quality},12,0.6,250.125,M,48.000,M,1.0,0000`);
export const rmc = (time, date, status = 'A') =>
  sentence(`GNRMC,${time},${status},4830.0000000,N,00915.0000000,W,0.0,,${date},,,R`);

/** `answer` is the mapping for every shape, or a function that looks one up. */
export const read = (content, name = 'a4.csv', answer = undefined) =>
  readEntry(
    { name, bytes: typeof content === 'string' ? strToU8(content) : content },
    typeof answer === 'function' ? answer : () => answer,
  );

export async function readAs(kind, ...given) {
  const reading = await read(...given);
  expect(reading.question?.reasons ?? reading.what ?? []).toEqual(reading.kind === kind ? expect.anything() : []);
  expect(reading.kind).toBe(kind);
  return reading;
}

export const positionsOf = async (...given) => (await readAs('positions', ...given)).positions;
export const questionOf = async (...given) => (await readAs('question', ...given)).question;
export const offsetsMs = ({ timeMs }) => [...timeMs].map((time) => time - START_MS);

/** Holds a reading to the four epochs above. */
export function expectClean({ positions, warnings }, count = 4) {
  expect(offsetsMs(positions)).toEqual([0, 1000, 2000, 3000].slice(0, count));
  positions.coordinates.forEach((column, c) => column.forEach((value, i) => expect(value).toBeCloseTo(ENU[i][c], 9)));
  expect(positions.fixed.every(Boolean)).toBe(true);
  if (count === 4) expect(warnings).toEqual([]);
}

/** A minimal .xlsx. A cell is a string, a number, or `{ days, style }` with style 1 for a date and 2 for a time. */
export function workbook(sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, place) =>
    typeof value === 'string'
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${place}" s="${value.style ?? 0}"><v>${value.days ?? value}</v></c>`;
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${'ABCDEFG'[c]}${r + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${links}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${links}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}<Relationship Id="s" Type="${links}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="21"/></cellXfs></styleSheet>`,
  };
  names.forEach((name, i) => {
    const data =
      typeof sheets[name] === 'string' ? sheets[name] : `<sheetData>${sheets[name].map(row).join('')}</sheetData>`;
    parts[`xl/worksheets/sheet${i}.xml`] = `<worksheet ${main}>${data}</worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

/** The four epochs under the given names for the time, with `time(index)` in their cells. */
export const timed = (names, time, delimiter = ',') =>
  linesOf(
    [names, 'east_m', 'north_m', 'up_m'].join(delimiter),
    rowsOf((i, ...enu) => [time(i), ...enu].join(delimiter)),
  );
