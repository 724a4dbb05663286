/**
 * The noise of block displacements, as a sum of white noise and first-order Gauss–Markov processes whose
 * correlation times are 1, 4, 16, … blocks. That can follow anything from white noise to a long memory.
 */

export interface NoiseModel {
  /** Each process's correlation from one block to the next; 0 for the first, which is white. */
  correlations: number[];
  variancesMm2: number[];
}

const FIT_ROUNDS = 40;

/** The variance of the mean of `blocks` values of a process with unit variance. */
function unitMeanVariance(phi: number, blocks: number): number {
  return ((1 + phi) / (1 - phi) - (2 * phi * (1 - phi ** blocks)) / (blocks * (1 - phi) ** 2)) / blocks;
}

/** The variance of (a − 2b + c)/√6, for three adjacent means of `blocks` values of a process with unit variance. */
function unitHadamardVariance(phi: number, blocks: number): number {
  const [one, two, three] = [1, 2, 3].map((k) => k * k * unitMeanVariance(phi, k * blocks));
  return (15 * one - 6 * two + three) / 6;
}

interface Basis {
  correlations: number[];
  /** Per process and octave. */
  responses: number[][];
}

const bases = new Map<number, Basis>();

function basisFor(octaves: number): Basis {
  let basis = bases.get(octaves);
  if (!basis) {
    const correlations = [0, ...Array.from({ length: Math.ceil(octaves / 2) }, (_, k) => Math.exp(-1 / 4 ** k))];
    const responses = correlations.map((phi) =>
      Array.from({ length: octaves }, (_, j) => unitHadamardVariance(phi, 2 ** j)),
    );
    bases.set(octaves, (basis = { correlations, responses }));
  }
  return basis;
}

/** The normal equations, for up to 16 processes. */
const [products, projections] = [new Float64Array(256), new Float64Array(16)];

/** Fits the processes, by non-negative least squares, to Hadamard variances at 1, 2, 4, … blocks. */
export function fitNoise(hadamardMm2: readonly number[]): NoiseModel {
  const octaves = hadamardMm2.length;
  const { correlations, responses } = basisFor(octaves);
  const variancesMm2 = correlations.map(() => 0);
  const size = correlations.length;
  // Misfits are relative, so every octave counts alike.
  products.fill(0, 0, size * size);
  projections.fill(0, 0, size);
  for (let j = 0; j < octaves; j++) {
    const weight = 1 / hadamardMm2[j];
    for (let k = 0; k < size; k++) {
      const own = responses[k][j] * weight;
      projections[k] += own;
      for (let l = 0; l < size; l++) products[k * size + l] += own * responses[l][j] * weight;
    }
  }
  for (let round = 0; round < FIT_ROUNDS; round++) {
    for (let k = 0; k < size; k++) {
      const change = Math.max(projections[k] / products[k * size + k], -variancesMm2[k]);
      if (change === 0) continue;
      variancesMm2[k] += change;
      for (let l = 0; l < size; l++) projections[l] -= change * products[k * size + l];
    }
  }
  // Memory does not end where the measurement does: one slower process carries on as flicker noise would.
  return {
    correlations: [...correlations, correlations[correlations.length - 1] ** 0.25],
    variancesMm2: [...variancesMm2, hadamardMm2[octaves - 1]],
  };
}

/** Per number of processes, which settles their correlations, and number of blocks. Powers cost more than the rest. */
const unitVariances: (number[] | undefined)[][] = [];
/** Longer means are those of a reference period, of which a site has few. */
const MOST_TABLED_BLOCKS = 1024;
const longUnitVariances = new Map<number, number[]>();

function unitVariancesOf(correlations: number[], blocks: number): number[] {
  const key = 64 * blocks + correlations.length;
  const units = longUnitVariances.get(key) ?? correlations.map((phi) => unitMeanVariance(phi, blocks));
  if (blocks < MOST_TABLED_BLOCKS)
    (unitVariances[correlations.length] ??= new Array(MOST_TABLED_BLOCKS))[blocks] = units;
  else if (longUnitVariances.size < MOST_TABLED_BLOCKS) longUnitVariances.set(key, units);
  return units;
}

export function varianceOfMean({ correlations, variancesMm2 }: NoiseModel, blocks: number): number {
  const tabled = blocks < MOST_TABLED_BLOCKS ? unitVariances[correlations.length]?.[blocks] : undefined;
  const units = tabled ?? unitVariancesOf(correlations, blocks);
  let total = 0;
  for (let k = 0; k < units.length; k++) total += variancesMm2[k] * units[k];
  return total;
}

/** The variance of the difference between two adjacent means. */
export function varianceOfChange(model: NoiseModel, before: number, after = before): number {
  const both = before + after;
  const within = before * varianceOfMean(model, before) + after * varianceOfMean(model, after);
  return (both * (within - both * varianceOfMean(model, both))) / (before * after);
}
