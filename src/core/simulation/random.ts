/** Spreads every bit of a 32-bit word over all the others (the finaliser of MurmurHash3). */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** One seed from several parts, so that each antenna, day and purpose has a stream of its own. */
export function seedOf(...parts: (number | string)[]): number {
  let seed = 1;
  for (const letter of parts.join('\n')) seed = scramble(seed + letter.charCodeAt(0));
  return seed;
}

/** Seeded random numbers, by the small fast counter generator sfc32. */
export class Random {
  private readonly state: Int32Array;
  private spare = NaN;

  constructor(seed: number) {
    this.state = Int32Array.from([0, 1, 2, 3], (word) => seedOf(seed, word));
  }

  /** From 0 up to, but not including, 1. */
  uniform(): number {
    const state = this.state;
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return (word >>> 0) / 2 ** 32;
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.uniform();
  }

  /** Mean 0 and standard deviation 1, by the polar method. */
  normal(): number {
    const spare = this.spare;
    this.spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = y * scale;
      return x * scale;
    }
  }
}

const latticeValue = (seed: number, i: number, j: number): number => scramble(scramble(seed + i) + j) / 2 ** 31;

const ease = (share: number): number => share * share * (3 - 2 * share);

/** A smooth random curve between −1 and 1 that forgets itself within one unit. It has no state, so days join up. */
export function smoothCurve(seed: number, x: number, row = 0): number {
  const i = Math.floor(x);
  const left = latticeValue(seed, i, row);
  return left + (latticeValue(seed, i + 1, row) - left) * ease(x - i);
}

/** The same over a plane. */
export function smoothSurface(seed: number, x: number, y: number): number {
  const j = Math.floor(y);
  const below = smoothCurve(seed, x, j);
  return below + (smoothCurve(seed, x, j + 1) - below) * ease(y - j);
}
