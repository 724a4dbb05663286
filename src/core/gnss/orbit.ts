import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import { SECOND_MS, WEEK_MS } from '../basics/time';
import type { Ephemeris, KeplerEphemeris } from './ephemeris';
import { glonassState } from './glonassOrbit';
import { BEIDOU_BEHIND_MS, LIGHT_M_PER_S, isBeidouGeostationary } from './signals';

/** Each system's ephemerides are fitted with its own constants. Gravity is GM, in m³/s². */
export const EARTH_RAD_PER_S = 7.2921151467e-5;
const BEIDOU_EARTH_RAD_PER_S = 7.292115e-5;
const GPS_GRAVITY = 3.986005e14;
const GALILEO_AND_BEIDOU_GRAVITY = 3.986004418e14;

export const gravityOf = (system: string): number =>
  system === 'E' || system === 'C' ? GALILEO_AND_BEIDOU_GRAVITY : GPS_GRAVITY;

/** BeiDou gives its geostationary orbits in a tilted frame, in which their node is well defined. */
const SIN_TILT = Math.sin(-5 * RADIANS_PER_DEGREE);
const COS_TILT = Math.cos(-5 * RADIANS_PER_DEGREE);

/** Newton's method squares the error, so after a step this small nothing is left. */
const LAST_STEP_RAD = 1e-8;
const MOST_STEPS = 20;

/** IS-GPS-200, table 20-IV. */
function keplerState(orbit: KeplerEphemeris, timeMs: number, seconds: number, out: Float64Array): void {
  const { satellite, referenceMs, sqrtA, e } = orbit;
  const isBeidou = satellite[0] === 'C';
  const rootGravity = Math.sqrt(gravityOf(satellite[0]));
  const spin = isBeidou ? BEIDOU_EARTH_RAD_PER_S : EARTH_RAD_PER_S;
  const age = (timeMs - referenceMs) / SECOND_MS + seconds;

  const mean = orbit.m0 + (rootGravity / (sqrtA * sqrtA * sqrtA) + orbit.deltaN) * age;
  let eccentric = mean;
  let sinE = 0;
  let cosE = 1;
  for (let count = 0; count < MOST_STEPS; count++) {
    sinE = Math.sin(eccentric);
    cosE = Math.cos(eccentric);
    const step = (mean - eccentric + e * sinE) / (1 - e * cosE);
    eccentric += step;
    if (Math.abs(step) < LAST_STEP_RAD) {
      const before = sinE;
      sinE += step * cosE;
      cosE -= step * before;
      break;
    }
  }

  const latitude = Math.atan2(Math.sqrt(1 - e * e) * sinE, cosE - e) + orbit.omega;
  const sin2 = Math.sin(2 * latitude);
  const cos2 = Math.cos(2 * latitude);
  const pastNode = latitude + orbit.cus * sin2 + orbit.cuc * cos2;
  const radiusM = sqrtA * sqrtA * (1 - e * cosE) + orbit.crs * sin2 + orbit.crc * cos2;
  const inclination = orbit.i0 + orbit.iDot * age + orbit.cis * sin2 + orbit.cic * cos2;
  const along = radiusM * Math.cos(pastNode);
  const across = radiusM * Math.sin(pastNode);
  const level = across * Math.cos(inclination);

  const tilted = isBeidou && isBeidouGeostationary(satellite);
  const secondOfWeek = ((referenceMs - (isBeidou ? BEIDOU_BEHIND_MS : 0)) % WEEK_MS) / SECOND_MS;
  const node = orbit.omega0 + (orbit.omegaDot - (tilted ? 0 : spin)) * age - spin * secondOfWeek;
  const sinNode = Math.sin(node);
  const cosNode = Math.cos(node);
  const x = along * cosNode - level * sinNode;
  const y = along * sinNode + level * cosNode;
  const z = across * Math.sin(inclination);
  if (tilted) {
    const upright = y * COS_TILT + z * SIN_TILT;
    out[0] = x * Math.cos(spin * age) + upright * Math.sin(spin * age);
    out[1] = upright * Math.cos(spin * age) - x * Math.sin(spin * age);
    out[2] = z * COS_TILT - y * SIN_TILT;
  } else {
    out[0] = x;
    out[1] = y;
    out[2] = z;
  }

  const clockAge = (timeMs - orbit.clockMs) / SECOND_MS + seconds;
  const relativity = (-2 * rootGravity * sqrtA * e * sinE) / (LIGHT_M_PER_S * LIGHT_M_PER_S);
  out[3] = orbit.af0 + (orbit.af1 + orbit.af2 * clockAge) * clockAge + relativity;
}

/**
 * Writes a satellite's x, y and z in metres, in the earth-fixed frame of that moment, and its clock's offset in seconds,
 * with relativity and without group delay. The GPS time is `timeMs` + `seconds`: one double cannot hold it.
 */
export function satelliteState(ephemeris: Ephemeris, timeMs: number, seconds: number, out: Float64Array): void {
  if (ephemeris.kind === 'kepler') keplerState(ephemeris, timeMs, seconds, out);
  else glonassState(ephemeris, (timeMs - ephemeris.referenceMs) / SECOND_MS + seconds, out);
}
