/** Integer least squares: Teunissen's decorrelation (J. Geod. 70:65, 1995), then a search that shrinks as it finds. */

/** A search that takes longer has a float solution too weak to be trusted anyway. */
const MOST_STEPS = 20_000;

export interface Candidates {
  best: number[];
  /** The squared distances of the best and the second-best vector, in the metric of the covariance. */
  distances: [number, number];
  /** An upper bound on the chance that rounding one by one fails, for a covariance `scale` times as large. */
  failure(scale: number): number;
}

/** Covariance = L · diag(d) · Lᵀ, so `d[i]` is the variance of value i given those before it. */
interface Basis {
  lower: number[][];
  d: number[];
  values: number[];
  /** Row i: what a unit of value i is in the original values. */
  back: number[][];
}

function factorise(floats: readonly number[], covariance: readonly number[][]): Basis | undefined {
  const lower = floats.map((_, i) => floats.map((_, j) => Number(i === j)));
  const back = lower.map((row) => [...row]);
  const d: number[] = [];
  for (let i = 0; i < floats.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = covariance[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k] * d[k];
      if (j < i) lower[i][j] = rest / d[j];
      else d.push(rest);
    }
    if (!(d[i] > 0)) return undefined;
  }
  return { lower, d, values: [...floats], back };
}

/** Takes a whole multiple of value j off value i, so that they are as little correlated as can be. */
function reduce({ lower, values, back }: Basis, i: number, j: number): void {
  const multiple = Math.round(lower[i][j]);
  if (multiple === 0) return;
  for (let k = 0; k <= j; k++) lower[i][k] -= multiple * lower[j][k];
  values[i] -= multiple * values[j];
  for (let k = 0; k < values.length; k++) back[j][k] += multiple * back[i][k];
}

/** Swaps values i and i + 1 if that puts a more precise one first. */
function swapped({ lower, d, values, back }: Basis, i: number): boolean {
  const link = lower[i + 1][i];
  const first = d[i + 1] + link * link * d[i];
  if (first >= 0.999 * d[i]) return false;
  const newLink = (link * d[i]) / first;
  const kept = d[i + 1] / first;
  [d[i], d[i + 1]] = [first, d[i] * kept];
  for (let k = 0; k < i; k++) [lower[i][k], lower[i + 1][k]] = [lower[i + 1][k], lower[i][k]];
  lower[i + 1][i] = newLink;
  for (let k = i + 2; k < d.length; k++) {
    const onFirst = lower[k][i];
    lower[k][i] = newLink * onFirst + kept * lower[k][i + 1];
    lower[k][i + 1] = onFirst - link * lower[k][i + 1];
  }
  [values[i], values[i + 1]] = [values[i + 1], values[i]];
  [back[i], back[i + 1]] = [back[i + 1], back[i]];
  return true;
}

function decorrelate(basis: Basis): void {
  for (let i = 1; i < basis.d.length;) {
    for (let j = i - 1; j >= 0; j--) reduce(basis, i, j);
    i = swapped(basis, i - 1) ? Math.max(1, i - 1) : i + 1;
  }
}

function nearestTwo({ lower, d, values }: Basis): { best: number[]; distances: [number, number] } | undefined {
  const chosen = values.map(() => 0);
  const misses = values.map(() => 0);
  let best = chosen;
  let distances: [number, number] = [Infinity, Infinity];
  let steps = 0;
  const descend = (level: number, distance: number): void => {
    let centre = values[level];
    for (let k = 0; k < level; k++) centre -= lower[level][k] * misses[k];
    const nearest = Math.round(centre);
    const side = centre >= nearest ? 1 : -1;
    for (let turn = 0; steps++ < MOST_STEPS; turn++) {
      chosen[level] = nearest + side * (turn % 2 === 1 ? (turn + 1) / 2 : -turn / 2);
      misses[level] = centre - chosen[level];
      const total = distance + misses[level] ** 2 / d[level];
      if (total >= distances[1]) return;
      if (level + 1 < values.length) descend(level + 1, total);
      else if (total >= distances[0]) distances[1] = total;
      else [best, distances] = [[...chosen], [total, distances[0]]];
    }
  };
  descend(0, 0);
  return steps < MOST_STEPS ? { best, distances } : undefined;
}

/** Undefined where the covariance is singular, the chance of failing is above `mostFailure`, or the search too long. */
export function searchIntegers(
  floats: readonly number[],
  covariance: readonly number[][],
  mostFailure = Infinity,
): Candidates | undefined {
  const basis = factorise(floats, covariance);
  if (!basis) return undefined;
  decorrelate(basis);
  const failure = (scale: number): number => basis.d.reduce((total, d) => total + Math.exp(-1 / (8 * scale * d)), 0);
  const found = failure(1) <= mostFailure ? nearestTwo(basis) : undefined;
  if (!found) return undefined;
  const best = floats.map((_, k) => found.best.reduce((total, value, i) => total + value * basis.back[i][k], 0));
  return { best, distances: found.distances, failure };
}
