import { zipSync } from 'fflate';
import { InputError, messageOf } from '../../core/basics/errors';
import { MOST_SHEET_CELLS, MOST_WORKBOOK_BYTES } from '../limits';
import { counted, quoted } from '../../core/basics/words';
import { headerOf } from '../positions/table/header';
import { namesCoordinates } from '../positions/table/names';
import { sampleOf } from '../positions/table/sample';
import { Allowance, tooLarge } from './allowance';
import type { Bytes } from './gzip';
import { extract, listZip } from './zip';

/** A cell with a time of day alone is dated to the day before spreadsheets begin. */
const FIRST_DATE_MS = Date.UTC(1905, 0, 1);

function textOf(cell: unknown): string {
  if (cell instanceof Date) {
    if (Number.isNaN(cell.getTime())) return '#VALUE!';
    return cell
      .toISOString()
      .slice(cell.getTime() < FIRST_DATE_MS ? 11 : 0, -1)
      .replace('T00:00:00.000', '');
  }
  return String(cell ?? '').replace(/[\t\r\n]/g, ' ');
}

/** The library fills in every row and cell up to the farthest one. */
function checkExtent(name: string, part: Uint8Array): void {
  let [rowCount, columnCount] = [0, 4];
  for (const [, letters, row, empty] of new TextDecoder()
    .decode(part)
    .matchAll(/\sr\s*=\s*["']([A-Za-z]*)([^"']{1,30})["']([^<>]{0,60}\/>)?/g)) {
    const column = [...letters.toUpperCase()].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0);
    rowCount = Math.max(rowCount, Number(row) || 0);
    if (!empty) columnCount = Math.max(columnCount, column);
  }
  if (rowCount * columnCount > MOST_SHEET_CELLS) {
    throw new InputError(
      name,
      `a sheet reaches over more than ${counted(MOST_SHEET_CELLS, 'cell')}, which is the limit.`,
    );
  }
}

/** The library unpacks without limits, so it gets a copy that holds only parts which were unpacked within them. */
async function checkedCopy(name: string, bytes: Uint8Array): Promise<ArrayBuffer> {
  const archive = new Blob([bytes as Bytes]);
  const records = (await listZip(name, archive)).filter(({ path }) => /\.(xml|rels)$/.test(path));
  if (records.reduce((total, { unpackedBytes }) => total + unpackedBytes, 0) > MOST_WORKBOOK_BYTES) {
    throw tooLarge(name, MOST_WORKBOOK_BYTES);
  }
  const allowance = new Allowance(bytes.length);
  const parts: [string, Bytes][] = [];
  for (const record of records) parts.push([record.path, await extract(name, archive, record, allowance)]);
  for (const [, part] of parts) checkExtent(name, part);
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

/** The sheet that holds the positions as tab-separated text, one line to a row. */
export async function textOfWorkbook(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const copy = await checkedCopy(name, bytes);
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(copy).catch((error) => {
    throw new InputError(name, `this workbook cannot be read (${messageOf(error)}).`);
  });
  const tables = sheets.flatMap(({ sheet, data }) => {
    const text = new TextEncoder().encode(data.map((row) => `${row.map(textOf).join('\t')}\n`).join(''));
    const sample = sampleOf(name, text);
    return sample ? [{ sheet, text, isNamed: namesCoordinates(headerOf(sample).names) }] : [];
  });
  const [table, other] = tables.some(({ isNamed }) => isNamed) ? tables.filter(({ isNamed }) => isNamed) : tables;
  if (!table) throw new InputError(name, 'no sheet has rows with a time and three coordinates.');
  if (other) {
    throw new InputError(
      name,
      `the sheets ${quoted(table.sheet)} and ${quoted(other.sheet)} both hold positions. Save each as a file of its own.`,
    );
  }
  return table.text;
}
