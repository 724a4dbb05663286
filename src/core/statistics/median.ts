import type { Values } from './moments';

/** Turns the median absolute deviation of normal noise into its standard deviation. */
export const MAD_TO_SIGMA = 1.4826;

/** The median of the first `count` values, which are reordered (Hoare's selection). They must not be NaN. */
export function medianInPlace(values: Float64Array, count = values.length): number {
  if (count === 0) return NaN;
  const middle = count >> 1;
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < middle) low = i;
    if (i > middle) high = j;
  }
  if (count % 2 === 1) return values[middle];
  let below = values[0];
  for (let i = 1; i < middle; i++) if (values[i] > below) below = values[i];
  return (below + values[middle]) / 2;
}

/** Making a typed array costs more than the median of a short list does. */
const scratch = new Float64Array(4096);

/** The median of the values that are not NaN; NaN if there are none. */
export function median(values: Values): number {
  const numbers = values.length <= scratch.length ? scratch : new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) numbers[count++] = values[i];
  return medianInPlace(numbers, count);
}

export const middleOf = (a: number, b: number, c: number): number =>
  a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b;

/** Each value as the middle of itself and its neighbours, which keeps a step and loses a wild value. The last stays. */
export function withoutWild(values: readonly number[]): number[] {
  const result = values.slice();
  for (let i = 1; i < values.length - 1; i++) result[i] = middleOf(values[i - 1], values[i], values[i + 1]);
  if (values.length > 2) result[0] = result[1];
  return result;
}
