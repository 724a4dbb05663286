import { SECOND_MS, WEEK_MS } from '../basics/time';
import type { KeplerEphemeris } from '../gnss/ephemeris';
import { EARTH_RAD_PER_S, gravityOf } from '../gnss/orbit';

/** An orbit that nothing disturbs, so that all its ephemerides agree. Angles are in radians, at its origin of time. */
export interface IdealOrbit {
  radiusM: number;
  inclination: number;
  nodeLongitude: number;
  pastNode: number;
  /** How fast the earth turns under the node, and the satellite round the earth. */
  nodeRadPerS: number;
  meanRadPerS: number;
  eccentricity?: number;
  perigee?: number;
  clockSeconds?: number;
  clockRate?: number;
}

const TURN = 2 * Math.PI;
const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);

/** I/NAV on E1, with the clock of E5b and E1. */
const GALILEO_SOURCES = 0b10_0000_0001;

/** What a GPS or Galileo satellite broadcasts for the time `referenceMs`. */
export function idealEphemeris(
  satellite: string,
  orbit: IdealOrbit,
  originMs: number,
  referenceMs: number,
  issue = 0,
): KeplerEphemeris {
  const { radiusM, nodeRadPerS, meanRadPerS, eccentricity = 0, perigee = 0, clockSeconds = 0, clockRate = 0 } = orbit;
  const seconds = (referenceMs - originMs) / SECOND_MS;
  const sqrtA = Math.sqrt(radiusM);
  const isGalileo = satellite[0] === 'E';
  // prettier-ignore
  return {
    kind: 'kepler', satellite, referenceMs, healthy: true, clockMs: referenceMs,
    af0: clockSeconds + clockRate * seconds, af1: clockRate, af2: 0, groupDelayS: 0,
    sqrtA, e: eccentricity, omega: perigee, i0: orbit.inclination, iDot: 0,
    cuc: 0, cus: 0, crc: 0, crs: 0, cic: 0, cis: 0,
    m0: wrapped(orbit.pastNode - perigee + meanRadPerS * seconds),
    deltaN: meanRadPerS - Math.sqrt(gravityOf(satellite[0])) / (sqrtA * sqrtA * sqrtA),
    omega0: wrapped(orbit.nodeLongitude - nodeRadPerS * seconds + (EARTH_RAD_PER_S * (referenceMs % WEEK_MS)) / SECOND_MS),
    omegaDot: EARTH_RAD_PER_S - nodeRadPerS,
    notes: {
      issue, clockIssueOrDelay: isGalileo ? 0 : issue, sources: isGalileo ? GALILEO_SOURCES : 1,
      l2pFlag: 0, accuracyM: 2, health: 0, fitOrAge: isGalileo ? 0 : 4,
    },
  };
}
