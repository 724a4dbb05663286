import { expose } from 'comlink';
import { analyseJob, surveyResults } from './analyse';
import * as behaviour from './behaviour';
import * as charts from './charts';
import { exportBlocks, exportSeries } from './exports';
import { importFile, roversNamedBy } from './importFile';
import { overviewOf } from './overview';
import { planSite } from './plan';
import { storeSimulatedDay } from './simulate';
import { snapshotOf } from './snapshot';
import { dailyQualities, explainBlock, stationEnvelope, stationSources, stationTables } from './station';
import { warmUp } from './warmUp';
import { moveImport } from '../../store/imports';

const api = {
  importFile,
  roversNamedBy,
  moveImport,
  storeSimulatedDay,
  planSite,
  surveyResults,
  analyseJob,
  warmUp,
  overviewOf,
  snapshotOf,
  stationTables,
  stationSources,
  stationEnvelope,
  explainBlock,
  dailyQualities,
  ...charts,
  ...behaviour,
  exportBlocks,
  exportSeries,
};

export type MonitorApi = typeof api;

expose(api);
