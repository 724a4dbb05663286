/**
 * The position against which the map takes its residuals. Against a fixed one it would learn movement, and against each
 * epoch's own it would miss the part that matters. This one follows whatever lasts some hours, a daily cycle included.
 */
import { HOUR_MS } from '../../basics/time';
import { triple, type Triple } from '../../basics/triple';
import { MAD_TO_SIGMA, median } from '../../statistics/median';

/** Longer would learn slower multipath, and more of a daily cycle. */
const REACH_MS = 4 * HOUR_MS;
/** A quarter of an hour that lies this many s from the slow position is a movement, and teaches nothing. */
const MOVEMENT_Z = 4;
/** Less than two hours do not tell the position from the multipath. */
const FEWEST = 8;

export interface Placed {
  timeMs: number;
  positionM: Triple;
}

/** A weighted line through the neighbours. */
function lineAt(all: readonly Placed[], { timeMs, positionM }: Placed): Triple | undefined {
  let [count, s0, s1, s2] = [0, 0, 0, 0];
  const [level, slope] = [triple(() => 0), triple(() => 0)];
  for (const other of all) {
    const t = (other.timeMs - timeMs) / REACH_MS;
    if (Math.abs(t) >= 1) continue;
    const weight = 1 - t * t;
    count++;
    s0 += weight;
    s1 += weight * t;
    s2 += weight * t * t;
    for (let c = 0; c < 3; c++) {
      level[c] += weight * (other.positionM[c] - positionM[c]);
      slope[c] += weight * t * (other.positionM[c] - positionM[c]);
    }
  }
  return count < FEWEST
    ? undefined
    : triple((c) => positionM[c] + (s2 * level[c] - s1 * slope[c]) / (s0 * s2 - s1 * s1));
}

/** For each quarter of an hour; undefined where the antenna moved, or too little lies around it. */
export function slowPositions(quarters: readonly Placed[]): (Triple | undefined)[] {
  // Changes from one to the next give the noise, whatever the slow movement is.
  const noiseM = triple(
    (c) =>
      MAD_TO_SIGMA * median(quarters.slice(1).map((next, k) => Math.abs(next.positionM[c] - quarters[k].positionM[c]))),
  );
  return quarters.map((quarter) => {
    const slowM = lineAt(quarters, quarter);
    return slowM?.every((value, c) => Math.abs(value - quarter.positionM[c]) <= MOVEMENT_Z * noiseM[c])
      ? slowM
      : undefined;
  });
}
