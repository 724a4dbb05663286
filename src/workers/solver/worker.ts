import { expose } from 'comlink';
import { forgetAntennas } from '../../store/raw/antennas';
import { planLinks, planRovers } from './plan';
import { baselineQuality, deleteRaw, mapOf, moveRaw, solveAgain } from './queries';
import { solveBaseline } from './solve';
import { surveySolving } from './survey';

const api = {
  planRovers,
  planLinks,
  solveBaseline,
  surveySolving,
  baselineQuality,
  mapOf,
  solveAgain,
  deleteRaw,
  moveRaw,
  forgetAntennas,
};

export type SolverApi = typeof api;

expose(api);
