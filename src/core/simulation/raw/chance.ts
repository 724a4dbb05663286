/** Random numbers that depend on a seed and a count alone, so that a period is the same however it is cut. */

/** Wellons's lowbias32, which stays even for counts that follow one another. */
export function mixed(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  word = Math.imul(word ^ (word >>> 15), 0x846ca68b);
  return word ^ (word >>> 16);
}

/** Counts may exceed 32 bits, as milliseconds of GPS time do. */
export const seedAt = (seed: number, count: number): number =>
  mixed(mixed(seed + (count | 0)) + Math.floor(count / 2 ** 32));

/** From 0 up to, but not including, 1. */
export const uniformOf = (seed: number, draw: number): number =>
  (mixed(seed + Math.imul(draw, 0x9e3779b9)) >>> 0) / 2 ** 32;

/** Mean 0 and standard deviation 1, by Box and Muller's method. It takes this draw and the next. */
const normalOf = (seed: number, draw: number): number =>
  Math.sqrt(-2 * Math.log(1 - uniformOf(seed, draw))) * Math.cos(2 * Math.PI * uniformOf(seed, draw + 1));

const TABLE_BITS = 12;
const TABLE = Float64Array.from({ length: 2 ** TABLE_BITS }, (_, index) => normalOf(1, 2 * index));
const TABLE_SCALE = Math.sqrt(TABLE.length / 2 / TABLE.reduce((sum, value) => sum + value * value, 0));

/** The same, several times as fast: the difference of two values from a table, picked by one well-mixed word. */
export const quickNormal = (word: number): number =>
  TABLE_SCALE * (TABLE[word & (TABLE.length - 1)] - TABLE[word >>> (32 - TABLE_BITS)]);
