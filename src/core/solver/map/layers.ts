/**
 * The sky of one wavelength, at three sizes of cell. A floor's multipath changes with the elevation alone, a far wall's
 * within a degree, so a thin cell leans on the coarser one that holds it. Cells overlap, as tents between their corners.
 */
import { RADIANS_PER_DEGREE } from '../../basics/geodesy';

/** On Lambert's projection, which keeps areas, the sky above 9° lies within this radius, in degrees at the zenith. */
const RADIUS_DEG = 75;
const RING_DEG = 0.5;
const SECTORS = 18;
/** Rings come first. */
const SQUARES_DEG = [1.6, 0.6];
export const LAYERS = 1 + SQUARES_DEG.length;
const NOISE_SQUARE_DEG = 3;

/** A cell counts as much as the coarser one once it holds this many lessons. */
const LEANING = [4, 2, 1];
/** A direction's noise differs from the usual by half of what this many lessons say. */
const NOISE_LEANING = 30;

const sideOf = (squareDeg: number): number => Math.ceil((2 * RADIUS_DEG) / squareDeg) + 2;

/** Per grid, two values a cell: a count and a sum. The layers of multipath in metres, and last the noise. */
export type SkyLayers = Float32Array[];

export const emptyLayers = (): SkyLayers => [
  new Float32Array(2 * SECTORS * (RADIUS_DEG / RING_DEG + 2)),
  ...[...SQUARES_DEG, NOISE_SQUARE_DEG].map((squareDeg) => new Float32Array(2 * sideOf(squareDeg) ** 2)),
];

/** The four corners around one direction, in each grid. */
export class Corners {
  readonly #at = new Int32Array(4 * (LAYERS + 1));
  readonly #share = new Float64Array(4 * (LAYERS + 1));
  /** After `read`: what each layer adds to the one before, the lessons in the finest, and the factor on the variance. */
  readonly partsM = new Float64Array(LAYERS);
  lessons = 0;
  varianceFactor = 1;

  /** For a unit vector to the sky. */
  point(east: number, north: number, up: number): void {
    const scale = Math.sqrt(2 / (1 + up)) / RADIANS_PER_DEGREE;
    const radiusDeg = Math.min(RADIUS_DEG, scale * Math.sqrt(east * east + north * north));
    const sector = SECTORS * (Math.atan2(east, north) / (2 * Math.PI) + 1);
    this.#place(0, sector, radiusDeg / RING_DEG, SECTORS);
    for (let grid = 1; grid <= LAYERS; grid++) {
      const squareDeg = grid < LAYERS ? SQUARES_DEG[grid - 1] : NOISE_SQUARE_DEG;

      this.#place(
        grid,
        (RADIUS_DEG + scale * east) / squareDeg,
        (RADIUS_DEG + scale * north) / squareDeg,
        sideOf(squareDeg),
      );
    }
  }

  read(layers: SkyLayers): void {
    let coarserM = 0;
    for (let grid = 0; grid < LAYERS; grid++) {
      const count = (this.lessons = this.#total(layers, grid, 0));
      this.partsM[grid] = (this.#total(layers, grid, 1) - count * coarserM) / (count + LEANING[grid]);
      coarserM += this.partsM[grid];
    }
    this.varianceFactor =
      (this.#total(layers, LAYERS, 1) + NOISE_LEANING) / (this.#total(layers, LAYERS, 0) + NOISE_LEANING);
  }

  add(layers: SkyLayers, multipathM: number, varianceFactor: number): void {
    for (let k = 0; k < this.#at.length; k++) {
      const grid = k >> 2;
      layers[grid][this.#at[k]] += this.#share[k];
      layers[grid][this.#at[k] + 1] += this.#share[k] * (grid < LAYERS ? multipathM : varianceFactor);
    }
  }

  #total(layers: SkyLayers, grid: number, offset: number): number {
    const cells = layers[grid];
    let total = 0;
    for (let k = 4 * grid; k < 4 * grid + 4; k++) total += this.#share[k] * cells[this.#at[k] + offset];
    return total;
  }

  #place(grid: number, x: number, y: number, width: number): void {
    const column = Math.floor(x);
    const row = Math.floor(y);
    for (let k = 0; k < 4; k++) {
      this.#at[4 * grid + k] = 2 * ((row + (k >> 1)) * width + ((column + (k & 1)) % width));
      this.#share[4 * grid + k] = (k & 1 ? x - column : 1 + column - x) * (k >> 1 ? y - row : 1 + row - y);
    }
  }
}
