import { expose } from 'comlink';
import { analyseTopic } from './analyse';

const api = { analyseTopic };

export type AnalysisApi = typeof api;

expose(api);
