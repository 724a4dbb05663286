/** Reads what the solver has left, for views and exports. */
import { expose } from 'comlink';
import { exportPositions } from './exportPositions';

const api = { exportPositions };

export type SolvedApi = typeof api;

expose(api);
