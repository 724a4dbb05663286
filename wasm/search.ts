// Method 1's period search, in AssemblyScript with 128-bit SIMD. Its plain twin is plainFitter.ts.
//
// Time is counted from the block's middle. There sine and cosine are orthogonal, so the normal matrix is diagonal
// and a period's gain in the sum of squares is C²/ΣCos² + S²/ΣSin², with C and S the block's two projections.

/** Across two bins the projections turn by at most ±π, which 16 Chebyshev nodes follow to about 1e-10. */
const NODES = 16;

const NODE_OMEGAS = memory.data(NODES * 8, 16);
const PROJECTIONS = memory.data(NODES * 16, 16);
const COEFFICIENTS = memory.data(NODES * 16, 16);
const CHEBYSHEV = memory.data(NODES * NODES * 8, 16);
/** The best fit: a, b, gain, and the cofactors of a and b. */
export const FIT = memory.data(5 * 8, 16);

let length = 0;
/** The block, as f64. It stays here through all iterations. */
let block: usize = 0;
/** Per grid period: ω as f64, and the pair 1/ΣCos², 1/ΣSin². */
let omegas: usize = 0;
let inverses: usize = 0;

for (let degree = 0; degree < NODES; degree++) {
  for (let node = 0; node < NODES; node++) {
    store<f64>(CHEBYSHEV + (degree * NODES + node) * 8, Math.cos((Math.PI * degree * (node + 0.5)) / NODES));
  }
}

function aligned(address: usize): usize {
  return (address + 15) & ~15;
}

/** Lays memory out for blocks of `epochs` values and periods of j·step, j ≤ `last`. Returns the block's address. */
export function prepare(epochs: i32, step: f64, last: i32): usize {
  length = epochs;
  block = aligned(__heap_base);
  omegas = aligned(block + (epochs + 1) * 8);
  inverses = aligned(omegas + (last + 1) * 8);
  const missingPages = <i32>((inverses + (last + 1) * 16) >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  for (let j = 1; j <= last; j++) {
    const omega = (2 * Math.PI) / (j * step);
    const cosSquares = 0.5 * (epochs + Math.sin(epochs * omega) / Math.sin(omega));
    store<f64>(omegas + j * 8, omega);
    store<v128>(inverses + j * 16, f64x2(1 / cosSquares, 1 / (epochs - cosSquares)));
  }
  return block;
}

function twiceCosines(node: i32): v128 {
  const at = NODE_OMEGAS + node * 8;
  return f64x2(2 * Math.cos(load<f64>(at)), 2 * Math.cos(load<f64>(at, 8)));
}

/** Turns Goertzel's last two sums into the projections (C, S). */
function finishNode(node: i32, last: f64, beforeLast: f64): void {
  const omega = load<f64>(NODE_OMEGAS + node * 8);
  const near = 0.5 * (length - 1) * omega;
  const far = near + omega;
  const c = last * Math.cos(near) - beforeLast * Math.cos(far);
  const s = last * Math.sin(near) - beforeLast * Math.sin(far);
  store<v128>(PROJECTIONS + node * 16, f64x2(c, s));
}

function finishPair(node: i32, count: i32, last: v128, beforeLast: v128): void {
  if (node < count) finishNode(node, f64x2.extract_lane(last, 0), f64x2.extract_lane(beforeLast, 0));
  if (node + 1 < count) finishNode(node + 1, f64x2.extract_lane(last, 1), f64x2.extract_lane(beforeLast, 1));
}

/** Goertzel sums for the first `count` nodes, eight at a time: four chains hide each other's latency. */
function project(count: i32): void {
  for (let node = 0; node < count; node += 8) {
    const ka = twiceCosines(node);
    const kb = twiceCosines(node + 2);
    const kc = twiceCosines(node + 4);
    const kd = twiceCosines(node + 6);
    const zero = f64x2.splat(0);
    // prettier-ignore
    let a1 = zero, a2 = zero, b1 = zero, b2 = zero, c1 = zero, c2 = zero, d1 = zero, d2 = zero;
    for (let at = block, end = block + length * 8; at < end; at += 8) {
      const x = v128.load64_splat(at);
      const a = f64x2.add(f64x2.sub(x, a2), f64x2.mul(ka, a1));
      const b = f64x2.add(f64x2.sub(x, b2), f64x2.mul(kb, b1));
      const c = f64x2.add(f64x2.sub(x, c2), f64x2.mul(kc, c1));
      const d = f64x2.add(f64x2.sub(x, d2), f64x2.mul(kd, d1));
      a2 = a1;
      b2 = b1;
      c2 = c1;
      d2 = d1;
      a1 = a;
      b1 = b;
      c1 = c;
      d1 = d;
    }
    finishPair(node, count, a1, a2);
    finishPair(node + 2, count, b1, b2);
    finishPair(node + 4, count, c1, c2);
    finishPair(node + 6, count, d1, d2);
  }
}

/** Projects at the Chebyshev nodes of middle ± half, and expands the result in Chebyshev polynomials. */
function expand(middle: f64, half: f64): void {
  for (let node = 0; node < NODES; node++) {
    store<f64>(NODE_OMEGAS + node * 8, middle + half * load<f64>(CHEBYSHEV + (NODES + node) * 8));
  }
  project(NODES);
  for (let degree = 0; degree < NODES; degree++) {
    let sum = f64x2.splat(0);
    for (let node = 0; node < NODES; node++) {
      const weight = v128.load64_splat(CHEBYSHEV + (degree * NODES + node) * 8);
      sum = f64x2.add(sum, f64x2.mul(weight, load<v128>(PROJECTIONS + node * 16)));
    }
    store<v128>(COEFFICIENTS + degree * 16, f64x2.mul(sum, f64x2.splat((degree == 0 ? 1.0 : 2.0) / NODES)));
  }
}

/** Clenshaw's recurrence, for C and S at once. */
function interpolate(x: f64): v128 {
  const twice = f64x2.splat(2 * x);
  let next = f64x2.splat(0);
  let afterNext = next;
  for (let degree = NODES - 1; degree > 0; degree--) {
    const value = f64x2.add(f64x2.sub(load<v128>(COEFFICIENTS + degree * 16), afterNext), f64x2.mul(twice, next));
    afterNext = next;
    next = value;
  }
  return f64x2.add(f64x2.sub(load<v128>(COEFFICIENTS), afterNext), f64x2.mul(f64x2.splat(x), next));
}

/** Writes a fit to FIT, turned to time counted from the block's start, in which the tests of a and b are stated. */
function report(j: i32, projection: v128, gain: f64): void {
  const turn = 0.5 * (length - 1) * load<f64>(omegas + j * 8);
  const cos = Math.cos(turn);
  const sin = Math.sin(turn);
  const qCos = load<f64>(inverses + j * 16);
  const qSin = load<f64>(inverses + j * 16, 8);
  const even = f64x2.extract_lane(projection, 0) * qCos;
  const odd = f64x2.extract_lane(projection, 1) * qSin;
  store<f64>(FIT, odd * cos + even * sin);
  store<f64>(FIT, even * cos - odd * sin, 8);
  store<f64>(FIT, gain, 16);
  store<f64>(FIT, cos * cos * qSin + sin * sin * qCos, 24);
  store<f64>(FIT, sin * sin * qSin + cos * cos * qCos, 32);
}

/** Finds the grid period from `first` to `last` that fits best. Returns its index, and leaves the fit in FIT. */
export function search(first: i32, last: i32): i32 {
  const count = last - first + 1;
  const highest = load<f64>(omegas + first * 8);
  const half = 0.5 * (highest - load<f64>(omegas + last * 8));
  const middle = highest - half;
  const direct = count <= NODES;
  if (direct) {
    memory.copy(NODE_OMEGAS, omegas + first * 8, count * 8);
    project(count);
  } else {
    expand(middle, half);
  }
  const perHalf = 1 / half;
  let best = first;
  let bestGain = -1.0;
  let bestProjection = f64x2.splat(0);
  for (let j = first; j <= last; j++) {
    const projection = direct
      ? load<v128>(PROJECTIONS + (j - first) * 16)
      : interpolate((load<f64>(omegas + j * 8) - middle) * perHalf);
    const parts = f64x2.mul(f64x2.mul(projection, projection), load<v128>(inverses + j * 16));
    const gain = f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
    if (gain > bestGain) {
      best = j;
      bestGain = gain;
      bestProjection = projection;
    }
  }
  report(best, bestProjection, bestGain);
  return best;
}

/** Subtracts a·sin ωt + b·cos ωt, two epochs at a time. An odd block has one spare value after it. */
export function subtract(omega: f64, a: f64, b: f64): void {
  const sin = Math.sin(omega);
  const cos = Math.cos(omega);
  const sin2 = 2 * sin * cos;
  const cos2 = 2 * cos * cos - 1;
  const twice = f64x2.splat(2 * cos2);
  let before = f64x2(b * cos2 - a * sin2, b * cos - a * sin);
  let wave = f64x2(b, b * cos + a * sin);
  for (let at = block, end = block + length * 8; at < end; at += 16) {
    store<v128>(at, f64x2.sub(load<v128>(at), wave));
    const next = f64x2.sub(f64x2.mul(twice, wave), before);
    before = wave;
    wave = next;
  }
}
