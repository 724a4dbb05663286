/** Structures that move though nothing is wrong: a bridge in the sun, a creeping slope, and a dam with its reservoir. */
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, gpsFromCalendar } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import type { Influences, Readings } from '../model/influence';
import type { Positions } from '../model/positions';
import { LONGEST_INTERVAL_MS } from '../model/series';
import type { Ends } from '../model/site';
import type { Columns } from './day';
import { Random, seedOf } from './random';
import { BASE_NAME, roofScenario, type Antenna, type Movement } from './scenario';
import { BASELINE_M, addMovement, simulateDay } from './simulate';
import { weatherOf, type Weather } from './weather';

export type StructureKind = 'bridge' | 'slope' | 'dam';

/** `gain` scales the structure's usual movement, as from a dam's crown to its abutments. */
export type Mount = Antenna & { gain?: number; kind?: StructureKind };

export interface Structure {
  kind: StructureKind;
  seed: number;
  startMs: number;
  days: number;
  intervalSeconds: number;
  antennas: Mount[];
  /** On top of what is usual. */
  movements: Movement[];
}

export interface SimulatedStructure {
  baselines: { ends: Ends; positions: Positions }[];
  influences: Influences;
}

const USUAL = {
  bridge: { days: 30, intervalSeconds: 60 },
  slope: { days: 30, intervalSeconds: 60 },
  dam: { days: 1461, intervalSeconds: 3600 },
};

export const structureOf = (kind: StructureKind, overrides: Partial<Structure> = {}): Structure => ({
  kind,
  seed: 1,
  startMs: gpsFromCalendar(Date.UTC(2014, 3, 1)),
  ...USUAL[kind],
  antennas: [{ name: kind, x: 0, y: 0 }],
  movements: [],
  ...overrides,
});

const DECK_MM_PER_K: Triple = [0.9, 0, 0.2];
const DECK_DELAY_MS = 2 * HOUR_MS;
const CREEP_MM_PER_DAY: Triple = [2.4, -1.4, -1.1];
/** Warm concrete leans upstream and rises, and water pushes it downstream, the more so the higher it stands. */
const CONCRETE_MM_PER_K: Triple = [-0.6, 0.1, 0.35];
const CONCRETE_LAG_MS = 20 * DAY_MS;
const FULL_RESERVOIR_MM: Triple = [22, -3, 1];
const [LOWEST_LEVEL_M, FULL_LEVEL_M] = [585, 628];

/** The s of a slow solution: white noise that shrinks with the session, and a wander from hours to a year. */
const HOURLY_WHITE_MM: Triple = [0.9, 1.2, 2.6];
const WANDER_MM: Triple = [0.16, 0.2, 0.45];
const WANDER_DAYS = [0.3, 3, 30, 300];

/** The air of the last weeks, at each time. It starts long before, as concrete does. */
function concreteTemperatures({ airC }: Weather, timeMs: Float64Array): Float64Array {
  let [atMs, concreteC] = [timeMs[0] - 6 * CONCRETE_LAG_MS, 9];
  return timeMs.map((ms) => {
    for (; atMs < ms; atMs += HOUR_MS) concreteC += ((airC(atMs) - concreteC) * HOUR_MS) / CONCRETE_LAG_MS;
    return concreteC;
  });
}

function usualMovement(kind: StructureKind, weather: Weather, timeMs: Float64Array): Columns {
  if (kind === 'slope') return triple((c) => timeMs.map((ms) => (CREEP_MM_PER_DAY[c] * (ms - timeMs[0])) / DAY_MS));
  if (kind === 'bridge') {
    const deckC = timeMs.map((ms) => weather.airC(ms - DECK_DELAY_MS));
    return triple((c) => deckC.map((celsius) => DECK_MM_PER_K[c] * celsius));
  }
  const concreteC = concreteTemperatures(weather, timeMs);
  const loads = timeMs.map((ms) => ((weather.levelM(ms) - LOWEST_LEVEL_M) / (FULL_LEVEL_M - LOWEST_LEVEL_M)) ** 3);
  return triple((c) => loads.map((load, i) => FULL_RESERVOIR_MM[c] * load + CONCRETE_MM_PER_K[c] * concreteC[i]));
}

function slowSolutions({ seed, startMs, days, intervalSeconds }: Structure, { name, x, y }: Antenna): Positions {
  const stepMs = intervalSeconds * SECOND_MS;
  const timeMs = new Float64Array(Math.ceil((days * DAY_MS) / stepMs)).map((_, i) => startMs + i * stepMs);
  const random = new Random(seedOf(seed, 'slow', name));
  const keeps = WANDER_DAYS.map((memoryDays) => Math.exp(-stepMs / (memoryDays * DAY_MS)));
  const whiteShare = (HOUR_MS / Math.min(stepMs, DAY_MS)) ** 0.2;
  const coordinates = triple((c) => {
    const wander = keeps.map(() => random.normal());
    return timeMs.map(() => {
      let mm = whiteShare * HOURLY_WHITE_MM[c] * random.normal();
      for (const [k, keep] of keeps.entries())
        mm += WANDER_MM[c] * (wander[k] = keep * wander[k] + Math.sqrt(1 - keep * keep) * random.normal());
      return BASELINE_M[c] + [x, y, 0][c] + mm / 1000;
    });
  });
  return { kind: 'local', timeMs, coordinates, fixed: new Uint8Array(timeMs.length).fill(1) };
}

/** Fast epochs have the roof's multipath and wrong fixes. Each antenna stands on a roof of its own. */
function fastEpochs({ seed, startMs, days, intervalSeconds }: Structure, { name, x, y }: Antenna): Positions {
  const roof = roofScenario({ seed, startMs, intervalSeconds, antennas: [{ name, x: 0, y: 0 }] });
  const parts = Array.from({ length: Math.ceil(days) }, (_, day) => simulateDay(roof, day)[0].positions);
  const joined = (columnOf: (part: Positions) => Iterable<number>): number[] =>
    parts.flatMap((part) => [...columnOf(part)]);
  return {
    kind: 'local',
    timeMs: new Float64Array(joined(({ timeMs }) => timeMs)),
    coordinates: triple((c) => new Float64Array(joined((part) => part.coordinates[c])).map((m) => m + [x, y, 0][c])),
    fixed: new Uint8Array(joined(({ fixed }) => fixed)),
  };
}

/** What a logger on site records: the mean over each step for the air, and the sum for rain. */
function loggedInfluences({ kind, seed, startMs, days, intervalSeconds }: Structure, weather: Weather): Influences {
  const stepMs = Math.min(DAY_MS, Math.max(10 * MINUTE_MS, intervalSeconds * SECOND_MS));
  const timeMs = new Float64Array(Math.ceil((days * DAY_MS) / stepMs)).map((_, i) => startMs + i * stepMs);
  const random = new Random(seedOf(seed, 'logger'));
  const parts = Math.ceil(stepMs / (3 * HOUR_MS));
  const logged = (valueAt: (ms: number) => number, sError: number): Readings => ({
    timeMs,
    values: timeMs.map((ms) => {
      let sum = 0;
      for (let part = 0; part < parts; part++) sum += valueAt(ms - (part * stepMs) / parts);
      return Math.round(100 * (sum / parts + sError * random.normal())) / 100;
    }),
  });
  if (kind === 'slope') return new Map([['rain_mm', logged((ms) => (weather.rain(ms) * stepMs) / HOUR_MS, 0)]]);
  const influences = new Map([['air_c', logged(weather.airC, 0.1)]]);
  return kind === 'dam' ? influences.set('level_m', logged(weather.levelM, 0.01)) : influences;
}

export function simulateStructure(structure: Structure): SimulatedStructure {
  const weather = weatherOf(structure.seed);
  const still = structure.intervalSeconds * SECOND_MS > LONGEST_INTERVAL_MS ? slowSolutions : fastEpochs;
  const usual = new Map<StructureKind, Columns>();
  const baselines = structure.antennas.map((antenna) => {
    const { name, gain = 1, kind = structure.kind } = antenna;
    const positions = still(structure, antenna);
    const { timeMs, coordinates } = positions;
    const usualMm = usual.get(kind) ?? usualMovement(kind, weather, timeMs);
    usual.set(kind, usualMm);
    const movedMm = triple((c) => usualMm[c].map((mm) => gain * mm));
    for (const movement of structure.movements)
      if (movement.antennas.includes(name)) addMovement(movedMm, timeMs, movement);
    for (const c of COMPONENTS) for (let i = 0; i < timeMs.length; i++) coordinates[c][i] += movedMm[c][i] / 1000;
    return { ends: { from: BASE_NAME, to: name }, positions };
  });
  return { baselines, influences: loggedInfluences(structure, weather) };
}
