/** What the user may ask about the raw data of the site on screen, and do to it. */
import type { Remote } from 'comlink';
import type { Solving } from '../../core/model/solving';
import { solverPool } from '../../workers/solver/pool';
import { solverViewer } from '../../workers/solver/viewer';
import type { SolverApi } from '../../workers/solver/worker';
import { app } from '../site/app.svelte';
import { exclusively } from '../storage/lock';

type Call<T> = (api: Remote<SolverApi>, siteId: string) => Promise<T>;

/** It is dropped if it is stale by its turn. An effect that asks runs again when the site's results change. */
export function askSolver<T>(call: Call<T>, signal: AbortSignal): Promise<T> | undefined {
  const siteId = (void app.results, app.site?.id);
  if (siteId === undefined) return undefined;
  return solverViewer.run((api) => (signal.aborted ? Promise.reject(signal.reason) : call(api, siteId)));
}

/** Never in the middle of solving, which would store results of data that has gone. */
async function change(label: string, call: Call<unknown>): Promise<boolean> {
  const siteId = app.site?.id;
  if (siteId === undefined) return false;
  app.monitor?.interrupt();
  return app.changeData(label, () =>
    exclusively(`solving ${siteId}`, () => solverPool.run((api) => call(api, siteId))),
  );
}

export const deleteRawData = (stations: string[], beforeMs: number): Promise<boolean> =>
  change('Deleting', async (api, siteId) => {
    for (const station of stations) await api.deleteRaw(siteId, station, beforeMs);
  });

export const moveRawData = (from: string, to: string): Promise<boolean> =>
  change('Moving', (api, siteId) => api.moveRaw(siteId, from, to));

export const solveAgain = (): Promise<boolean> => change('Solving again', (api, siteId) => api.solveAgain(siteId));

export const forgetAntennaModels = (): Promise<boolean> =>
  change('Deleting', (api, siteId) => api.forgetAntennas(siteId));

export const changeSolving = (changes: Partial<Solving>): Promise<boolean> =>
  app.editSite((site) => (site.solver &&= { ...site.solver, ...changes }));

export const preferSolved = (baselineId: string, prefer: boolean): Promise<boolean> =>
  app.editSite(({ baselines }) => {
    for (const baseline of baselines) if (baseline.id === baselineId) baseline.preferSolved = prefer || undefined;
  });
