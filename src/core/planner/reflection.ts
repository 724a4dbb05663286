import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import type { Reflector } from './surroundings';

/** Equation numbers are those of Zhang (2016). */

const LIGHT_M_PER_MICROSECOND = 299.792458;

export const MEAN_ELEVATION_RATE_RAD_PER_S = 0.07e-3;

export const NEAR_FIELD_M = 0.5;

export const wavelengthOf = (frequencyMHz: number): number => LIGHT_M_PER_MICROSECOND / frequencyMHz;

export const areaM2 = (reflector: Reflector): number =>
  reflector.widthM * (reflector.kind === 'floor' ? reflector.lengthM : reflector.heightM);

/** Exactly 0 at 0°, so that what is infinite there comes out as Infinity. */
const sinDeg = (angleDeg: number): number => Math.sin(angleDeg * RADIANS_PER_DEGREE);

/** The cosine of the angle of incidence, for a satellite that stands square to the surface. */
export const incidenceCosine = (kind: Reflector['kind'], elevationDeg: number): number =>
  sinDeg(kind === 'floor' ? elevationDeg : 90 - elevationDeg);

/** [2-41] */
export function multipathPeriodSeconds(
  { kind, distanceM }: Pick<Reflector, 'kind' | 'distanceM'>,
  wavelengthM: number,
  elevationDeg: number,
  rateRadPerS = MEAN_ELEVATION_RATE_RAD_PER_S,
): number {
  return wavelengthM / (2 * distanceM * incidenceCosine(kind, 90 - elevationDeg) * rateRadPerS);
}

/** The first Fresnel zone [2-14], with the surface's distance for l as in Table 4.1. */
export const fresnelZoneM2 = (distanceM: number, wavelengthM: number, cosIncidence: number): number =>
  (Math.PI * wavelengthM * distanceM) / cosIncidence;

/** A surface with more relief than this scatters [2-17]. */
export const roughnessLimitM = (wavelengthM: number, cosIncidence: number): number => wavelengthM / (8 * cosIncidence);

/** The error of the carrier phase, as a length, from one reflection of relative amplitude `strength`. */
export function phaseErrorM(strength: number, detourM: number, wavelengthM: number): number {
  const phase = (2 * Math.PI * detourM) / wavelengthM;
  return (wavelengthM / (2 * Math.PI)) * Math.atan((strength * Math.sin(phase)) / (1 + strength * Math.cos(phase)));
}
