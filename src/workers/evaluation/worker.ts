import { expose } from 'comlink';
import { evaluate } from './evaluate';

const api = { evaluate };

export type EvaluationApi = typeof api;

expose(api);
