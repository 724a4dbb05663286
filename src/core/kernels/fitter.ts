/** The least-squares fit of a·sin ωt + b·cos ωt, with t in epochs from the block's start. */
export interface SineFit {
  periodEpochs: number;
  a: number;
  b: number;
  /** By how much the sum of squares falls. */
  gain: number;
  /** The diagonal of the inverse normal matrix. */
  cofactorA: number;
  cofactorB: number;
}

/** Searches the periods j·step of one block at a time. */
export interface SineFitter {
  /** Takes a copy of a block and returns it. `subtract` changes that copy, and the next `load` ends its life. */
  load(values: Float64Array, stepEpochs: number): Float64Array;
  /** The best fit among the grid periods `first` to `last`, which lie within two bins. */
  search(first: number, last: number): SineFit;
  subtract(fit: SineFit): void;
}

/** The index of the longest grid period: twice the block. */
export const lastPeriodIndex = (epochs: number, stepEpochs: number): number =>
  Math.floor((2 * epochs) / stepEpochs + 1e-9);
