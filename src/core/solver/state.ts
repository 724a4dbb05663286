import type { Triple } from '../basics/triple';
import type { Search } from './integers/search';
import { startContinuity, type Continuity } from './integers/slips';
import type { Integers } from './integers/tracker';
import { startSkyMap, type SkyMap } from './map/skyMap';
import { startNoise, type Noise } from './noise';
import { startPhaseCentres, type PhaseCentres } from './phaseCentres';
import { allocateEpochs, type Epochs } from './solution';

/** Raise it with any change to the state's shape or to the positions it gives. Stored raw data is then solved again. */
export const STATE_VERSION = 1;

/** Plain data, so that it can be stored and cloned. Positions run from the base's marker to the rover's. */
export interface SolverState {
  groupKinds: number[];
  /** The place around which the rows are linear. */
  aroundM: Triple;
  /** The best position so far, fixed or not. */
  latestM: Triple;
  /** Where the antenna has stood over its last fixed minutes. */
  oldM?: Triple;
  continuity: Continuity;
  noise: Noise;
  phaseCentres: PhaseCentres;
  /** The last epoch that noise and map have learnt from. */
  learntMs: number;
  integers?: Integers;
  search?: Search;
  /** The float epochs since the last fixed one, and their rows, until a fix reaches back to them. */
  waiting: Epochs;
  waitingRows: Float64Array[];
  map: SkyMap;
}

export const startSolver = (): SolverState => ({
  groupKinds: [],
  aroundM: [0, 0, 0],
  latestM: [0, 0, 0],
  continuity: startContinuity(),
  noise: startNoise(),
  phaseCentres: startPhaseCentres(),
  learntMs: -Infinity,
  waiting: allocateEpochs(0),
  waitingRows: [],
  map: startSkyMap(),
});

/** With a new antenna at either end, the map, the noise and the old place no longer hold. */
export function forgetAntenna(state: SolverState): void {
  const { groupKinds, aroundM, latestM } = state;
  Object.assign(state, startSolver(), {
    groupKinds,
    aroundM,
    latestM,
    oldM: undefined,
    integers: undefined,
    search: undefined,
  });
}
