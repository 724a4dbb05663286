import { RADIANS_PER_DEGREE, geographicFromEcef, localAxes } from '../../core/basics/geodesy';
import { constellation } from '../../core/simulation/orbits';
import { HOUR_MS, SECOND_MS, WEEK_MS, floorTo } from '../../core/basics/time';
import { norm, triple, type Triple } from '../../core/basics/triple';
import type { Orbit } from '../../formats/ubx/ephemeris';

/** IS-GPS-200's constants. */
const LIGHT_M_PER_S = 299_792_458;
const EARTH_RAD_PER_S = 7.2921151467e-5;
const GRAVITY_M3_PER_S2 = 3.986005e14;
export const L1_WAVELENGTH_M = LIGHT_M_PER_S / 1575.42e6;

const SQRT_A = 5153.625;
const MEAN_MOTION_RAD_PER_S = Math.sqrt(GRAVITY_M3_PER_S2) / SQRT_A ** 3;
const INCLINATION = 55 * RADIANS_PER_DEGREE;
const ISSUE_MS = 2 * HOUR_MS;
const MASK_DEG = 10;
const ORBITS = constellation(1);

type Circle = Pick<Orbit, 'toe' | 'm0' | 'omega0'> & Partial<Orbit>;

export interface Signal {
  prn: number;
  /** What the satellite broadcasts. Its orbit is a circle and its clock is perfect. */
  orbit: Circle;
  rangeM: number;
  rangeRateMPerS: number;
  elevationDeg: number;
  azimuthDeg: number;
}

const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

function orbitsOf(issueMs: number): Circle[] {
  const seconds = issueMs / SECOND_MS;
  const toe = (issueMs % WEEK_MS) / SECOND_MS;
  const iode = (issueMs / ISSUE_MS) % 240;
  return ORBITS.map(({ pastNode, nodeLongitude }) => ({
    ...{ iode, iodeAgain: iode, iodcLow: iode, toe, toc: toe, sqrtA: SQRT_A, i0: INCLINATION },
    m0: wrapped(pastNode + MEAN_MOTION_RAD_PER_S * seconds),
    omega0: wrapped(nodeLongitude - EARTH_RAD_PER_S * (seconds - toe)),
  }));
}

/** From the antenna to where the satellite was when it sent, in the earth's frame at reception. */
function lineOfSight({ m0, omega0, toe }: Circle, sinceToeSeconds: number, antennaM: Triple): Triple {
  const node = omega0 - EARTH_RAD_PER_S * (toe + sinceToeSeconds);
  const [cosNode, sinNode] = [Math.cos(node), Math.sin(node)];
  let line: Triple = [0, 0, 0];
  for (let round = 0; round < 3; round++) {
    const latitude = m0 + MEAN_MOTION_RAD_PER_S * (sinceToeSeconds - norm(line) / LIGHT_M_PER_S);
    const along = SQRT_A ** 2 * Math.cos(latitude);
    const across = SQRT_A ** 2 * Math.sin(latitude);
    line = [
      along * cosNode - across * Math.cos(INCLINATION) * sinNode - antennaM[0],
      along * sinNode + across * Math.cos(INCLINATION) * cosNode - antennaM[1],
      across * Math.sin(INCLINATION) - antennaM[2],
    ];
  }
  return line;
}

/** The GPS signals at an antenna, with no atmosphere and no multipath. */
export function signalsAt(timeMs: number, antennaM: Triple): Signal[] {
  const issueMs = floorTo(timeMs + ISSUE_MS / 2, ISSUE_MS);
  const seconds = (timeMs - issueMs) / SECOND_MS;
  const axes = localAxes(geographicFromEcef(antennaM));
  return orbitsOf(issueMs).flatMap((orbit, index) => {
    const line = lineOfSight(orbit, seconds, antennaM);
    const rangeM = norm(line);
    const [east, north, up] = triple((c) => axes[c][0] * line[0] + axes[c][1] * line[1] + axes[c][2] * line[2]);
    const elevationDeg = Math.asin(up / rangeM) / RADIANS_PER_DEGREE;
    if (elevationDeg < MASK_DEG) return [];
    const azimuthDeg = (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
    const rangeRateMPerS = norm(lineOfSight(orbit, seconds + 1, antennaM)) - rangeM;
    return { prn: index + 1, orbit, rangeM, rangeRateMPerS, elevationDeg, azimuthDeg };
  });
}
