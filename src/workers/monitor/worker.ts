import { expose } from 'comlink';
import { analyseJob } from './analyse';
import * as behaviour from './behaviour';
import * as charts from './charts';
import { exportBlocks, exportSeries } from './exports';
import { importFile, importFiles, roversNamedBy } from './importFile';
import { refreshSite, resultsOf } from './refresh';
import { storeSimulatedDay } from './simulate';
import { snapshotOf } from './snapshot';
import { dailyQualities, explainBlock, stationEnvelope, stationSources, stationTables } from './station';
import { getReady } from './warmUp';
import { moveImport } from '../../store/imports';

const api = {
  importFile,
  importFiles,
  roversNamedBy,
  moveImport,
  storeSimulatedDay,
  refreshSite,
  resultsOf,
  analyseJob,
  getReady,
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
