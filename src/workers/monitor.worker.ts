import { expose } from 'comlink';
import { analyseJob, surveyResults } from './monitor/analyse';
import { exportBlocks, exportSeries } from './monitor/exports';
import { importFile, roversNamedBy } from './monitor/importFile';
import { overviewOf, snapshotOf } from './monitor/overview';
import { planSite } from './monitor/plan';
import { reportOf } from './monitor/report';
import { storeSimulatedDay } from './monitor/simulate';
import { dailyQualities, explainBlock, stationEnvelope, stationVerdicts } from './monitor/station';
import { moveImport } from '../store/imports';

const api = {
  importFile,
  roversNamedBy,
  moveImport,
  storeSimulatedDay,
  planSite,
  surveyResults,
  analyseJob,
  overviewOf,
  snapshotOf,
  stationVerdicts,
  stationEnvelope,
  explainBlock,
  dailyQualities,
  reportOf,
  exportBlocks,
  exportSeries,
};

export type MonitorApi = typeof api;

expose(api);
