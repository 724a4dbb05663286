/**
 * One epoch of a baseline: a row per signal, rover less base. With x the baseline in east, north and up,
 * `phaseM` = design · x + the group's clock + whole wavelengths, and `codeM` = design · x + another clock.
 */
export interface Rows {
  timeMs: number;
  count: number;
  /** Satellites that both ends measured, and those of them that have an orbit. */
  common: number;
  withOrbit: number;
  slot: Uint16Array;
  /** Like signals share a group, and a group has its own clock. That equals double differences. */
  group: Uint8Array;
  /** 1 where the phase does not go on from the epoch before. */
  broken: Uint8Array;
  /** The GLONASS frequency channel, or NO_CHANNEL. */
  channel: Int8Array;
  /** The base's signal strength less the rover's, in dB; 0 where one is unknown. */
  fadeDb: Int8Array;
  wavelengthM: Float64Array;
  phaseM: Float64Array;
  codeM: Float64Array;
  /** Three values per row. */
  design: Float64Array;
  sinElevation: Float64Array;
  /** Of the phase. */
  varianceM2: Float64Array;
}

export const NO_CHANNEL = -128;
export const MOST_ROWS = 256;
export const MOST_GROUPS = 128;

export const allocateRows = (): Rows => ({
  timeMs: NaN,
  count: 0,
  common: 0,
  withOrbit: 0,
  slot: new Uint16Array(MOST_ROWS),
  group: new Uint8Array(MOST_ROWS),
  broken: new Uint8Array(MOST_ROWS),
  channel: new Int8Array(MOST_ROWS),
  fadeDb: new Int8Array(MOST_ROWS),
  wavelengthM: new Float64Array(MOST_ROWS),
  phaseM: new Float64Array(MOST_ROWS),
  codeM: new Float64Array(MOST_ROWS),
  design: new Float64Array(3 * MOST_ROWS),
  sinElevation: new Float64Array(MOST_ROWS),
  varianceM2: new Float64Array(MOST_ROWS),
});

const COLUMNS = [
  'slot',
  'group',
  'broken',
  'channel',
  'fadeDb',
  'wavelengthM',
  'phaseM',
  'codeM',
  'sinElevation',
  'varianceM2',
] as const;

/** An epoch in one array, to be kept until its integers are known. */
export function packRows(rows: Rows): Float64Array {
  const { count } = rows;
  const packed = new Float64Array(2 + (COLUMNS.length + 3) * count);
  packed.set([rows.timeMs, count]);
  COLUMNS.forEach((key, k) => packed.set(rows[key].subarray(0, count), 2 + k * count));
  packed.set(rows.design.subarray(0, 3 * count), 2 + COLUMNS.length * count);
  return packed;
}

export function unpackRows(packed: Float64Array, rows: Rows): void {
  rows.timeMs = packed[0];
  const count = (rows.count = packed[1]);
  COLUMNS.forEach((key, k) => rows[key].set(packed.subarray(2 + k * count, 2 + (k + 1) * count)));
  rows.design.set(packed.subarray(2 + COLUMNS.length * count));
}

/** Design · x. */
export const along = ({ design }: Rows, row: number, x: ArrayLike<number>): number =>
  design[3 * row] * x[0] + design[3 * row + 1] * x[1] + design[3 * row + 2] * x[2];

/** What is left of a length after whole wavelengths. */
export const wrapped = (metres: number, wavelengthM: number): number =>
  metres - wavelengthM * Math.floor(metres / wavelengthM + 0.5);
