import { database, keysUnder } from '../database';
import { getSite, hasRecordings } from '../sites';

/** Whether the solver has anything to look at. A live recording counts once there is a base. It loads none of the solver. */
export const hasRawData = async (siteId: string): Promise<boolean> =>
  (await (await database()).getKey('raw', keysUnder(siteId))) !== undefined ||
  ((await getSite(siteId)).solver !== undefined && hasRecordings(siteId));
