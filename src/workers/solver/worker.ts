import { expose } from 'comlink';
import { forgetAntennas } from '../../store/raw/antennas';
import { exportPositions } from './exportPositions';
import { planLinks, planRovers } from './plan';
import { deleteRaw, historyOf, mapOf, moveRaw, solveAgain, solvedSpanOf } from './queries';
import { storeRawDemoDay } from './simulate';
import { solveBaseline } from './solve';
import { surveySolving } from './survey';

const api = {
  started: (): boolean => true,
  planRovers,
  planLinks,
  solveBaseline,
  surveySolving,
  solvedSpanOf,
  historyOf,
  mapOf,
  solveAgain,
  deleteRaw,
  moveRaw,
  forgetAntennas,
  exportPositions,
  storeRawDemoDay,
};

export type SolverApi = typeof api;

expose(api);
