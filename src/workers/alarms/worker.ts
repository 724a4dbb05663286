import { expose } from 'comlink';
import { forecastDraft } from './trial';
import { hiddenByReference } from './hidden';

const api = { forecastDraft, hiddenByReference };

export type AlarmsApi = typeof api;

expose(api);
