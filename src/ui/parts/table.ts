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

/** Its columns from `from` up to `to`, behind the first, which names the rows. */
export function partOf({ columns, rows }: Table, from: number, to: number): Table {
  const cut = <Item>(items: Item[]): Item[] => [items[0], ...items.slice(from, to)];
  return { columns: cut(columns), rows: rows.map(cut) };
}

export type Column<Row> = Table['columns'][number] & {
  cell(row: Row): Cell;
  /** Left out where no row has a value. */
  optional?: boolean;
};

export function tableOf<Row>(rows: readonly Row[], columns: Column<Row>[]): Table {
  const needed = columns.filter(({ cell, optional }) => !optional || rows.some((row) => cell(row) !== null));
  return {
    columns: needed.map(({ label, digits }) => ({ label, digits })),
    rows: rows.map((row) => needed.map(({ cell }) => cell(row))),
  };
}
