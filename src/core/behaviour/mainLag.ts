/** Finds the one lag at which an influence explains most. */
import { AT_ONCE, lagged, type Lag, type Moment } from './lags';

/** So many blocks settle a lag, and more only cost time. */
const MOST_MOMENTS = 400;
/** A lag must explain this much more than none, or noise would pick one. */
const LEAST_GAIN = 1.001;

/** The variance of the targets, added up, that a parabola in `input` explains. */
function explained(input: Float64Array, targets: readonly Float64Array[]): number {
  const { length } = input;
  const centre = input.reduce((total, value) => total + value, 0) / length;
  let [second, third, fourth] = [0, 0, 0];
  for (let i = 0; i < length; i++) {
    const x = (input[i] -= centre);
    second += x * x;
    third += x * x * x;
    fourth += x * x * x * x;
  }
  if (!(second > 0)) return 0;
  const bend = fourth - (third * third) / second - (second * second) / length;
  let total = 0;
  for (const target of targets) {
    let [linear, square] = [0, 0];
    for (let i = 0; i < length; i++) {
      linear += input[i] * target[i];
      square += (input[i] * (input[i] - third / second) - second / length) * target[i];
    }
    total += (linear * linear) / second + (bend > 1e-9 * fourth ? (square * square) / bend : 0);
  }
  return total;
}

/** `shares` holds, per component and moment, the displacement that is put down to this influence, in units of noise. */
export function findMainLag(moments: readonly Moment[], shares: readonly Float64Array[], timesMs: number[]): Lag {
  const stride = Math.ceil(moments.length / MOST_MOMENTS);
  const some = moments.filter((_, i) => i % stride === 0);
  const targets = shares.map((share) => share.filter((_, i) => i % stride === 0));
  const input = new Float64Array(some.length);
  const scoreOf = (lag: Lag): number => {
    for (let i = 0; i < some.length; i++) input[i] = lagged(some[i], lag);
    return explained(input, targets);
  };
  let [best, bestScore] = [AT_ONCE, LEAST_GAIN * scoreOf(AT_ONCE)];
  for (const kind of ['smoothed', 'delayed'] as const)
    for (const ms of timesMs) {
      const score = scoreOf({ kind, ms });
      if (score > bestScore) [best, bestScore] = [{ kind, ms }, score];
    }
  return best;
}
