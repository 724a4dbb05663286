import { expose } from 'comlink';
import { analyseJob } from './analyse';
import { planSite } from './plan';
import { refreshSite, resultsOf } from './refresh';
import { snapshotOf } from './snapshot';
import { getReady, stopGettingReady } from './warmUp';
import { moveImport } from '../../store/imports';

type Call = (...given: never[]) => unknown;

/** A module's calls, loaded with the first of them. Opening a site then compiles only what that needs. */
function onDemand<Name extends string, Module extends Record<Name, Call>>(
  load: () => Promise<Module>,
  ...names: Name[]
): Pick<Module, Name> {
  const calls = names.map((name) => [name, async (...given: never[]) => (await load())[name](...given)]);
  return Object.fromEntries(calls) as Pick<Module, Name>;
}

const api = {
  started: (): boolean => true,
  planSite,
  refreshSite,
  resultsOf,
  snapshotOf,
  analyseJob,
  getReady,
  moveImport,
  ...onDemand(() => (stopGettingReady(), import('./importFile')), 'importFile', 'importFiles', 'roversNamedBy'),
  ...onDemand(() => import('./simulate'), 'storeSimulatedDay', 'storeDemoDam'),
  ...onDemand(
    () => import('./station'),
    'stationTables',
    'stationSources',
    'stationEnvelope',
    'explainBlock',
    'dailyQualities',
  ),
  ...onDemand(() => import('./charts'), 'curvesOf', 'levelsAt'),
  ...onDemand(() => import('./report'), 'reportOf'),
  ...onDemand(() => import('./behaviour'), 'behaviourOf', 'offerTakesLong', 'offerOf'),
  ...onDemand(() => import('./exports'), 'exportBlocks', 'exportSeries'),
};

export type MonitorApi = typeof api;

expose(api);
