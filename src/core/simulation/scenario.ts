import { roofSurroundings, type Surroundings } from '../planner/surroundings';
import { DAY_MS, HOUR_MS, gpsFromCalendar } from '../basics/time';
import type { Triple } from '../basics/triple';

/** Plan position in metres, east and north. */
export interface Antenna {
  name: string;
  x: number;
  y: number;
}

export type Movement = { antennas: string[]; startMs: number } & (
  | { kind: 'step'; sizeMm: Triple }
  | { kind: 'creep'; mmPerDay: Triple }
  /** It grows with the square of the time. */
  | { kind: 'acceleration'; mmAfterOneDay: Triple }
);

export type Shielding = 'none' | 'groundPlane' | 'chokeRing';

export interface Scenario {
  seed: number;
  startMs: number;
  days: number;
  intervalSeconds: number;
  antennas: Antenna[];
  /** Baselines between two antennas, besides those from the base. */
  links: [string, string][];
  movements: Movement[];
  /** Distances count from the plan's origin. */
  surroundings: Surroundings;
  shielding: Shielding;
  /** The share of the time that each baseline spends on a wrong fix. */
  wrongFixShare: number;
}

export const BASE_NAME = 's';

/** The still 3×3 array of Zhang (2016): rows a4 to a6, a7 to a9 and a10 to a12, each 0.5 m nearer to the wall. */
export function roofScenario(overrides: Partial<Scenario> = {}): Scenario {
  return {
    seed: 1,
    startMs: gpsFromCalendar(Date.UTC(2014, 3, 1)),
    days: 26,
    intervalSeconds: 1,
    antennas: Array.from({ length: 9 }, (_, i) => ({ name: `a${i + 4}`, x: (i % 3) / 2, y: Math.floor(i / 3) / 2 })),
    links: [],
    movements: [],
    surroundings: roofSurroundings(),
    shielding: 'chokeRing',
    wrongFixShare: 0.017,
    ...overrides,
  };
}

/** The roof over ten days. On the ninth a12 starts to creep, and on the tenth a9 takes a step. */
export function demoScenario(): Scenario {
  const roof = roofScenario({ days: 10, intervalSeconds: 10 });
  return {
    ...roof,
    links: [
      ['a4', 'a5'],
      ['a7', 'a8'],
    ],
    movements: [
      { kind: 'creep', antennas: ['a12'], startMs: roof.startMs + 8 * DAY_MS, mmPerDay: [0, -5, -10] },
      { kind: 'step', antennas: ['a9'], startMs: roof.startMs + 9 * DAY_MS + 14 * HOUR_MS, sizeMm: [10, 0, -3] },
    ],
  };
}
