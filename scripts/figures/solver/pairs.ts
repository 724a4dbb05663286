/** Pairs of receivers held in memory, from RINEX files or the simulator, and our solution of them. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { DAY_MS, SECOND_MS, gpsFromWeek, type Period } from '../../../src/core/basics/time';
import type { Triple } from '../../../src/core/basics/triple';
import type { Ephemeris } from '../../../src/core/gnss/ephemeris';
import type { Observations } from '../../../src/core/gnss/observations';
import { joinObservations } from '../../../src/core/gnss/observationsBuilder';
import { wavelengthM, type System } from '../../../src/core/gnss/signals';
import type { RawScenario } from '../../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../../src/core/simulation/raw/simulator';
import { solveSpan } from '../../../src/core/solver/baseline';
import { Orbits } from '../../../src/core/solver/model/arcs';
import { Place } from '../../../src/core/solver/model/place';
import type { Solution } from '../../../src/core/solver/solution';
import { startSolver, type SolverState } from '../../../src/core/solver/state';
import { readNavigation } from '../../../src/formats/rinex/readNavigation';
import { readObservations } from '../../../src/formats/rinex/readObservations';

export interface Pair {
  base: Observations;
  rover: Observations;
  ephemerides: Ephemeris[];
  baseEcefM: Triple;
  /** Where the rover stands, or stood at first. */
  enuM: Triple;
}

/** Gzipped RINEX files, from the folder of the reference data. */
export interface PairFiles {
  base: string[];
  rover: string[];
  orbits: string;
  enuM: Triple;
  baseEcefM?: Triple;
}

const real = (folder: string, base: string, rover: string, orbits: string, enuM: Triple): PairFiles => {
  const at = (name: string): string => `real/raw/${folder}/${name}.gz`;
  return { base: [at(base)], rover: [at(rover)], orbits: at(orbits), enuM };
};
const WETTZELL = '00DEU_R_20201770000_01H_30S_MO.rnx';
const skyDays = (name: string): string[] =>
  Array.from({ length: 10 }, (_, day) => `field/sky/${name}_2025-03-${17 + day}.obs.gz`);

/** The real pairs' vectors are RTKLIB's, from phase centre to phase centre. */
// prettier-ignore
export const PAIRS = {
  herstmonceux: real('herstmonceux', 'hers0010.18O', 'hert0010.18O', 'brdc0010.18n', [-135.0309, 18.4313, 6.7821]),
  moved: real('herstmonceux', 'hers0010.18O', '../herstmonceux-moved/hert0010.18O', 'brdc0010.18n', [-135.0309, 18.4313, 6.7821]),
  f9p: real('f9p', 'base_2022-02-25.obs', 'rover_2022-02-25.obs', 'base_2022-02-25.nav', [-886.9571, -853.8957, -28.4266]),
  wettzell: real('wettzell', `WTZR${WETTZELL}`, `WTZZ${WETTZELL}`, 'ESBC00DNK_R_20201770000_01D_MN.rnx', [-0.4169, 1.5361, 0.083]),
  geonet: real('geonet', '30400920.05o', '07590920.05o', '30400920.05n', [-953.337, 3196.2368, -6.3977]),
  canopy: real('canopy', 'rref_2025-01-01.obs', 'ract_2025-01-01.obs', 'orbits.nav', [-159.29, 530.05, -87.02]),
  sky: {
    base: skyDays('s'), rover: skyDays('p1'), orbits: 'field/sky/orbits.nav.gz',
    enuM: [307.6473, 410.1967, -14.9525], baseEcefM: [4157248.155, 671093.634, 4774698.068],
  },
} satisfies Record<string, PairFiles>;

export const plainBytes = (folder: string, path: string): Uint8Array => gunzipSync(readFileSync(`${folder}/${path}`));

export function readPair(folder: string, files: PairFiles): Pair {
  const [base, rover] = [files.base, files.rover].map((paths) =>
    paths.map((path) => readObservations(path, plainBytes(folder, path))),
  );
  return {
    base: joinObservations(base.map(({ observations }) => observations)),
    rover: joinObservations(rover.map(({ observations }) => observations)),
    ephemerides: readNavigation(files.orbits, plainBytes(folder, files.orbits)).ephemerides,
    baseEcefM: files.baseEcefM ?? (base[0].setup.roughEcefM as Triple),
    enuM: files.enuM,
  };
}

export const SIMULATED_START_MS = gpsFromWeek(2358, 0);

export function simulatePair(scenario: RawScenario, days: number): Pair {
  const simulator = new RawSimulator(scenario);
  const period = { startMs: SIMULATED_START_MS, endMs: SIMULATED_START_MS + days * DAY_MS };
  const [base, rover] = scenario.receivers;
  return {
    base: simulator.observations(base.name, period),
    rover: simulator.observations(rover.name, period),
    ephemerides: simulator.ephemerides(period),
    baseEcefM: simulator.ecefM(base.name),
    enuM: rover.enuM,
  };
}

/** As if the rover had L1, E1, G1 and B1I alone. */
export function onFirstBand(pair: Pair): Pair {
  const { tracks, track, phaseCycles, codeM } = pair.rover;
  const first = tracks.map(({ satellite, signal }) => signal[0] === (satellite[0] === 'C' ? '2' : '1'));
  const kept = (value: number, m: number): number => (first[track[m]] ? value : NaN);
  return { ...pair, rover: { ...pair.rover, phaseCycles: phaseCycles.map(kept), codeM: codeM.map(kept) } };
}

/** Adds a movement to the rover's measurements. */
export function withMovement(pair: Pair, movementM: (timeMs: number) => Triple): Pair {
  const rover = structuredClone(pair.rover);
  const [orbits, place] = [new Orbits(pair.ephemerides), new Place(pair.baseEcefM).moved(pair.enuM)];
  rover.timeMs.forEach((timeMs, epoch) => {
    const movedM = movementM(timeMs);
    for (let m = rover.first[epoch]; m < rover.first[epoch + 1]; m++) {
      const { satellite, signal } = rover.tracks[rover.track[m]];
      const arc = orbits.arcAt(satellite, timeMs);
      if (!arc) continue;
      place.stampSeconds = (timeMs - arc.middleMs) / SECOND_MS;
      place.sight(arc, rover.codeM, m);
      const nearerM = movedM.reduce((total, partM, c) => total + partM * place.along(place.axes[c]), 0);
      rover.codeM[m] -= nearerM;
      rover.phaseCycles[m] -= nearerM / wavelengthM(satellite[0] as System, signal[0], arc.channel);
    }
  });
  return { ...pair, rover };
}

const ALWAYS: Period = { startMs: 0, endMs: Infinity };

export const solvePair = (
  { base, rover, ephemerides, baseEcefM }: Pair,
  {
    multipathMap = true,
    period = ALWAYS,
    state = startSolver(),
  }: { multipathMap?: boolean; period?: Period; state?: SolverState } = {},
): Solution =>
  solveSpan(state, {
    period,
    base: { observations: base },
    rover: { observations: rover },
    orbits: new Orbits(ephemerides),
    baseEcefM,
    multipathMap,
  });
