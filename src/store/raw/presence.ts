import { database, keysUnder } from '../database';
import { hasRecordings } from '../sites';

/** Whether the solver has anything to look at. It loads none of the solver. */
export const hasRawData = async (siteId: string): Promise<boolean> =>
  (await (await database()).getKey('raw', keysUnder(siteId))) !== undefined || hasRecordings(siteId);
