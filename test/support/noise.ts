import { Random } from '../../src/core/simulation/random';
import { START_MS } from './epochs';

/**
 * A still site whose noise has a long memory and does not repeat: white noise plus Gauss–Markov processes,
 * given as [correlation time in seconds, share of the variance].
 */
export function wanderingSeries({
  seed,
  days,
  interval = 30,
  sigmaMm = [3.2, 5.6, 9],
  processes = [
    [0, 0.15],
    [300, 0.25],
    [3600, 0.25],
    [21_600, 0.25],
    [130_000, 0.1],
  ],
}) {
  const random = new Random(seed);
  const length = (days * 86_400) / interval;
  const column = (sigma) => {
    const values = new Float64Array(length);
    for (const [seconds, share] of processes) {
      const phi = Math.exp(-interval / seconds);
      for (let i = 0, state = random.normal(); i < length; i++) {
        state = phi * state + Math.sqrt(1 - phi * phi) * random.normal();
        values[i] += sigma * Math.sqrt(share) * state;
      }
    }
    return values;
  };
  return {
    timeMs: Float64Array.from({ length }, (_, i) => START_MS + i * interval * 1000),
    enuMm: sigmaMm.map(column),
    quality: new Uint8Array(length).fill(2),
  };
}
