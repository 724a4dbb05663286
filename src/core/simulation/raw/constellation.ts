import { RADIANS_PER_DEGREE } from '../../basics/geodesy';
import { HOUR_MS, NOMINAL_REPEAT_MS, SECOND_MS, floorTo, gpsFromCalendar, type Period } from '../../basics/time';
import type { KeplerEphemeris } from '../../gnss/ephemeris';
import { gravityOf } from '../../gnss/orbit';
import { satelliteOf } from '../../gnss/signals';
import { idealEphemeris, type IdealOrbit } from '../idealOrbit';
import { Random, seedOf } from '../random';
import type { RawScenario } from './scenario';

/** The satellites stand evenly in their planes at this time, and drift apart by some degrees a year. */
const ORIGIN_MS = gpsFromCalendar(Date.UTC(2025, 0, 1));
const TURN = 2 * Math.PI;
const ISSUES = 240;

/** `daySeconds` is one turn of the earth under a node. GPS repeats its tracks after one, and Galileo after ten. */
const DESIGNS = {
  G: {
    ...{ planes: 6, slots: 5, inclinationDeg: 55, eccentricity: 0.012, issueMs: 2 * HOUR_MS },
    ...{ daySeconds: NOMINAL_REPEAT_MS / SECOND_MS, laps: 2, spreadSeconds: 3 },
  },
  E: {
    ...{ planes: 3, slots: 8, inclinationDeg: 56, eccentricity: 0.0004, issueMs: HOUR_MS },
    ...{ daySeconds: 86_157.6, laps: 1.7, spreadSeconds: 0 },
  },
};

export interface Satellite {
  name: string;
  system: 'G' | 'E';
  orbit: IdealOrbit;
}

export const satellitesOf = ({ seed, systems }: RawScenario): Satellite[] =>
  systems.flatMap((system) => {
    const { planes, slots, inclinationDeg, eccentricity, daySeconds, laps, spreadSeconds } = DESIGNS[system];
    const random = new Random(seedOf(seed, 'constellation', system));
    const [firstNode, firstSlot] = [random.uniform(), random.uniform()];
    return Array.from({ length: planes * slots }, (_, index) => {
      const plane = index % planes;
      const meanRadPerS = (laps * TURN) / (daySeconds + spreadSeconds * random.between(-1, 1));
      const orbit = {
        radiusM: Math.cbrt(gravityOf(system) / meanRadPerS ** 2),
        inclination: inclinationDeg * RADIANS_PER_DEGREE,
        nodeLongitude: TURN * (firstNode + plane / planes),
        pastNode: TURN * (firstSlot + (Math.floor(index / planes) + plane / planes) / slots),
        nodeRadPerS: TURN / daySeconds,
        meanRadPerS,
        eccentricity: eccentricity * random.uniform(),
        perigee: Math.PI * random.between(-1, 1),
        clockSeconds: 3e-4 * random.between(-1, 1),
        clockRate: 3e-13 * random.between(-1, 1),
      };
      return { name: satelliteOf(system, index + 1), system, orbit };
    });
  });

/** What a satellite broadcasts at a time: GPS looks up to two hours ahead, and Galileo back. */
export function broadcastAt({ name, system, orbit }: Satellite, timeMs: number): KeplerEphemeris {
  const { issueMs } = DESIGNS[system];
  const sentMs = floorTo(timeMs, issueMs);
  const referenceMs = system === 'G' ? sentMs + issueMs : sentMs;
  return { ...idealEphemeris(name, orbit, ORIGIN_MS, referenceMs, (referenceMs / issueMs) % ISSUES), sentMs };
}

/** All that the satellites broadcast in a period and just before it. */
export const broadcastsIn = (satellites: Satellite[], { startMs, endMs }: Period): KeplerEphemeris[] =>
  satellites.flatMap((satellite) => {
    const { issueMs } = DESIGNS[satellite.system];
    const firstMs = floorTo(startMs, issueMs) - issueMs;
    const length = Math.ceil((endMs - firstMs) / issueMs);
    return Array.from({ length }, (_, issue) => broadcastAt(satellite, firstMs + issue * issueMs));
  });
