import type { Surroundings } from '../planner/surroundings';
import type { Positions } from '../model/positions';
import { lowerBound } from '../model/series';
import type { Ends } from '../model/site';
import { DAY_MS } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import { Day, type Columns } from './day';
import { Random, seedOf, smoothCurve } from './random';
import { BASE_NAME, type Antenna, type Movement, type Scenario } from './scenario';
import { multipathMm, surfacesOf, type Surface } from './surfaces';
import { addWrongFixes } from './wrongFixes';

/** Errors of a range that do not come back the next day: white noise, and a drift such as the air causes. */
interface Noise {
  whiteMm: number;
  driftMm: number;
}

const BASE_NOISE: Noise = { whiteMm: 0.75, driftMm: 2.05 };
const ROVER_NOISE: Noise = { whiteMm: 0.67, driftMm: 2.2 };
/** A link is solved on its own, which is why a triangle does not close. */
const LINK_NOISE: Noise = { whiteMm: 0.3, driftMm: 0.8 };
const DRIFT_SECONDS = 420;

/** From the base to the plan's origin: 513 m. */
export const BASELINE_M: Triple = [-310.4, 408.3, -11.2];

/** The base stands on a mast above a wide roof. */
const baseSurroundings = (frequencyMHz: number): Surroundings => ({
  frequencyMHz,
  reflectors: [{ kind: 'floor', name: 'Roof', distanceM: 2, widthM: 40, lengthM: 40, roughnessM: 0.07 }],
});

export function addMovement(columns: Columns, timeMs: Float64Array, movement: Movement): void {
  for (let i = lowerBound(timeMs, movement.startMs); i < timeMs.length; i++) {
    const days = (timeMs[i] - movement.startMs) / DAY_MS;
    for (const c of COMPONENTS) {
      if (movement.kind === 'step') columns[c][i] += movement.sizeMm[c];
      else
        columns[c][i] += days * (movement.kind === 'creep' ? movement.mmPerDay[c] : movement.mmAfterOneDay[c] * days);
    }
  }
}

/** One day of every baseline: first from the base to each antenna, then the links. It needs no other day. */
export function simulateDay(scenario: Scenario, dayIndex: number): { ends: Ends; positions: Positions }[] {
  const { seed, surroundings } = scenario;
  const roverSurfaces = surfacesOf(surroundings, scenario.shielding, seed);
  const baseSurfaces = surfacesOf(baseSurroundings(surroundings.frequencyMHz), 'chokeRing', seedOf(seed, 'base'));
  const day = new Day(scenario, roverSurfaces, dayIndex);
  const fixed = new Uint8Array(day.timeMs.length).map((_, i) => (day.skyOf(i).fixed ? 1 : 0));

  function errorsAt(antenna: Antenna, surfaces: Surface[], noise: Noise): Columns {
    const driftSeed = seedOf(seed, 'drift', antenna.name);
    const columns = day.solve(({ satellite, direction }, seconds) => {
      // The offset keeps the satellites' curves from turning at the same moments.
      let errorMm = noise.driftMm * smoothCurve(driftSeed, seconds / DRIFT_SECONDS + 0.37 * satellite, satellite);
      for (const surface of surfaces) errorMm += multipathMm(surface, antenna, direction);
      return errorMm;
    });
    day.addWhiteNoise(columns, noise.whiteMm, new Random(seedOf(seed, 'white', antenna.name, dayIndex)));
    return columns;
  }

  /** Where each antenna seems to be, from the plan's origin. */
  const seemingMm = new Map<string, Columns>();
  function place(antenna: Antenna, offsetM: Triple, columns: Columns): void {
    for (const c of COMPONENTS) for (let i = 0; i < fixed.length; i++) columns[c][i] += 1000 * offsetM[c];
    for (const movement of scenario.movements) {
      if (movement.antennas.includes(antenna.name)) addMovement(columns, day.timeMs, movement);
    }
    seemingMm.set(antenna.name, columns);
  }
  const base = { name: BASE_NAME, x: 0, y: 0 };
  place(
    base,
    triple((c) => -BASELINE_M[c]),
    errorsAt(base, baseSurfaces, BASE_NOISE),
  );
  for (const antenna of scenario.antennas) {
    place(antenna, [antenna.x, antenna.y, 0], errorsAt(antenna, roverSurfaces, ROVER_NOISE));
  }

  return [...scenario.antennas.map(({ name }) => [BASE_NAME, name]), ...scenario.links].map(([from, to]) => {
    const [start, end] = [seemingMm.get(from), seemingMm.get(to)];
    if (!start || !end) throw new Error(`The link ${from}-${to} names an antenna that the scenario does not have.`);
    const columns =
      from === BASE_NAME
        ? triple(() => new Float64Array(fixed.length))
        : errorsAt({ ...base, name: `${from}-${to}` }, [], LINK_NOISE);
    addWrongFixes(columns, scenario, day, new Random(seedOf(seed, 'fixes', from, to, dayIndex)));
    for (const c of COMPONENTS) {
      for (let i = 0; i < fixed.length; i++) columns[c][i] = (columns[c][i] + end[c][i] - start[c][i]) / 1000;
    }
    // Every baseline owns its arrays, so that they can be handed to another thread.
    const positions: Positions = {
      kind: 'local',
      timeMs: day.timeMs.slice(),
      coordinates: columns,
      fixed: fixed.slice(),
    };
    return { ends: { from, to }, positions };
  });
}
