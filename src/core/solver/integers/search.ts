/** Looks for the position while the integers are unknown: by their float values, and at the place where it last stood. */
import { Matrix, solve } from 'ml-matrix';
import { MINUTE_MS, SECOND_MS } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import type { Fit } from '../fit';
import type { Rows } from '../model/rows';
import { agreementOf, groupsOf, restsAt } from './agreement';
import { addToWindow, cutWindow, startWindow, type FloatWindow } from './floatWindow';
import { hasChannels } from './glonass';
import { fixPosition, solveWindow, type FloatSolution } from './partialFix';

/** Faster epochs add nothing to a search. They are filled in once it has succeeded. */
const STEP_MS = 10 * SECOND_MS;
/** How far from the old place, in s per component, the antenna may stand and still be found there. */
const OLD_SLACK_M = 0.006;
/** The old place fits by chance once in e^evidence. It needs this much at every epoch, and more the shorter it is tried. */
const LEAST_OLD_EVIDENCE = 5;
const SURE_OLD_EVIDENCE = 16;
/** The sky turns enough in this time for the evidence to count again. */
const TURNING_MS = 5 * MINUTE_MS;
/** The float position rules the old place out at this χ². */
const FARTHEST_OLD = 30;

export interface Search {
  startMs: number;
  window: FloatWindow;
  floatM: Triple;
  /** Since when the old place has fitted, and the sum and count of its evidence. */
  old?: { sinceMs: number; total: number; count: number };
}

export const startSearch = (roughM: Triple, startMs: number): Search => ({
  startMs,
  window: startWindow(roughM),
  floatM: roughM,
});

/** Is told of every epoch. True if it wants this one. */
export function wantsEpoch({ window }: Search, rows: Rows, movedM: number): boolean {
  cutWindow(window, rows);
  window.movedM += movedM;
  return rows.timeMs - window.lastMs >= STEP_MS;
}

function standsAt(search: Search, rows: Rows, oldM: Triple, { positionM, covariance }: FloatSolution): boolean {
  const apart = Matrix.columnVector(oldM.map((value, c) => value - positionM[c]));
  const spread = new Matrix(covariance.slice(0, 3).map((row) => row.slice(0, 3)));
  const evidence = groupsOf(rows)
    .filter((members) => !hasChannels(rows, members[0]))
    .reduce(
      (total, members) => total + agreementOf(rows, members, restsAt(rows, members, oldM), OLD_SLACK_M ** 2).evidence,
      0,
    );
  if (evidence < LEAST_OLD_EVIDENCE || apart.dot(solve(spread, apart)) > FARTHEST_OLD) {
    search.old = undefined;
    return false;
  }
  const old = (search.old ??= { sinceMs: rows.timeMs, total: 0, count: 0 });
  old.total += evidence;
  return (old.total / ++old.count) * (1 + (rows.timeMs - old.sinceMs) / TURNING_MS) >= SURE_OLD_EVIDENCE;
}

/** The position, once the data decides it. `code` is the fit of the epoch's codes, which put the antenna at `codeM`. */
export function stepSearch(search: Search, rows: Rows, code: Fit, codeM: Triple, oldM?: Triple): Triple | undefined {
  addToWindow(search.window, rows, code, codeM);
  const solution = solveWindow(search.window);
  if (!solution) {
    Object.assign(search, startSearch(codeM, search.startMs));
    return undefined;
  }
  search.floatM = solution.positionM;
  return fixPosition(solution) ?? (oldM && standsAt(search, rows, oldM, solution) ? oldM : undefined);
}
