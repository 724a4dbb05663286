/** The two steps of Method 2 [6.5.1] on one component of a block. Series are evenly spaced; NaN marks a gap. */
import { numbersOf } from '../../model/grid';
import { movingMean, standardDeviation } from '../../statistics/moments';
import { shifted, zeroGaps } from '../slots';

const SMOOTHING_HALF_MS = 20_000;

export type GeometricCase = 'no link' | 'unchanged' | 'neighbour rebuilt' | 'rover rebuilt';

const spread = (slots: Float64Array): number => standardDeviation(numbersOf(slots));

function recentred(slots: Float64Array): Float64Array {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    if (Number.isNaN(slots[i])) continue;
    sum += slots[i];
    count++;
  }
  return shifted(slots, -sum / count);
}

/** g: the mean over 40 s, made mean-free again. */
export const smoothed = (slots: Float64Array, stepMs: number): Float64Array =>
  recentred(movingMean(slots, Math.floor(SMOOTHING_HALF_MS / stepMs)));

/** Where the measured link is quieter than the difference of the two baselines, the noisier one is rebuilt with it. */
export function correctGeometry(
  rover: Float64Array,
  neighbour: Float64Array,
  link: Float64Array | undefined,
): { rover: Float64Array; neighbour: Float64Array; taken: GeometricCase } {
  if (!link) return { rover, neighbour, taken: 'no link' };
  const difference = neighbour.map((value, i) => value - rover[i]);
  if (!(spread(difference) >= spread(link))) return { rover, neighbour, taken: 'unchanged' };
  return spread(rover) <= spread(neighbour)
    ? { rover, neighbour: recentred(rover.map((value, i) => value + link[i])), taken: 'neighbour rebuilt' }
    : { rover: recentred(neighbour.map((value, i) => value - link[i])), neighbour, taken: 'rover rebuilt' };
}

/** The lag of the highest cross-covariance within ±n/10. */
function bestLag(rover: Float64Array, neighbour: Float64Array): number {
  const n = rover.length;
  const [a, b] = [zeroGaps(rover.slice()), zeroGaps(neighbour.slice())];
  const reach = Math.floor(n / 10);
  // Above 1 Hz the smoothed series is oversampled, and a sum over every epoch would only cost time.
  const stride = Math.max(1, Math.floor(n / 900));
  let best = 0;
  let bestCovariance = -Infinity;
  for (let lag = -reach; lag <= reach; lag++) {
    let sum = 0;
    for (let i = Math.max(0, -lag), end = Math.min(n, n - lag); i < end; i += stride) sum += a[i] * b[i + lag];
    const covariance = sum / (n - Math.abs(lag) - 1);
    if (covariance > bestCovariance) [best, bestCovariance] = [lag, covariance];
  }
  return best;
}

/** kr(t) = k_SA(t) − m·k_SB(t + Δt), with m by least squares [6-15]. It is NaN outside the overlap. */
export function shiftAndScale(
  rover: Float64Array,
  neighbour: Float64Array,
): { residual: Float64Array; lag: number; scale: number } {
  const lag = bestLag(rover, neighbour);
  const moved = rover.map((_, i) => (i + lag >= 0 && i + lag < rover.length ? neighbour[i + lag] : NaN));
  let products = 0;
  let squares = 0;
  for (let i = 0; i < rover.length; i++) {
    if (Number.isNaN(rover[i] + moved[i])) continue;
    products += rover[i] * moved[i];
    squares += moved[i] * moved[i];
  }
  const scale = squares > 0 ? products / squares : 0;
  return { residual: rover.map((value, i) => value - scale * moved[i]), lag, scale };
}
