/** The multipath that the planner's floors and walls would cause, in the cells of the solver's sky plots. */
import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import type { Triple } from '../basics/triple';
import type { Surroundings } from '../planner/surroundings';
import { SKY_AZIMUTH_STEP_DEG, SKY_CELLS, SKY_ELEVATION_STEP_DEG, skyCellDirection } from '../solver/skyResiduals';
import { multipathMm, surfacesOf } from './surfaces';

/** Each cell is sampled this many times along either side. A far wall's phase turns many times within one. */
const SAMPLES = 6;
/** The usual mask. */
const LOWEST_DEG = 10;

/** Root mean squares, for an antenna with a choke ring at the plan's origin. */
export function predictedMultipathMm(surroundings: Surroundings): Float32Array {
  const surfaces = surfacesOf(surroundings, 'chokeRing', 1);
  const antenna = { name: '', x: 0, y: 0 };
  const offset = (k: number): number => (k + 0.5) / SAMPLES - 0.5;
  return Float32Array.from({ length: SKY_CELLS }, (_, cell) => {
    const { azimuthDeg, elevationDeg } = skyCellDirection(cell);
    if (elevationDeg < LOWEST_DEG) return NaN;
    let squares = 0;
    for (let k = 0; k < SAMPLES ** 2; k++) {
      const azimuth = (azimuthDeg + SKY_AZIMUTH_STEP_DEG * offset(k % SAMPLES)) * RADIANS_PER_DEGREE;
      const elevation = (elevationDeg + SKY_ELEVATION_STEP_DEG * offset(Math.floor(k / SAMPLES))) * RADIANS_PER_DEGREE;
      const level = Math.cos(elevation);
      const direction: Triple = [Math.sin(azimuth) * level, Math.cos(azimuth) * level, Math.sin(elevation)];
      for (const surface of surfaces) squares += multipathMm(surface, antenna, direction) ** 2;
    }
    return Math.sqrt(squares) / SAMPLES;
  });
}
