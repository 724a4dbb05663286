/** From the float window to a position: all its integers if they are clear, or else those of its better phases. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { triple, type Triple } from '../../basics/triple';
import type { FloatWindow } from './floatWindow';
import { searchIntegers } from './lambda';

/** Fewer differences than this leave nothing to check the position with. */
const FEWEST = 4;
/** Each attempt keeps this share of the phases of the one before. */
const KEPT = 0.75;
/** The runner-up must be this many times as far, and e^(`LEAST_GAP` / 2) times less likely. */
const LEAST_RATIO = 2.5;
const LEAST_GAP = 14;
const MOST_FAILURE = 0.1;
/** A position is passed on only if it is good enough to give the other integers. */
const WEAKEST_M2 = 0.03 ** 2;

export interface FloatSolution {
  /** x from the window's origin, then the differences from each group's best phase, the surest first. */
  values: number[];
  covariance: number[][];
  positionM: Triple;
}

export function solveWindow({ unknowns, normal, right, originM }: FloatWindow): FloatSolution | undefined {
  const known = (k: number): number => normal[3 + k][3 + k];
  const ranked = unknowns.map((_, k) => k).sort((a, b) => known(b) - known(a));
  const pivotOf = (k: number): number | undefined =>
    ranked.find((other) => unknowns[other].group === unknowns[k].group);
  const kept = [0, 1, 2, ...ranked.filter((k) => pivotOf(k) !== k).map((k) => 3 + k)];
  const symmetric = kept.map((i) => kept.map((j) => normal[Math.min(i, j)][Math.max(i, j)]));
  const decomposed = new CholeskyDecomposition(new Matrix(symmetric));
  if (!decomposed.isPositiveDefinite()) return undefined;
  const covariance = decomposed.solve(Matrix.eye(kept.length)).to2DArray();
  const values = covariance.map((row) => row.reduce((total, q, j) => total + q * right[kept[j]], 0));
  return { values, covariance, positionM: triple((c) => originM[c] + values[c]) };
}

function fixSome({ values, covariance, positionM }: FloatSolution, count: number): Triple | undefined {
  const floats = values.slice(3, 3 + count);
  const own = covariance.slice(3, 3 + count).map((row) => row.slice(3, 3 + count));
  const found = searchIntegers(floats, own, MOST_FAILURE);
  if (!found) return undefined;
  const [best, second] = found.distances;
  // A poor best fit says that the noise is larger than assumed.
  const scale = Math.max(1, best / count);
  if (second < LEAST_RATIO * best || second - best < LEAST_GAP * scale || found.failure(scale) > MOST_FAILURE)
    return undefined;
  const links = new Matrix(covariance.slice(3, 3 + count).map((row) => row.slice(0, 3)));
  const gains = new CholeskyDecomposition(
    new Matrix(own.map((row, i) => row.map((q, j) => (i < j ? own[j][i] : q)))),
  ).solve(links);
  const through = (c: number, of: (k: number) => number): number =>
    floats.reduce((total, _, k) => total + gains.get(k, c) * of(k), 0);
  const varianceM2 = [0, 1, 2].reduce((total, c) => total + covariance[c][c] - through(c, (k) => links.get(k, c)), 0);
  if (!(varianceM2 <= WEAKEST_M2)) return undefined;
  return triple((c) => positionM[c] + through(c, (k) => found.best[k] - floats[k]));
}

export function fixPosition(solution: FloatSolution): Triple | undefined {
  for (let count = solution.values.length - 3; count >= FEWEST; count = Math.floor(KEPT * count)) {
    const positionM = fixSome(solution, count);
    if (positionM) return positionM;
  }
  return undefined;
}
