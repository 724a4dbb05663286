import { expose } from 'comlink';
import { exportRinex, exportUbx, writeHours } from './exports';

const api = { exportRinex, exportUbx, writeHours };

export type RecordingApi = typeof api;

expose(api);
