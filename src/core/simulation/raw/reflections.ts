import { SECOND_MS } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import { LIGHT_M_PER_S } from '../../gnss/signals';
import { roofSurroundings, type Surroundings } from '../../planner/surroundings';
import { seedOf, smoothCurve } from '../random';
import { multipathMm, surfacesOf } from '../surfaces';
import type { RawReceiver, RawScenario } from './scenario';

/** A signal's error of phase in metres. `seed` is the signal's own. */
export type Multipath = (direction: Triple, timeMs: number, seed: number) => number;

const WANDERING_M = 0.005;
const WANDERING_MS = 300 * SECOND_MS;

function floorAlone(): Surroundings {
  const roof = roofSurroundings();
  return { ...roof, reflectors: roof.reflectors.filter(({ kind }) => kind === 'floor') };
}

/** The multipath of one wavelength at one antenna. */
export function multipathOf(scenario: RawScenario, receiver: RawReceiver, wavelengthM: number): Multipath {
  if (scenario.multipath === 'none') return () => 0;
  if (scenario.multipath === 'wandering') {
    return (direction, timeMs, seed) => WANDERING_M * (1.2 - direction[2]) * smoothCurve(seed, timeMs / WANDERING_MS);
  }
  const antenna = receiver.among ?? { name: receiver.name, x: 0, y: 0 };
  const frequencyMHz = LIGHT_M_PER_S / wavelengthM / 1e6;
  const stages = [{ fromMs: -Infinity, surroundings: floorAlone() }, ...(receiver.surroundings ?? [])].map(
    ({ fromMs, surroundings }) => ({
      fromMs,
      surfaces: surfacesOf({ ...surroundings, frequencyMHz }, scenario.shielding, seedOf(scenario.seed, antenna.name)),
    }),
  );
  return (direction, timeMs) => {
    let stage = stages.length - 1;
    while (stages[stage].fromMs > timeMs) stage--;
    let sumMm = 0;
    for (const surface of stages[stage].surfaces) sumMm += multipathMm(surface, antenna, direction);
    return sumMm / 1000;
  };
}
