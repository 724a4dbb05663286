import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import { worstLight, type Light } from '../model/light';
import type { LimitRow, Limits } from '../model/site';
import { COMPONENTS, triple, type Component, type Triple } from '../basics/triple';
import { Flag, type Verdict } from '../model/verdict';

export const AXIS_NAMES: Readonly<Triple<string>> = ['Along', 'Across', 'Up'];

/** A velocity passes a limit only if it also differs from zero by this many s, or a short window would cry wolf. */
const VELOCITY_Z = 4;

/** The unit vectors along, across and up, in east, north and up. */
function axesOf(azimuthDeg: number): Triple<Triple> {
  const sin = Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
  const cos = Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
  return [
    [sin, cos, 0],
    [cos, -sin, 0],
    [0, 0, 1],
  ];
}

export function toAxes([east, north, up]: Triple, azimuthDeg: number): Triple {
  const axes = axesOf(azimuthDeg);
  return triple((axis) => axes[axis][0] * east + axes[axis][1] * north + axes[axis][2] * up);
}

/** Standard deviations along, across and up. */
export function spreadOnAxes([east, north, up]: Triple, correlationEastNorth: number, azimuthDeg: number): Triple {
  const axes = axesOf(azimuthDeg);
  return triple((axis) => {
    const [e, n, u] = [axes[axis][0] * east, axes[axis][1] * north, axes[axis][2] * up];
    return Math.sqrt(e * e + n * n + u * u + 2 * correlationEastNorth * e * n);
  });
}

export interface Breach {
  flag: number;
  light: Light;
  /** The component that contributes most, and whose light is raised. */
  component: Component;
  text: string;
}

export function breachesOf(verdict: Verdict, limits: Limits): Breach[] {
  const { azimuthDeg } = limits;
  const check = (row: LimitRow, flag: number, light: Light, velocity: boolean): Breach[] =>
    COMPONENTS.flatMap((axis) => {
      const limit = row[axis];
      if (limit === null) return [];
      const vector = velocity ? verdict.velocityMmPerDay : verdict.meanMm;
      const value = toAxes(vector, azimuthDeg)[axis];
      const noise = velocity
        ? VELOCITY_Z * spreadOnAxes(verdict.sVelocityMmPerDay, verdict.correlationEastNorth, azimuthDeg)[axis]
        : 0;
      if (!(Math.abs(value) > Math.max(limit, noise))) return [];
      const shares = axesOf(azimuthDeg)[axis].map((part, c) => Math.abs(part * vector[c]));
      const [what, unit] = velocity ? ['Velocity', 'mm/day'] : ['Displacement', 'mm'];
      const text = `${what} ${AXIS_NAMES[axis].toLowerCase()} is ${value.toFixed(1)} ${unit}, beyond the ${light === 'red' ? 'alarm' : 'warning'} limit of ${limit} ${unit}.`;
      return [{ flag, light, component: shares.indexOf(Math.max(...shares)) as Component, text }];
    });
  return [
    ...check(limits.alarmMm, Flag.displacementAlarm, 'red', false),
    ...check(limits.alarmMmPerDay, Flag.velocityAlarm, 'red', true),
    ...check(limits.warningMm, Flag.displacementWarning, 'amber', false),
    ...check(limits.warningMmPerDay, Flag.velocityWarning, 'amber', true),
  ];
}

/** Raises the lights, in place, where a limit is passed. */
export function applyLimits(verdict: Verdict, limits: Limits): void {
  for (const { flag, light, component } of breachesOf(verdict, limits)) {
    verdict.flags |= flag;
    verdict.lights[component] = worstLight([verdict.lights[component], light]);
  }
}
