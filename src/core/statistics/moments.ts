export type Values = ArrayLike<number>;

export function mean(values: Values): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** The empirical standard deviation, with divisor n − 1; NaN for fewer than two values. */
export function standardDeviation(values: Values): number {
  if (values.length < 2) return NaN;
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum / (values.length - 1));
}

export function centred(values: Values): Float64Array {
  const centre = mean(values);
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] - centre;
  return result;
}

/** The correlation coefficient over the places where both have a number; NaN if there are too few. */
export function correlation(a: Values, b: Values): number {
  let [n, sumA, sumB, sumAA, sumBB, sumAB] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i] + b[i])) continue;
    n++;
    sumA += a[i];
    sumB += b[i];
    sumAA += a[i] * a[i];
    sumBB += b[i] * b[i];
    sumAB += a[i] * b[i];
  }
  return n < 3 ? NaN : (n * sumAB - sumA * sumB) / Math.sqrt((n * sumAA - sumA ** 2) * (n * sumBB - sumB ** 2));
}

/** The mean over 2·half + 1 values, cut short at both ends. NaN marks a gap: it is skipped, and stays. */
export function movingMean(values: Values, half: number): Float64Array {
  const result = new Float64Array(values.length);
  let sum = 0;
  let count = 0;
  for (let i = -half; i < values.length; i++) {
    if (i + half < values.length && !Number.isNaN(values[i + half])) {
      sum += values[i + half];
      count++;
    }
    if (i > half && !Number.isNaN(values[i - half - 1])) {
      sum -= values[i - half - 1];
      count--;
    }
    if (i >= 0) result[i] = Number.isNaN(values[i]) ? NaN : sum / count;
  }
  return result;
}

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** What two estimates agree on: the one nearer to zero, or zero if their signs differ. */
export const agreed = (a: number, b: number): number =>
  a * b > 0 ? Math.sign(a) * Math.min(Math.abs(a), Math.abs(b)) : 0;
