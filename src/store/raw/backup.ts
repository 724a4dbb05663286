import type { RawRecord } from '../../core/gnss/rawRecord';
import { database, keysUnder } from '../database';

/**
 * The raw records that a backup holds, one at a time. Checkpoints are large and can be made again. How far things have
 * got is read before what they got to, so data that arrives meanwhile is at worst solved twice after a restore.
 */
export async function* rawForBackup(siteId: string): AsyncGenerator<RawRecord> {
  const keys = (await (await database()).getAllKeys('raw', keysUnder(siteId))).filter(
    ([, id]) => !id.startsWith('checkpoint/'),
  );
  const leads = ([, id]: [string, string]): number => Number(/^(decoding|progress|station)\//.test(id));
  for (const key of keys.sort((a, b) => leads(b) - leads(a))) {
    const record = await (await database()).get('raw', key);
    if (record) yield record;
  }
}
