import { expose } from 'comlink';
import { analyseJob, surveyResults } from './analyse';
import { exportBlocks, exportSeries } from './exports';
import { importFile, roversNamedBy } from './importFile';
import { overviewOf, snapshotOf } from './overview';
import { planSite } from './plan';
import { reportOf } from './report';
import { storeSimulatedDay } from './simulate';
import { dailyQualities, explainBlock, stationEnvelope, stationVerdicts } from './station';
import { moveImport } from '../../store/imports';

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
