/**
 * The position against which the map takes its residuals. Against a fixed one it would learn movement, and against each
 * epoch's own it would miss the part that matters. This one follows whatever lasts some hours, a daily cycle included.
 */
import { Matrix, solve } from 'ml-matrix';
import { HOUR_MS } from '../../basics/time';
import { triple, type Triple } from '../../basics/triple';
import { MAD_TO_SIGMA, median } from '../../statistics/median';

/** Longer would learn slower multipath, and more of a daily cycle. */
const REACH_MS = 7 * HOUR_MS;
/** A quarter of an hour that lies this many s from the slow position is a movement, and teaches nothing. */
const MOVEMENT_Z = 4;
/** Less than two hours do not tell the position from the multipath. */
const FEWEST = 8;

export interface Placed {
  timeMs: number;
  positionM: Triple;
}

/** A weighted parabola through the neighbours. A line would cut the crests of a daily cycle by a tenth. */
function curveAt(all: readonly Placed[], { timeMs, positionM }: Placed): Triple | undefined {
  const near = all.filter((other) => Math.abs(other.timeMs - timeMs) < REACH_MS);
  if (near.length < FEWEST) return undefined;
  const times = near.map((other) => (other.timeMs - timeMs) / REACH_MS);
  const weighted = (row: (t: number, k: number) => number[]): Matrix =>
    new Matrix(times.map((t, k) => row(t, k).map((value) => value * Math.sqrt(1 - t * t))));
  const terms = solve(
    weighted((t) => [1, t, t * t]),
    weighted((_, k) => triple((c) => near[k].positionM[c] - positionM[c])),
  );
  return triple((c) => positionM[c] + terms.get(0, c));
}

/** For each quarter of an hour; undefined where the antenna moved, or too little lies around it. */
export function slowPositions(quarters: readonly Placed[]): (Triple | undefined)[] {
  // Changes from one to the next give the noise, whatever the slow movement is.
  const noiseM = triple(
    (c) =>
      MAD_TO_SIGMA * median(quarters.slice(1).map((next, k) => Math.abs(next.positionM[c] - quarters[k].positionM[c]))),
  );
  return quarters.map((quarter) => {
    const slowM = curveAt(quarters, quarter);
    return slowM?.every((value, c) => Math.abs(value - quarter.positionM[c]) <= MOVEMENT_Z * noiseM[c])
      ? slowM
      : undefined;
  });
}
