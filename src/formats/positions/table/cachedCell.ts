import type { Rows } from './rows';

/** Gives `interpret` of a column's cell, and calls it only when the cell differs from the one before. */
export function cachedCell<T>(rows: Rows, column: number, interpret: (text: string) => T): () => T {
  const { bytes, starts, ends } = rows;
  let [lastStart, lastLength] = [0, -1];
  let value: T;
  return () => {
    const start = starts[column];
    const length = column < rows.count ? ends[column] - start : 0;
    let same = length === lastLength;
    for (let i = 0; same && i < length; i++) same = bytes[start + i] === bytes[lastStart + i];
    if (!same) {
      value = interpret(rows.text(column));
      [lastStart, lastLength] = [start, length];
    }
    return value;
  };
}
