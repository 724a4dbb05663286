/** Residuals and slips by direction, in cells coarse enough to draw. */
import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import type { Rows } from './model/rows';

export const SKY_AZIMUTH_STEP_DEG = 10;
export const SKY_ELEVATION_STEP_DEG = 5;
export const SECTORS = 360 / SKY_AZIMUTH_STEP_DEG;
const RINGS = 90 / SKY_ELEVATION_STEP_DEG;
export const SKY_CELLS = SECTORS * RINGS;

/** Sums per cell, so those of two periods add up. */
export interface SkyResiduals {
  count: Float32Array;
  squaresMm2: Float32Array;
  slips: Float32Array;
}

export const emptySkyResiduals = (): SkyResiduals => ({
  count: new Float32Array(SKY_CELLS),
  squaresMm2: new Float32Array(SKY_CELLS),
  slips: new Float32Array(SKY_CELLS),
});

/** The direction of a cell's middle. */
export const skyCellDirection = (cell: number): { azimuthDeg: number; elevationDeg: number } => ({
  azimuthDeg: ((cell % SECTORS) + 0.5) * SKY_AZIMUTH_STEP_DEG,
  elevationDeg: (Math.floor(cell / SECTORS) + 0.5) * SKY_ELEVATION_STEP_DEG,
});

/** For a unit vector to the sky. */
function skyCellAt(east: number, north: number, up: number): number {
  const sector = Math.floor((Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) / SKY_AZIMUTH_STEP_DEG) % SECTORS;
  const ring = Math.floor(Math.asin(Math.min(1, up)) / RADIANS_PER_DEGREE / SKY_ELEVATION_STEP_DEG);
  return Math.min(RINGS - 1, ring) * SECTORS + sector;
}

export const skyCellOf = ({ design, sinElevation }: Rows, row: number): number =>
  skyCellAt(-design[3 * row], -design[3 * row + 1], sinElevation[row]);
