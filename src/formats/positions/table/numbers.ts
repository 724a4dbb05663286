import { METRES_PER_UNIT, type Unit } from '../mapping';
import type { DecimalMark, Rows } from './rows';

const SIMPLE = /^-?\d{1,18}(?:\.\d{1,18})?$/;
const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
/** 1,234 is a fraction in one country and a whole number in the next. */
const TWO_FACED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^([+-]?(nan|inf(inity)?)|-?nan\(ind\)|-?1\.#\w+|n\/?a|n\.a\.|null|none|#n\/a|#nv|[-–—*?]*)$/i;
const ANGLE = /^([NSEWO]?)\s*(-?)([\d.,]+)(?:[°º:\s]+(?:([\d.,]+)(?:['′:\s]+(?:([\d.,]+)["″'\s]*)?)?)?)?([NSEWO]?)$/;

export const isMissing = (text: string): boolean => MISSING.test(text);

/** A number in any spelling, or NaN. Given the file's mark, 1,234 with the other one counts only if `mayBeGrouped`. */
export function numberOf(cell: string, mark?: DecimalMark, mayBeGrouped = false): number {
  if (SIMPLE.test(cell) && mark !== ',') return Number(cell);
  const text = cell.replace(/^[−–]/, '-');
  if (text.length > 40) return NaN;
  if (mark && TWO_FACED.test(text) && !text.includes(mark))
    return mayBeGrouped ? Number(text.replace(/[.,]/, '')) : NaN;
  if (PLAIN.test(text)) return Number(text.replace(',', '.'));
  const grouped = GROUPED.exec(text);
  return grouped ? Number(`${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`) : NaN;
}

export const isNumber = (text: string): boolean => !Number.isNaN(numberOf(text));

/** From a length that carries its unit, such as `12.5 mm`; else NaN. */
export function metresOf(text: string, mark?: DecimalMark): number {
  const match = /(?<=\d)\s?(mm|cm|m|ft)$/.exec(text);
  return match ? numberOf(text.slice(0, match.index), mark) * METRES_PER_UNIT[match[1] as Unit] : NaN;
}

/** Degrees from such as 48°46′12.3″N; else NaN. */
export function angleOf(text: string): number {
  const match = text.length > 40 ? null : ANGLE.exec(text);
  if (!match) return NaN;
  const [degrees, minutes, seconds] = match.slice(3, 6).map((part) => numberOf(part ?? '0'));
  const negative = match[2] !== '' || /[SW]/.test(match[1] + match[6]);
  return minutes <= 60 && seconds <= 60 ? (negative ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600) : NaN;
}

export const decimalsOf = (text: string): number => /[.,](\d*)$/.exec(text)?.[1].length ?? 0;

/** The mark of most of the numbers that leave no doubt about it; failing those, of most of the others. */
export function decimalMarkOf(cells: string[]): DecimalMark {
  let forComma = 0;
  for (const cell of cells) {
    const mark = /([.,])\d+(e[+-]?\d+)?$/i.exec(cell)?.[1];
    if (mark && isNumber(cell)) forComma += (mark === ',' ? 1 : -1) * (TWO_FACED.test(cell) ? 1 : cells.length);
  }
  return forComma > 0 ? ',' : '.';
}

/** The number in a cell of the current row, or NaN. */
export function numberAt(rows: Rows, column: number, mayBeGrouped: boolean): number {
  if (column >= rows.count) return NaN;
  const plain = rows.numbers[column];
  return Number.isNaN(plain) ? numberOf(rows.text(column), rows.mark, mayBeGrouped) : plain;
}
