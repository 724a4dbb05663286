/** Turns plan positions into the cells of a compact matrix, keeping what is left of what and what is above what. */

export interface Place {
  x: number;
  y: number;
}

export interface MatrixCell {
  column: number;
  row: number;
}

/** Coordinates closer than this share of the plan's size are in line. */
const IN_LINE_SHARE = 0.08;

/** Per value, the index of its line, from the lowest up. */
function linesOf(values: number[], tolerance: number, most: number): number[] {
  const starts: number[] = [];
  for (const value of values.toSorted((a, b) => a - b))
    if (!(value - starts[starts.length - 1] <= tolerance)) starts.push(value);
  const squeeze = Math.min(1, most / starts.length);
  return values.map((value) => Math.floor(starts.findLastIndex((start) => start <= value) * squeeze));
}

/** The share of the matrix that its cells fill. Stations along a slanting line leave most of it empty. */
export const filledShare = (cells: readonly MatrixCell[]): number =>
  cells.length / (Math.max(...cells.map(({ row }) => row + 1)) * Math.max(...cells.map(({ column }) => column + 1)));

/** North is up. Stations that would share a cell go to the nearest free one. */
export function matrixCells(places: readonly Place[], mostColumns: number): MatrixCell[] {
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => -y)];
  const tolerance = IN_LINE_SHARE * Math.max(...[xs, ys].map((values) => Math.max(...values) - Math.min(...values)));
  const columns = linesOf(xs, tolerance, mostColumns);
  const rows = linesOf(ys, tolerance, Math.max(4, Math.ceil((2 * places.length) / mostColumns)));
  const taken = new Set<number>();
  const cells: MatrixCell[] = [];
  for (const i of places.map((_, i) => i).sort((a, b) => xs[a] - xs[b] || ys[a] - ys[b])) {
    let [best, bestCost] = [0, Infinity];
    for (let cell = 0; cell < (rows[i] + places.length + 1) * mostColumns; cell++) {
      const [across, down] = [(cell % mostColumns) - columns[i], Math.floor(cell / mostColumns) - rows[i]];
      const cost = across ** 2 + 1.5 * down ** 2 + (across < 0 || down < 0 ? 0.75 : 0);
      if (!taken.has(cell) && cost < bestCost) [best, bestCost] = [cell, cost];
    }
    taken.add(best);
    cells[i] = { column: best % mostColumns, row: Math.floor(best / mostColumns) };
  }
  return cells;
}
