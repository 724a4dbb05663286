import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import { clamp } from '../statistics/moments';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import { directionTo, type Orbit } from './orbits';
import { clearance, type Surface } from './surfaces';

const SIN_MASK = Math.sin(13 * RADIANS_PER_DEGREE);
/** A rising satellite gains its weight over about three degrees. */
const FADE_IN = 0.05;
/** Keeps the normal equations solvable under a sky that walls have all but closed. */
const PRIOR_WEIGHT = 0.01;
const FEWEST_FOR_A_FIX = 4;

export interface Sighting {
  satellite: number;
  direction: Triple;
  /** What one millimetre of error in this range does to the position. */
  gain: Triple;
}

/** The least-squares geometry of one moment. */
export interface Sky {
  sightings: Sighting[];
  /** Row by row, the 3×3 matrix that turns unit white noise into the position's. */
  noiseFactor: number[];
  fixed: boolean;
}

export function skyAt(orbits: Orbit[], surfaces: Surface[], seconds: number): Sky {
  const seen: { satellite: number; direction: Triple; weight: number }[] = [];
  orbits.forEach((orbit, satellite) => {
    const direction = directionTo(orbit, seconds);
    let weight = clamp((direction[2] - SIN_MASK) / FADE_IN, 0, 1) * direction[2];
    for (const surface of surfaces) weight *= clearance(surface, direction);
    if (weight > 0) seen.push({ satellite, direction, weight });
  });

  // Taking off the weighted mean direction eliminates the receiver's clock.
  const total = seen.reduce((sum, { weight }) => sum + weight, 0);
  const centre = triple((c) => seen.reduce((sum, { direction, weight }) => sum + weight * direction[c], 0) / total);
  const rows = seen.map(({ direction }) => triple((c) => centre[c] - direction[c]));
  const normal = Matrix.eye(3, 3, PRIOR_WEIGHT);
  for (const i of COMPONENTS) {
    for (const j of COMPONENTS) {
      const product = rows.reduce((sum, row, k) => sum + seen[k].weight * (row[i] * row[j]), 0);
      normal.set(i, j, normal.get(i, j) + product);
    }
  }
  const cholesky = new CholeskyDecomposition(normal);
  const cofactors = cholesky.solve(Matrix.eye(3));
  const solved = (row: Triple, c: number): number =>
    cofactors.get(c, 0) * row[0] + cofactors.get(c, 1) * row[1] + cofactors.get(c, 2) * row[2];
  return {
    sightings: seen.map(({ satellite, direction, weight }, k) => ({
      satellite,
      direction,
      gain: triple((c) => weight * solved(rows[k], c)),
    })),
    noiseFactor: cofactors.mmul(cholesky.lowerTriangularMatrix).to1DArray(),
    fixed: seen.length >= FEWEST_FOR_A_FIX,
  };
}
