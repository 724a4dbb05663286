/**
 * A generalised likelihood ratio test for a step, on one component (Willsky and Jones). A Kalman filter predicts
 * each block from the noise model, and every recent block is tried as the onset. Where noise wanders, this finds a
 * step by its suddenness long before the level itself is significant.
 */
import type { NoiseModel } from '../../noise/model';
import { medianInPlace } from '../../statistics/median';
import { clamp } from '../../statistics/moments';

/** One wild block may move the prediction by no more than this many s. */
const CLIP = 3;

interface Onset {
  /** The filter's state, had it taken every block since the onset at face value. */
  state: number[];
  /** The filter's response to a unit step. */
  response: number[];
  evidence: number;
  information: number;
  /** What the filter expected at the onset, and the blocks since. */
  expectedMm: number;
  blocks: number;
}

export interface StepSearch {
  /** One value per correlated process; empty before the first block. */
  state: number[];
  /** Row by row. */
  covariance: number[];
  onsets: Onset[];
}

export interface Step {
  /** The step over its own standard deviation. */
  z: number;
  blocks: number;
  /** The level since the onset, and what was expected there. */
  levelMm: number;
  fromMm: number;
  /** It leads away from the reference, not back to it. */
  away: boolean;
}

export const startStepSearch = (): StepSearch => ({ state: [], covariance: [], onsets: [] });

function total(values: number[], from = 0, to = values.length): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += values[i];
  return sum;
}

/** Moves on by so many blocks. `factor` scales their noise, and `steadyMm2` joins the slowest process. */
export function predict(
  search: StepSearch,
  model: NoiseModel,
  blocks: number,
  factor: number,
  steadyMm2: number,
): void {
  const size = model.correlations.length - 1;
  const fresh = search.state.length === 0;
  if (fresh) {
    search.state = Array.from({ length: size }, () => 0);
    search.covariance = Array.from({ length: size * size }, () => 0);
  }
  const { state, covariance, onsets } = search;
  for (let k = 0; k < size; k++) {
    const phi = fresh ? 0 : blocks === 1 ? model.correlations[k + 1] : model.correlations[k + 1] ** blocks;
    state[k] *= phi;
    for (let i = 0; i < onsets.length; i++) {
      onsets[i].state[k] *= phi;
      onsets[i].response[k] *= phi;
    }
    for (let l = 0; l < size; l++) {
      covariance[k * size + l] *= phi;
      covariance[l * size + k] *= phi;
    }
    const varianceMm2 = factor * model.variancesMm2[k + 1] + (k === size - 1 ? steadyMm2 : 0);
    covariance[k * size + k] += varianceMm2 * (1 - phi * phi);
  }
}

/** The coming block may begin with a lasting jump of this variance that is no movement. */
export function allowJump({ covariance }: StepSearch, jumpMm2: number): void {
  covariance[covariance.length - 1] += jumpMm2;
}

/** Tries the block that `observe` takes next as an onset too, in place of the oldest beyond `most`. */
export function addOnset({ state, onsets }: StepSearch, most: number): void {
  const onset = (onsets.length >= most && onsets.shift()) || {
    state: [...state],
    response: [...state],
    evidence: 0,
    information: 0,
    expectedMm: 0,
    blocks: 0,
  };
  for (let k = 0; k < state.length; k++) {
    onset.state[k] = state[k];
    onset.response[k] = 0;
  }
  onset.evidence = onset.information = onset.blocks = 0;
  onset.expectedMm = total(state);
  onsets.push(onset);
}

const gains = new Float64Array(32);

export function observe({ state, covariance, onsets }: StepSearch, valueMm: number, whiteMm2: number): void {
  const size = state.length;
  const variance = total(covariance) + whiteMm2;
  for (let k = 0; k < size; k++) gains[k] = total(covariance, k * size, (k + 1) * size) / variance;
  for (let i = 0; i < onsets.length; i++) {
    const onset = onsets[i];
    const innovation = valueMm - total(onset.state);
    const signature = 1 - total(onset.response);
    onset.evidence += (signature * innovation) / variance;
    onset.information += (signature * signature) / variance;
    onset.blocks++;
    for (let k = 0; k < size; k++) {
      onset.state[k] += gains[k] * innovation;
      onset.response[k] += gains[k] * signature;
    }
  }
  const limit = CLIP * Math.sqrt(variance);
  const innovation = clamp(valueMm - total(state), -limit, limit);
  for (let k = 0; k < size; k++) {
    state[k] += gains[k] * innovation;
    for (let l = 0; l < size; l++) covariance[k * size + l] -= gains[k] * gains[l] * variance;
  }
}

/** Weaker steps change no light, and are not worth a look. */
const LEAST_Z = 2.5;
/** The mean of the blocks since an onset may exceed their median by this factor, as it does by chance. */
const MEDIAN_SLACK = 1.2;
/** Holds a dozen onsets' worth of the shortest blocks. */
const shares = new Float64Array(1024);

/**
 * The likeliest step that has lasted `leastBlocks`. Every block since its onset must show it, or a long burst of wrong
 * fixes would do; the first may show less, as the step may fall inside it. No step is known better than `floorMm2`.
 */
export function likeliestStep(
  { onsets }: StepSearch,
  valuesMm: number[],
  leastBlocks: number,
  floorMm2: number,
): Step | undefined {
  let best: Step | undefined;
  for (const { evidence, information, expectedMm: fromMm, blocks } of onsets) {
    const leastZ = best?.z ?? LEAST_Z;
    const varianceOfEvidence = information * (1 + information * floorMm2);
    if (blocks < leastBlocks || !(evidence * evidence > leastZ * leastZ * varianceOfEvidence)) continue;
    const first = Math.max(0, valuesMm.length - blocks);
    const count = valuesMm.length - first;
    const levelMm = total(valuesMm, first) / count;
    let lasting = evidence * (levelMm - fromMm) > 0;
    for (let i = 0; lasting && i < count; i++) {
      shares[i] = (valuesMm[first + i] - fromMm) / (levelMm - fromMm);
      lasting = shares[i] > (i === 0 ? 0.25 : 0.4);
    }
    if (!lasting) continue;
    // One wild block must not carry the others.
    const z =
      (Math.abs(evidence) / Math.sqrt(varianceOfEvidence)) * Math.min(1, MEDIAN_SLACK * medianInPlace(shares, count));
    if (z > (best?.z ?? 0)) best = { z, blocks, levelMm, fromMm, away: evidence * levelMm > 0 };
  }
  return best;
}
