import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import { areaM2, fresnelZoneM2, phaseErrorM, roughnessLimitM, wavelengthOf } from '../planner/reflection';
import type { Surroundings } from '../planner/surroundings';
import { clamp } from '../statistics/moments';
import { dot, type Triple } from '../basics/triple';
import { Random, seedOf, smoothSurface } from './random';
import type { Antenna, Shielding } from './scenario';

/** The amplitude of a reflection against the direct signal, behind a choke ring. Tuned to the roof's figures. */
const STRENGTH = { floor: 0.24, wall: 0.39 };
/** Tuned to the point errors of Table 5.5. */
const LEAK: Record<Shielding, number> = { chokeRing: 1, groundPlane: 1.85, none: 2.45 };
/** No surface is a plane. Its swell is why neighbouring antennas see different phases. */
const SWELL_M = { floor: 0.08, wall: 0.06 };
const SWELL_LENGTH_M = 0.95;
/** A reflection or a shadow fades over this distance at an edge. */
const EDGE_M = 1;

/** A rectangle in space: `normal` points from the plan's origin to it, and `u` and `v` lie in it. */
export interface Surface {
  normal: Triple;
  u: Triple;
  v: Triple;
  distanceM: number;
  halfWidthM: number;
  vRangeM: [number, number];
  areaM2: number;
  roughnessM: number;
  wavelengthM: number;
  strength: number;
  swellM: number;
  seed: number;
}

export function surfacesOf({ reflectors, frequencyMHz }: Surroundings, shielding: Shielding, seed: number): Surface[] {
  const footM = -Math.max(0, ...reflectors.map((each) => (each.kind === 'floor' ? each.distanceM : 0)));
  return reflectors.map((reflector, index) => {
    const common = {
      distanceM: reflector.distanceM,
      halfWidthM: reflector.widthM / 2,
      areaM2: areaM2(reflector),
      roughnessM: reflector.roughnessM,
      wavelengthM: wavelengthOf(frequencyMHz),
      strength: STRENGTH[reflector.kind] * LEAK[shielding],
      swellM: SWELL_M[reflector.kind],
      seed: seedOf(seed, 'surface', index),
    };
    if (reflector.kind === 'floor') {
      const halfM = reflector.lengthM / 2;
      return { ...common, normal: [0, 0, -1], u: [1, 0, 0], v: [0, 1, 0], vRangeM: [-halfM, halfM] };
    }
    const azimuth = (reflector.azimuthDeg + new Random(common.seed).between(-2, 2)) * RADIANS_PER_DEGREE;
    const [east, north] = [Math.sin(azimuth), Math.cos(azimuth)];
    // Nothing passes under a wall, so only its top is an edge.
    const vRangeM: [number, number] = [-Infinity, footM + reflector.heightM];
    return { ...common, normal: [east, north, 0], u: [north, -east, 0], v: [0, 0, 1], vRangeM };
  });
}

/** 1 well inside the rectangle and 0 well outside it. */
function inside({ halfWidthM, vRangeM }: Surface, uM: number, vM: number): number {
  const marginM = Math.min(halfWidthM - Math.abs(uM), vM - vRangeM[0], vRangeM[1] - vM);
  return clamp(0.5 + marginM / EDGE_M, 0, 1);
}

/** How much of a satellite's signal gets past the surface to the plan's origin. */
export function clearance(surface: Surface, direction: Triple): number {
  const towards = dot(surface.normal, direction);
  if (towards <= 0) return 1;
  const pathM = surface.distanceM / towards;
  return 1 - inside(surface, pathM * dot(surface.u, direction), pathM * dot(surface.v, direction));
}

/** The range error that one surface causes for one satellite at one antenna. */
export function multipathMm(surface: Surface, { x, y }: Antenna, direction: Triple): number {
  const { normal, u, v, wavelengthM } = surface;
  const cosIncidence = -dot(normal, direction);
  const distanceM = surface.distanceM - normal[0] * x - normal[1] * y;
  if (cosIncidence <= 0 || distanceM <= 0) return 0;

  const pathM = distanceM / cosIncidence;
  const uM = u[0] * x + u[1] * y + pathM * dot(u, direction);
  const vM = v[0] * x + v[1] * y + pathM * dot(v, direction);
  const hit = inside(surface, uM, vM);
  if (hit === 0) return 0;

  const filled = Math.min(1, surface.areaM2 / fresnelZoneM2(distanceM, wavelengthM, cosIncidence));
  // Half the power is scattered at the limit of roughness.
  const mirrored = 1 / Math.sqrt(1 + (surface.roughnessM / roughnessLimitM(wavelengthM, cosIncidence)) ** 2);
  // An antenna hears least from straight below.
  const gain = 1 + Math.min(0, direction[2] + 2 * cosIncidence * normal[2]) * 0.7;
  const swellM = surface.swellM * smoothSurface(surface.seed, uM / SWELL_LENGTH_M, vM / SWELL_LENGTH_M);
  const strength = Math.min(0.95, surface.strength * hit * filled * mirrored * gain);
  return 1000 * phaseErrorM(strength, 2 * (distanceM + swellM) * cosIncidence, wavelengthM);
}
