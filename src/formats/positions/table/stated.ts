/** The s that a table states for each position. */
import { geographicFromEcef, localAxes } from '../../../core/basics/geodesy';
import { triple, type Triple } from '../../../core/basics/triple';
import { METRES_PER_UNIT, type Role } from '../mapping';
import type { Layout, StatedColumns } from './layout';
import { numberAt } from './numbers';
import type { Rows } from './rows';

/** Faster series show their own scatter within one block, and three more columns would slow their reading. */
const LEAST_INTERVAL_MS = 5000;
/** CSRS-PPP states 95 % bounds. */
const SIGMAS_IN_95 = 1.96;

export function statedColumnsOf(layout: Layout, roles: Role[], intervalMs: number): StatedColumns | undefined {
  const { header, recognition, mapping, known } = layout;
  if (known) return layout.stated;
  if (intervalMs < LEAST_INTERVAL_MS) return undefined;
  if (recognition.format === 'RTKLIB') {
    const first = roles.indexOf('quality') + 2;
    const order = { ecef: [0, 1, 2, 3, 4, 5], geographic: [1, 0, 2], local: [0, 1, 2], grid: [0, 1, 2] }[mapping.kind];
    return { columns: order.map((i) => first + i), toMm: [1000, 1000, 1000] };
  }
  if (recognition.format === 'CSRS-PPP') {
    const columns = ['SDLON', 'SDLAT', 'SDHGT'].map((axis) =>
      header.names.findIndex(({ text }) => text === `${axis}(95%)`),
    );
    return columns.includes(-1) ? undefined : { columns, toMm: triple(() => 1000 / SIGMAS_IN_95) };
  }
  const columns = (['sEast', 'sNorth', 'sUp'] as const).map((role) => roles.indexOf(role));
  if (columns.includes(-1)) return undefined;
  const ownUnit = header.names[Math.max(roles.indexOf('up'), roles.indexOf('down'))]?.unit ?? mapping.unit;
  return { columns, toMm: triple((c) => 1000 * METRES_PER_UNIT[header.names[columns[c]]?.unit ?? ownUnit]) };
}

/** Gives east, north and up in mm for the cursor's row, whose coordinates it is told. NaN stands for none. */
export function statedReader(
  rows: Rows,
  { columns, toMm }: StatedColumns,
): (a: number, b: number, c: number) => Triple {
  const positive = (mm: number): number => (mm > 0 && mm < 1e9 ? mm : NaN);
  if (columns.length === 3) return () => triple((c) => positive(numberAt(rows, columns[c], false) * toMm[c]));
  let axes: Triple<Triple> | undefined;
  return (...ecef) => {
    axes ??= localAxes(geographicFromEcef(ecef));
    const [xx, yy, zz, xy, yz, zx] = columns.map((c) => numberAt(rows, c, false)).map((root) => root * Math.abs(root));
    return triple((c) => {
      const [x, y, z] = axes![c];
      return positive(
        Math.sqrt(x * x * xx + y * y * yy + z * z * zz + 2 * (x * y * xy + y * z * yz + z * x * zx)) * toMm[c],
      );
    });
  };
}
