/** The step to which a file has rounded its coordinates. Positions that never change are no sign of still ground. */
import { RADIANS_PER_DEGREE } from '../../core/basics/geodesy';
import { triple, type Triple } from '../../core/basics/triple';
import type { CoordinateKind } from '../../core/model/positions';

export const METRES_PER_DEGREE = 111_195;

const MOST_VALUES = 400;
/** So many noisy values do not all end in a zero by chance. In fewer, only the written digits count. */
const TELLING_COUNT = 20;
/** A value that is round beyond this is more likely a chosen one than a rounded one. */
const COARSEST_HIDDEN_M = 0.1;
/** Finer steps vanish in the noise of any GNSS position. */
const HARMLESS_MM = 2.5;

/** How a coordinate is written. Both are in metres, or in degrees for an angle. */
export interface Writing {
  /** Of the last digit. */
  step: number;
  /** Of a whole number, such as a foot or a minute of arc. */
  unit: number;
  /** Whether something finer was added to the written number, so that the sum does not show the step. */
  isShifted?: boolean;
}

/** The step of a column's values, which is coarser than `writing` says where zeros or a conversion hide it. */
export function stepOf(
  column: ArrayLike<number>,
  { step: written, unit, isShifted }: Writing,
  isAngle: boolean,
): number {
  if (isShifted) return written;
  const count = Math.min(column.length, MOST_VALUES);
  const values = new Float64Array(count);
  let changes = 0;
  for (let i = 0; i < count; i++) {
    values[i] = column[Math.floor((i * column.length) / count)];
    if (i > 0 && values[i] !== values[i - 1]) changes++;
  }
  const perMetre = isAngle ? 1 / METRES_PER_DEGREE : 1;
  // Values that stand still are explained well enough by coarse digits, or by being a whole number that somebody chose.
  const isExplained =
    changes < TELLING_COUNT / 2 && (written > (HARMLESS_MM / 1000) * perMetre || Number.isInteger(values[0]));
  const hidden = count < TELLING_COUNT || isExplained ? 0 : COARSEST_HIDDEN_M * perMetre;
  const finest = 1e-6 * perMetre;
  const divides = (step: number): boolean =>
    values.every((value) => Math.abs(value - step * Math.round(value / step)) < Math.min(0.01 * step, finest));
  let step = unit * 1000;
  while (step > finest && (step > 1.2 * Math.max(written, hidden) || !divides(step))) step /= 10;

  values.sort();
  const steps: number[] = [];
  for (let i = 1; i < count; i++) if (values[i] - values[i - 1] > finest) steps.push(values[i] - values[i - 1]);
  const flickers = changes >= TELLING_COUNT / 2 && steps.length > 0 && 5 * steps.length < Math.min(count, 2 * changes);
  return flickers ? Math.max(step, Math.min(...steps)) : step;
}

/** East, north and up, from the steps of coordinates in the order of `Positions`. */
export function resolutionMmOf(kind: CoordinateKind, steps: Triple, latitudeDeg: number): Triple {
  const eastPerDegree = METRES_PER_DEGREE * Math.cos(latitudeDeg * RADIANS_PER_DEGREE);
  const metres =
    kind === 'geographic'
      ? [steps[1] * eastPerDegree, steps[0] * METRES_PER_DEGREE, steps[2]]
      : steps.map((step) => (kind === 'ecef' ? Math.max(...steps) : step));
  return triple((c) => Number((metres[c] * 1000).toPrecision(3)));
}

export function resolutionWarnings([east, north, up]: Triple): string[] {
  if (Math.max(east, north, up) <= HARMLESS_MM) return [];
  return [
    `Its resolution is only ${east} mm east, ${north} mm north and ${up} mm up, so a smaller movement may not show. Have the positions written with more decimals.`,
  ];
}
