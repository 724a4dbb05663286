import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import { worstLight, type Light } from '../model/light';
import type { Limits } from '../model/site';
import { COMPONENTS, triple, type Component, type Triple } from '../basics/triple';
import { clamp } from '../statistics/moments';
import { Flag, hasFlag, type Verdict } from '../model/verdict';

export const AXIS_NAMES: Readonly<Triple<string>> = ['Along', 'Across', 'Up'];

/** A velocity passes a limit only if it also differs from zero by this many s, or a short window would cry wolf. */
const VELOCITY_Z = 4;
/** Blocks in a row that pass a limit before it counts. Each one more would delay a true alarm by a block. */
const CONFIRMING_BLOCKS = 2;
/** A value of this many times the limit does not wait, unless its block has so few epochs that one wild one could give it. */
const FAR_FACTOR = 1.5;
const FAR_EPOCHS = 10;
/**
 * A passed limit is left after this many blocks in a row that lie a deadband under it: so many s of a block, kept
 * between two shares of the limit. A narrower band raises a hovering station anew; a wider one keeps it red for longer.
 */
const LEAVING_BLOCKS = 3;
const DEADBAND_Z = 3;
const DEADBAND_SHARES = [0.1, 0.5];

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

/** The four rows of limits. */
const ROWS = [
  { key: 'alarmMm', flag: Flag.displacementAlarm, light: 'red', velocity: false },
  { key: 'alarmMmPerDay', flag: Flag.velocityAlarm, light: 'red', velocity: true },
  { key: 'warningMm', flag: Flag.displacementWarning, light: 'amber', velocity: false },
  { key: 'warningMmPerDay', flag: Flag.velocityWarning, light: 'amber', velocity: true },
] as const;

type Row = (typeof ROWS)[number];

export const LIMIT_FLAGS = ROWS.reduce((flags, { flag }) => flags | flag, 0);

/** One axis of a verdict against one limit. */
interface Reading {
  axis: Component;
  limit: number;
  value: number;
  beyond: boolean;
  /** The size under which a passed limit has been left. */
  leftAt: number;
}

function readingsOf(verdict: Verdict, limits: Limits, { key, velocity }: Row): Reading[] {
  const { azimuthDeg } = limits;
  const values = toAxes(velocity ? verdict.velocityMmPerDay : verdict.meanMm, azimuthDeg);
  const spread = velocity ? verdict.sVelocityMmPerDay : verdict.accuracyMm;
  const s = spreadOnAxes(spread, verdict.correlationEastNorth, azimuthDeg);
  return COMPONENTS.flatMap((axis) => {
    const limit = limits[key][axis];
    if (limit === null) return [];
    const value = values[axis];
    const beyond = Math.abs(value) > Math.max(limit, velocity ? VELOCITY_Z * s[axis] : 0);
    const deadband = clamp(DEADBAND_Z * s[axis] || 0, DEADBAND_SHARES[0] * limit, DEADBAND_SHARES[1] * limit);
    return [{ axis, limit, value, beyond, leftAt: limit - deadband }];
  });
}

/** The component that contributes most to an axis. */
function componentOf(verdict: Verdict, { azimuthDeg }: Limits, { velocity }: Row, axis: Component): Component {
  const vector = velocity ? verdict.velocityMmPerDay : verdict.meanMm;
  const shares = axesOf(azimuthDeg)[axis].map((part, c) => Math.abs(part * (vector[c] || 1e-9)));
  return shares.indexOf(Math.max(...shares)) as Component;
}

export interface Breach {
  flag: number;
  light: Light;
  /** The component that contributes most, and whose light is raised. */
  component: Component;
  limit: number;
  text: string;
}

/** The limits that colour a verdict: those passed, confirmed or not, and those that it has not clearly left yet. */
export function breachesOf(verdict: Verdict, limits: Limits): Breach[] {
  return ROWS.flatMap((row) => {
    const { flag, velocity } = row;
    const readings = readingsOf(verdict, limits, row);
    const confirmed = hasFlag(verdict, flag);
    const passed = readings.filter(({ beyond }) => beyond);
    const nearest = readings.sort((a, b) => Math.abs(b.value) / b.limit - Math.abs(a.value) / a.limit).slice(0, 1);
    return (passed.length === 0 && confirmed ? nearest : passed).map(({ axis, limit, value, beyond }) => {
      const [what, unit] = velocity ? ['Velocity', 'mm/day'] : ['Displacement', 'mm'];
      const size = Number.isNaN(value) ? 'not known' : `${value.toFixed(1)} ${unit}`;
      const place = beyond ? 'beyond' : 'not yet clearly back within';
      const named = `the ${row.light === 'red' ? 'alarm' : 'warning'} limit of ${limit} ${unit}`;
      const text = `${what} ${AXIS_NAMES[axis].toLowerCase()} is ${size}, ${place} ${named}.`;
      return {
        flag,
        light: confirmed ? row.light : 'amber',
        component: componentOf(verdict, limits, row, axis),
        limit,
        text: confirmed ? text : `${text} The next block must confirm it.`,
      };
    });
  });
}

/** Per row and axis: whether the limit counts as passed, and for how many blocks in a row the data has said otherwise. */
export type LimitState = { passed: boolean; against: number }[];

export const startLimits = (): LimitState =>
  Array.from({ length: 3 * ROWS.length }, () => ({ passed: false, against: 0 }));

/**
 * Raises the lights, in place, where a limit is passed. `state` is one output's, and starts anew with a new reference.
 * A block that waits to be confirmed is amber and has no flag.
 */
export function applyLimits(verdict: Verdict, limits: Limits, state: LimitState = startLimits()): void {
  for (const [r, row] of ROWS.entries()) {
    if (limits[row.key].every((limit) => limit === null)) continue;
    for (const { axis, limit, value, beyond, leftAt } of readingsOf(verdict, limits, row)) {
      const latch = state[3 * r + axis];
      const far = beyond && Math.abs(value) > FAR_FACTOR * limit && verdict.epochs >= FAR_EPOCHS;
      latch.against = (latch.passed ? Math.abs(value) < leftAt : beyond) ? latch.against + 1 : 0;
      if (latch.passed ? latch.against >= LEAVING_BLOCKS : far || latch.against >= CONFIRMING_BLOCKS)
        Object.assign(latch, { passed: !latch.passed, against: 0 });
      if (!latch.passed && !beyond) continue;
      if (latch.passed) verdict.flags |= row.flag;
      const component = componentOf(verdict, limits, row, axis);
      verdict.lights[component] = worstLight([verdict.lights[component], latch.passed ? row.light : 'amber']);
    }
  }
}

/** What is wrong with a set of limits, in a sentence; undefined if nothing is. */
export function limitsFault(limits: Limits): string | undefined {
  const pairs = [
    [limits.warningMm, limits.alarmMm, 'displacement', 'mm'],
    [limits.warningMmPerDay, limits.alarmMmPerDay, 'velocity', 'mm/day'],
  ] as const;
  for (const [warnings, alarms, what, unit] of pairs)
    for (const axis of COMPONENTS) {
      const [warning, alarm] = [warnings[axis], alarms[axis]];
      if (warning !== null && alarm !== null && warning > alarm)
        return `The warning limit for ${what} ${AXIS_NAMES[axis].toLowerCase()}, ${warning} ${unit}, is above its alarm limit of ${alarm} ${unit}.`;
    }
  return undefined;
}
