import type { Triple } from './triple';

/** Latitude and longitude in degrees, and ellipsoidal height in metres, on WGS 84. */
export type Geographic = Triple;

export const RADIANS_PER_DEGREE = Math.PI / 180;

const SEMI_MAJOR_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

const primeVerticalM = (sinLatitude: number): number =>
  SEMI_MAJOR_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude);

export function ecefFromGeographic([latitudeDeg, longitudeDeg, heightM]: Geographic): Triple {
  const latitude = latitudeDeg * RADIANS_PER_DEGREE;
  const longitude = longitudeDeg * RADIANS_PER_DEGREE;
  const sinLatitude = Math.sin(latitude);
  const radiusM = primeVerticalM(sinLatitude);
  const fromAxisM = (radiusM + heightM) * Math.cos(latitude);
  return [
    fromAxisM * Math.cos(longitude),
    fromAxisM * Math.sin(longitude),
    (radiusM * (1 - ECCENTRICITY_SQUARED) + heightM) * sinLatitude,
  ];
}

export function geographicFromEcef([x, y, z]: Triple): Geographic {
  const fromAxisM = Math.hypot(x, y);
  let latitude = Math.atan2(z, fromAxisM * (1 - ECCENTRICITY_SQUARED));
  let heightM = 0;
  // Each round gains more than two digits.
  for (let round = 0; round < 6; round++) {
    const radiusM = primeVerticalM(Math.sin(latitude));
    const lifted = z + ECCENTRICITY_SQUARED * radiusM * Math.sin(latitude);
    latitude = Math.atan2(lifted, fromAxisM);
    heightM = Math.hypot(fromAxisM, lifted) - radiusM;
  }
  return [latitude / RADIANS_PER_DEGREE, Math.atan2(y, x) / RADIANS_PER_DEGREE, heightM];
}

/** The unit vectors east, north and up of a place, in ECEF. */
export function localAxes([latitudeDeg, longitudeDeg]: Geographic): Triple<Triple> {
  const sinLat = Math.sin(latitudeDeg * RADIANS_PER_DEGREE);
  const cosLat = Math.cos(latitudeDeg * RADIANS_PER_DEGREE);
  const sinLon = Math.sin(longitudeDeg * RADIANS_PER_DEGREE);
  const cosLon = Math.cos(longitudeDeg * RADIANS_PER_DEGREE);
  return [
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}
