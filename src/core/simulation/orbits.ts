import { RADIANS_PER_DEGREE, ecefFromGeographic, localAxes, type Geographic } from '../basics/geodesy';
import { NOMINAL_REPEAT_MS, SECOND_MS } from '../basics/time';
import { triple, type Triple } from '../basics/triple';
import type { Ephemeris } from '../gnss/ephemeris';
import { satelliteState } from '../gnss/orbit';
import { satelliteOf } from '../gnss/signals';
import { idealEphemeris } from './idealOrbit';
import { Random, seedOf } from './random';

const PLACE: Geographic = [48.78, 9.17, 300];
const PLACE_ECEF = ecefFromGeographic(PLACE);
const AXES = localAxes(PLACE);

const PLANES = 6;
const SATELLITES_PER_PLANE = 5;
const ORBIT_RADIUS_M = 26_560_000;
const INCLINATION = 55 * RADIANS_PER_DEGREE;
/** Each satellite repeats its track up to this much sooner or later than the mean. */
const REPEAT_SPREAD_SECONDS = 5;
const TURN = 2 * Math.PI;

/** No satellite crosses the sky faster. */
export const FASTEST_RAD_PER_S = 0.19e-3;

/** A circular orbit. Angles are in radians at time 0. */
export interface Orbit {
  nodeLongitude: number;
  pastNode: number;
  repeatSeconds: number;
  ephemeris: Ephemeris;
}

export function constellation(seed: number): Orbit[] {
  const random = new Random(seedOf(seed, 'orbits'));
  const [firstNode, firstSlot] = [random.uniform(), random.uniform()];
  return Array.from({ length: PLANES * SATELLITES_PER_PLANE }, (_, index) => {
    const plane = index % PLANES;
    const slot = Math.floor(index / PLANES) + plane / PLANES + random.between(-0.15, 0.15);
    const orbit = {
      nodeLongitude: TURN * (firstNode + plane / PLANES),
      pastNode: TURN * (firstSlot + slot / SATELLITES_PER_PLANE),
      repeatSeconds: NOMINAL_REPEAT_MS / SECOND_MS + REPEAT_SPREAD_SECONDS * random.between(-1, 1),
    };
    // It goes round twice while the earth turns once under its node.
    const rates = { nodeRadPerS: TURN / orbit.repeatSeconds, meanRadPerS: (2 * TURN) / orbit.repeatSeconds };
    const shape = { radiusM: ORBIT_RADIUS_M, inclination: INCLINATION };
    return { ...orbit, ephemeris: idealEphemeris(satelliteOf('G', index + 1), { ...orbit, ...rates, ...shape }, 0, 0) };
  });
}

const state = new Float64Array(4);

/** The unit vector to a satellite, east, north and up. */
export function directionTo(orbit: Orbit, seconds: number): Triple {
  satelliteState(orbit.ephemeris, 0, seconds, state);
  const [x, y, z] = triple((c) => state[c] - PLACE_ECEF[c]);
  const rangeM = Math.sqrt(x * x + y * y + z * z);
  return triple((c) => (AXES[c][0] * x + AXES[c][1] * y + AXES[c][2] * z) / rangeM);
}
