/** How far each layer of the map is believed: as far as it has predicted the last hours, which it had not seen. */
import { Matrix, solve } from 'ml-matrix';
import { clamp } from '../../statistics/moments';
import { LAYERS } from './layers';

/** The weight of the first guess, that the map knows nothing. About the lessons that one swing of multipath lasts. */
const DOUBT = 20;
/** What is kept from one quarter of an hour to the next: a memory of six hours. */
const KEPT = 1 - 1 / 24;

/** A regression of the residuals on the layers' parts. */
export interface Trust {
  normal: Float64Array;
  right: Float64Array;
  factors: number[];
}

export const startTrust = (): Trust => ({
  normal: new Float64Array(LAYERS * LAYERS),
  right: new Float64Array(LAYERS),
  factors: new Array<number>(LAYERS).fill(0),
});

/** The parts are at `partsM[at]` and on. */
export function testTrust(
  { normal, right }: Trust,
  partsM: Float32Array,
  at: number,
  seenM: number,
  weight: number,
): void {
  for (let i = 0; i < LAYERS; i++) {
    const weighted = weight * partsM[at + i];
    right[i] += weighted * seenM;
    for (let j = 0; j < LAYERS; j++) normal[i * LAYERS + j] += weighted * partsM[at + j];
  }
}

export function reviseTrust(trust: Trust): void {
  const { normal, right } = trust;
  if (normal[0] === 0) return;
  const doubted = Matrix.from1DArray(LAYERS, LAYERS, normal).add(Matrix.eye(LAYERS, LAYERS, DOUBT));
  trust.factors = solve(doubted, Matrix.columnVector(right))
    .to1DArray()
    .map((factor) => clamp(factor, 0, 1.5));
  for (const sums of [normal, right]) for (let k = 0; k < sums.length; k++) sums[k] *= KEPT;
}
