/** A simulated day on which the rover jumps while it measures nothing, and slips with no flag. */
import { HOUR_MS, MINUTE_MS } from '../../../src/core/basics/time';
import { triple, type Triple } from '../../../src/core/basics/triple';
import { wavelengthM } from '../../../src/core/gnss/signals';
import { Random, seedOf } from '../../../src/core/simulation/random';
import { rawScenario } from '../../../src/core/simulation/raw/scenario';
import { SIMULATED_START_MS, simulatePair, type Pair } from './pairs';

const L1_M = wavelengthM('G', '1');
const JUMPS_M = [0.01, L1_M, 0.05, 2, wavelengthM('G', '2'), 0.1, 2 * L1_M, 0.02, 1, L1_M, 0.5];

/** GPS alone, which leaves the fewest signals to check one another. */
export function darkDay(seed: number, bands: 1 | 2): { pair: Pair; truthM: (timeMs: number) => Triple } {
  const random = new Random(seedOf(seed, 'dark'));
  let movedM: Triple = [0, 0, 0];
  const outages = JUMPS_M.map((sizeM, k) => {
    const startMs = SIMULATED_START_MS + (2 * k + random.between(1.5, 2.5)) * HOUR_MS;
    const [axis, from] = [Math.floor(random.between(0, 3)), movedM];
    movedM = triple((c) => from[c] + (c !== axis ? 0 : from[c] > 0 ? -sizeM : sizeM));
    return { startMs, endMs: startMs + random.between(2, 30) * MINUTE_MS, movedM };
  });
  const movementM = (timeMs: number): Triple =>
    outages.findLast(({ startMs }) => startMs <= timeMs)?.movedM ?? [0, 0, 0];
  const [base, rover] = rawScenario().receivers;
  const receivers = [base, { ...rover, outages, movementM }];
  const pair = simulatePair(
    rawScenario({ seed, bands, systems: ['G'], receivers, slipsPerHour: 0.5, unflaggedShare: 1 }),
    1,
  );
  return { pair, truthM: (timeMs) => triple((c) => rover.enuM[c] + movementM(timeMs)[c]) };
}
