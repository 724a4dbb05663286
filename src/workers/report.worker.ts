import { expose } from 'comlink';
import { reportOf } from './reportData';

const api = { reportOf };

export type ReportApi = typeof api;

expose(api);
