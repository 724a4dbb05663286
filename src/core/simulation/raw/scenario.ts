import type { Period } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import type { Surroundings } from '../../planner/surroundings';
import { roofSurroundings } from '../../planner/surroundings';
import { BASE_NAME, type Shielding } from '../scenario';

export interface RawReceiver {
  name: string;
  /** East, north and up from the scenario's origin. */
  enuM: Triple;
  /** East, north and up from `enuM` at a GPS time. Exact to 0.1 mm up to 50 m. */
  movementM?: (timeMs: number) => Triple;
  /** No measurements. Afterwards every ambiguity is new, and no flag says so. */
  outages?: Period[];
  /** Without them there is a floor. Each holds from its time on; the list is in order of time. */
  surroundings?: { fromMs: number; surroundings: Surroundings }[];
  /** For antennas among the same reflectors: a name for those, and this antenna's place east and north in their plan. */
  among?: { name: string; x: number; y: number };
}

export interface RawScenario {
  seed: number;
  originEcefM: Triple;
  /** Epochs lie on multiples of this in GPS time. */
  intervalSeconds: number;
  systems: ('G' | 'E')[];
  /** L1 and E1, or also L2 and E5b. */
  bands: 1 | 2;
  maskDeg: number;
  receivers: RawReceiver[];
  /** A geodetic clock stays within 0.5 ms and stamps whole seconds. A u-blox strays by 8 ms, and its stamps with it. */
  clocks: 'geodetic' | 'ublox';
  /** Standard deviations at the zenith. They grow towards the horizon. */
  codeNoiseM: number;
  phaseNoiseM: number;
  /** `wandering` multipath is of a like size and never repeats. */
  multipath: 'reflectors' | 'wandering' | 'none';
  shielding: Shielding;
  /** Of each signal at each receiver; at most 12. */
  slipsPerHour: number;
  unflaggedShare: number;
  /** The delay of L1 at the zenith. */
  ionosphereM: number;
}

/** A base, and a rover 513 m away on the roof of Zhang (2016). Nothing moves. */
export const rawScenario = (overrides: Partial<RawScenario> = {}): RawScenario => ({
  seed: 1,
  originEcefM: [4_157_200, 671_100, 4_774_700],
  intervalSeconds: 30,
  systems: ['G', 'E'],
  bands: 2,
  maskDeg: 7,
  receivers: [
    { name: BASE_NAME, enuM: [0, 0, 0] },
    { name: 'a4', enuM: [300, 416, -13], surroundings: [{ fromMs: 0, surroundings: roofSurroundings() }] },
  ],
  clocks: 'geodetic',
  codeNoiseM: 0.25,
  phaseNoiseM: 0.001,
  multipath: 'reflectors',
  shielding: 'chokeRing',
  slipsPerHour: 0.1,
  unflaggedShare: 0.3,
  ionosphereM: 0,
  ...overrides,
});

/** The dissertation's base and nine rovers, a4 to a12: u-blox receivers on GPS L1 at 1 Hz. */
export function rawArrayScenario(overrides: Partial<RawScenario> = {}): RawScenario {
  const [base, first] = rawScenario().receivers;
  const rovers = Array.from({ length: 9 }, (_, index): RawReceiver => {
    const [x, y] = [(index % 3) / 2, Math.floor(index / 3) / 2];
    const [east, north, up] = first.enuM;
    return { ...first, name: `a${index + 4}`, enuM: [east + x, north + y, up], among: { name: 'roof', x, y } };
  });
  const receivers = [base, ...rovers];
  return rawScenario({ intervalSeconds: 1, systems: ['G'], bands: 1, clocks: 'ublox', receivers, ...overrides });
}
