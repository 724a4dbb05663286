import { decimalsOf, isNumber } from './numbers';
import { Rows } from './rows';

const COMPARED_BYTES = 8000;
/** Digits beyond these are under 0.01 mm even in degrees, and a number at full precision varies in length. */
const HARMLESS_DECIMALS = 10;

/** The data rows just above the cursor's. */
function rowsAbove(rows: Rows): string[][] {
  const start = Math.max(0, rows.lineStart - COMPARED_BYTES);
  const cursor = new Rows(rows.name, rows.bytes.subarray(start, rows.lineStart), rows.delimiter);
  const above: string[][] = [];
  if (start > 0) cursor.next();
  while (cursor.next()) if (!cursor.isComment()) above.push(cursor.cells());
  return above.filter((cells) => cells.filter(isNumber).length >= 3).slice(-40);
}

/** Whether a last line without a line end stops short of the rows above it, if only by a digit. */
export function isCutShort(rows: Rows): boolean {
  const above = rowsAbove(rows);
  if (above.length === 0) return false;
  if (above.every((cells) => cells.length > rows.count)) return true;
  const last = rows.count - 1;
  const cell = rows.text(last);
  const peers = above.flatMap((cells) => (cells[last] ? [cells[last]] : []));
  if (peers.length === 0) return false;
  if (cell.startsWith('"') || (/[.,]$/.test(cell) && isNumber(cell))) return true;
  if (!isNumber(cell))
    return peers.every((peer) => peer.length > cell.length && (/^\d/.test(peer) || peer.startsWith(cell)));
  if (peers.every((peer) => /e/i.test(peer)))
    return peers.every((peer) => peer.replace(/^-/, '').length > cell.replace(/^-/, '').length);
  if (decimalsOf(cell) >= HARMLESS_DECIMALS) return false;
  const lacking = Math.min(...peers.map(decimalsOf)) - decimalsOf(cell);
  // A program that drops zeros at the end writes a shorter number now and then.
  const dropsZeros = above[0].some((_, c) => new Set(above.map((cells) => decimalsOf(cells[c] ?? ''))).size > 1);
  const wholeDigits = (text: string): number => text.replace(/^-|[.,].*/g, '').length;
  const lacksWholeDigits =
    decimalsOf(cell) === 0 &&
    above.length > 2 &&
    peers.every((peer) => wholeDigits(peer) > Math.max(2, wholeDigits(cell)));
  return lacking > (dropsZeros && above.length < 20 ? 1 : 0) || lacksWholeDigits;
}
