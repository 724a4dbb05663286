import {
  MEAN_ELEVATION_RATE_RAD_PER_S,
  areaM2,
  fresnelZoneM2,
  incidenceCosine,
  multipathPeriodSeconds,
  roughnessLimitM,
  wavelengthOf,
} from './reflection';
import type { Reflector, Surroundings } from './surroundings';

/** From the usual elevation mask to just short of the zenith, where a floor's period has no end. */
export const ELEVATIONS_DEG = Array.from({ length: 71 }, (_, index) => 10 + index);

const FASTEST_ELEVATION_RATE_RAD_PER_S = 0.14e-3;

/** What one surface does to a satellite at one elevation: a row of Table 4.1. */
export interface Assessment {
  periodSeconds: number;
  fresnelZoneM2: number;
  largeEnough: boolean;
  roughnessLimitM: number;
  scatters: boolean;
}

export function assess(
  reflector: Reflector,
  wavelengthM: number,
  elevationDeg: number,
  rateRadPerS = MEAN_ELEVATION_RATE_RAD_PER_S,
): Assessment {
  const cosIncidence = incidenceCosine(reflector.kind, elevationDeg);
  const zoneM2 = fresnelZoneM2(reflector.distanceM, wavelengthM, cosIncidence);
  const limitM = roughnessLimitM(wavelengthM, cosIncidence);
  return {
    periodSeconds: multipathPeriodSeconds(reflector, wavelengthM, elevationDeg, rateRadPerS),
    fresnelZoneM2: zoneM2,
    largeEnough: areaM2(reflector) > zoneM2,
    roughnessLimitM: limitM,
    scatters: reflector.roughnessM > limitM,
  };
}

export interface PeriodBand {
  name: string;
  shortestSeconds: number;
  longestSeconds: number;
}

/**
 * Where each surface should show in a periodogram, over the elevations at which it is large enough to reflect:
 * from its shortest period for the fastest satellite to its longest for an average one.
 */
export function periodBands({ reflectors, frequencyMHz }: Surroundings): PeriodBand[] {
  const wavelengthM = wavelengthOf(frequencyMHz);
  return reflectors.flatMap((reflector) => {
    const periods = ELEVATIONS_DEG.map((elevationDeg) => assess(reflector, wavelengthM, elevationDeg))
      .filter(({ largeEnough }) => largeEnough)
      .map(({ periodSeconds }) => periodSeconds);
    if (periods.length === 0) return [];
    const shortestSeconds = (Math.min(...periods) * MEAN_ELEVATION_RATE_RAD_PER_S) / FASTEST_ELEVATION_RATE_RAD_PER_S;
    return [{ name: reflector.name, shortestSeconds, longestSeconds: Math.max(...periods) }];
  });
}
