import type { Cell } from '../../formats/export/csv';

export interface Table {
  /** A column with `digits` holds numbers. */
  columns: { label: string; digits?: number }[];
  rows: Cell[][];
}

export const rowsOfTable = ({ columns, rows }: Table): Cell[][] => [
  columns.map(({ label }) => label),
  ...rows.map((row) =>
    row.map((cell, i) => (typeof cell === 'number' ? Number(cell.toFixed((columns[i].digits ?? 0) + 2)) : cell)),
  ),
];
