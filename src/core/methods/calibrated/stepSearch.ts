/**
 * A generalised likelihood ratio test for a step, on one component (Willsky and Jones). A Kalman filter predicts
 * each block from the noise model, and every recent block is tried as the onset. Where noise wanders, this finds a
 * step by its suddenness long before the level itself is significant.
 */
import type { NoiseModel } from '../../noise/model';
import { clamp, mean, sum } from '../../statistics/moments';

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
  valuesMm: number[];
}

export interface StepSearch {
  /** One value per correlated process; empty before the first block. */
  state: number[];
  covariance: number[][];
  onsets: Onset[];
}

export interface Step {
  /** The step over its own standard deviation. */
  z: number;
  blocks: number;
  levelMm: number;
  /** It leads away from the reference, not back to it. */
  away: boolean;
}

export const startStepSearch = (): StepSearch => ({ state: [], covariance: [], onsets: [] });

/** Moves on by one block. `factor` scales this block's noise, and `referenceMm2` joins the slowest process. */
export function predict(search: StepSearch, model: NoiseModel, factor: number, referenceMm2: number): void {
  const phis = model.correlations.slice(1);
  const variances = phis.map((_, k) => factor * model.variancesMm2[k + 1] + (k === phis.length - 1 ? referenceMm2 : 0));
  if (search.state.length === 0) {
    search.state = phis.map(() => 0);
    search.covariance = phis.map((_, k) => phis.map((_, l) => (k === l ? variances[k] : 0)));
  }
  for (let k = 0; k < phis.length; k++) {
    search.state[k] *= phis[k];
    for (const { state, response } of search.onsets) {
      state[k] *= phis[k];
      response[k] *= phis[k];
    }
    for (let l = 0; l < phis.length; l++) search.covariance[k][l] *= phis[k] * phis[l];
    search.covariance[k][k] += variances[k] * (1 - phis[k] ** 2);
  }
}

/** Tries the block that `observe` takes next as an onset too, and drops the oldest beyond `most`. */
export function addOnset(search: StepSearch, most: number): void {
  const { state, onsets } = search;
  onsets.push({
    state: [...state],
    response: state.map(() => 0),
    evidence: 0,
    information: 0,
    expectedMm: sum(state),
    valuesMm: [],
  });
  if (onsets.length > most) onsets.shift();
}

export function observe(search: StepSearch, valueMm: number, whiteMm2: number): void {
  const rowSums = search.covariance.map(sum);
  const variance = sum(rowSums) + whiteMm2;
  const update = (state: number[], innovation: number): void => {
    for (let k = 0; k < state.length; k++) state[k] += (rowSums[k] / variance) * innovation;
  };
  for (const onset of search.onsets) {
    const innovation = valueMm - sum(onset.state);
    const signature = 1 - sum(onset.response);
    onset.evidence += (signature * innovation) / variance;
    onset.information += signature ** 2 / variance;
    onset.valuesMm.push(valueMm);
    update(onset.state, innovation);
    update(onset.response, signature);
  }
  const limit = CLIP * Math.sqrt(variance);
  update(search.state, clamp(valueMm - sum(search.state), -limit, limit));
  search.covariance.forEach((row, k) => update(row, -rowSums[k]));
}

/**
 * The likeliest step that has lasted `leastBlocks`. Every block since its onset must show
 * it, or a long burst of wrong fixes would do; the first may show less, as the step may fall inside it.
 */
export function likeliestStep({ onsets }: StepSearch, leastBlocks: number): Step | undefined {
  let best: Step | undefined;
  for (const { evidence, information, expectedMm, valuesMm } of onsets) {
    const z = Math.abs(evidence) / Math.sqrt(information);
    if (valuesMm.length < leastBlocks || z <= (best?.z ?? 0)) continue;
    const levelMm = mean(valuesMm);
    const lasting = valuesMm.every(
      (value, i) => (value - expectedMm) / (levelMm - expectedMm) > (i === 0 ? 0.25 : 0.4),
    );
    if (lasting && evidence * (levelMm - expectedMm) > 0)
      best = { z, blocks: valuesMm.length, levelMm, away: evidence * levelMm > 0 };
  }
  return best;
}
