/** What the Data view lists and changes. */
import type { Ends } from '../../core/model/site';
import { listImports, undoImports } from '../../store/imports';
import { rememberedMappings } from '../../store/mappings';
import { pool } from '../../workers/monitor/pool';
import { app } from '../site/app.svelte';

export type { Doubt } from '../../store/fileChecks';
export type { Placement } from '../../store/fileImport';
export type { ImportRecord } from '../../store/schema';
export { forgetMappings } from '../../store/mappings';
export { listImports };

export const countMappings = async (): Promise<number> => (await rememberedMappings()).size;

export const undo = (label: string, siteId: string, ids: string[]): Promise<boolean> =>
  app.changeData(label, () => undoImports(siteId, ids), siteId);

export const move = (siteId: string, id: string, ends: Ends): Promise<boolean> =>
  app.changeData('Moving the file', (task) => pool.run((api) => api.moveImport(siteId, id, ends), task.signal), siteId);
