/** What has been solved, known from the positions alone. It holds after the raw data is gone. */
import { database } from './database';
import { SOLVED_PREFIX } from './pieces';
import type { ImportRecord } from './schema';

const solvedOf = (siteId: string): IDBKeyRange =>
  IDBKeyRange.bound([siteId, SOLVED_PREFIX], [siteId, `${SOLVED_PREFIX}\uffff`]);

export const hasSolved = async (siteId: string): Promise<boolean> =>
  (await (await database()).getKey('imports', solvedOf(siteId))) !== undefined;

/** By baseline's id, one record a day, in order of time. */
export async function solvedImports(siteId: string): Promise<Map<string, ImportRecord[]>> {
  const records = await (await database()).getAll('imports', solvedOf(siteId));
  const byBaseline = new Map(records.map(({ baselineId }): [string, ImportRecord[]] => [baselineId, []]));
  for (const record of records.sort((a, b) => a.startMs - b.startMs)) byBaseline.get(record.baselineId)?.push(record);
  return byBaseline;
}
