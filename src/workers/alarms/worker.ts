import { expose } from 'comlink';
import { forecastDraft } from './forecast';
import { hiddenByReference } from './hidden';

const api = { forecastDraft, hiddenByReference };

export type AlarmsApi = typeof api;

expose(api);
