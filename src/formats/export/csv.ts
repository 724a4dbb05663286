export type Cell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Unknown numbers are empty. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return typeof cell === 'number' && Number.isFinite(cell) ? String(cell) : '';
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvText = (rows: readonly (readonly Cell[])[]): string =>
  rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');

/** Millimetres to three decimals, with no minus on a zero. */
export function csvMm(valueMm: number): string {
  if (!Number.isFinite(valueMm)) return '';
  const micrometres = Math.round(Math.abs(valueMm) * 1000);
  const fraction = micrometres % 1000;
  const padding = fraction < 10 ? '00' : fraction < 100 ? '0' : '';
  return `${valueMm < 0 && micrometres > 0 ? '-' : ''}${(micrometres - fraction) / 1000}.${padding}${fraction}`;
}
