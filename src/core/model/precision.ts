/** Three small lengths in one number, so that what a source says of its precision costs little for each epoch. */
import { triple, type Triple } from '../basics/triple';

const BITS = 10;
const MOST_CODE = 2 ** BITS - 1;
/** Codes step by 1.7 %, from a micrometre to 50 m. Code 0 is "not known". */
const CODES_PER_DOUBLING = 40;
const LEAST_MM = 0.001;

const codeOf = (mm: number): number =>
  mm > 0 ? Math.max(1, Math.min(MOST_CODE, Math.round(CODES_PER_DOUBLING * Math.log2(mm / LEAST_MM)))) : 0;

const LENGTHS_MM = Float64Array.from({ length: MOST_CODE + 1 }, (_, code) =>
  code === 0 ? NaN : LEAST_MM * 2 ** (code / CODES_PER_DOUBLING),
);

export const packLengths = (eastMm: number, northMm: number, upMm: number): number =>
  codeOf(eastMm) | (codeOf(northMm) << BITS) | (codeOf(upMm) << (2 * BITS));

/** What is not known is NaN. */
const unpackLengths = (packed: number): Triple => triple((c) => LENGTHS_MM[(packed >> (c * BITS)) & MOST_CODE]);

export const swapEastAndNorth = (packed: number): number =>
  ((packed & MOST_CODE) << BITS) | ((packed >> BITS) & MOST_CODE) | (packed & (MOST_CODE << (2 * BITS)));

export function packColumns([east, north, up]: Triple<Float32Array>): Uint32Array {
  const packed = new Uint32Array(east.length);
  for (let i = 0; i < packed.length; i++) {
    const repeats = east[i] === east[i - 1] && north[i] === north[i - 1] && up[i] === up[i - 1];
    packed[i] = repeats ? packed[i - 1] : packLengths(east[i], north[i], up[i]);
  }
  return packed;
}

const SAMPLES = 15;

/** The root mean square over a sample of the used epochs. Undefined if none of them has a value. */
export function typicalLengths(packed: Uint32Array | undefined, used: Uint8Array): Triple | undefined {
  if (!packed) return undefined;
  if (used.length === 1) return used[0] && packed[0] ? unpackLengths(packed[0]) : undefined;
  const [squares, counts] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const stride = Math.ceil(used.length / SAMPLES);
  for (let i = used.indexOf(1); i >= 0; i = used.indexOf(1, i + stride)) {
    for (let c = 0; c < 3; c++) {
      const mm = LENGTHS_MM[(packed[i] >> (c * BITS)) & MOST_CODE];
      if (Number.isNaN(mm)) continue;
      squares[c] += mm * mm;
      counts[c]++;
    }
  }
  return counts[0] + counts[1] + counts[2] > 0 ? triple((c) => Math.sqrt(squares[c] / counts[c])) : undefined;
}

let combined = { a: 0, b: 0, packed: 0 };

/** Two independent errors together. The last answer is kept, because neighbouring epochs mostly ask the same. */
export function combinedLengths(a = 0, b = 0): number {
  if (a !== combined.a || b !== combined.b) {
    const [first, second] = [unpackLengths(a), unpackLengths(b)];
    combined = { a, b, packed: packLengths(...triple((c) => Math.hypot(first[c] || 0, second[c] || 0))) };
  }
  return combined.packed;
}
