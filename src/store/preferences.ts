/** What belongs to this browser and not to a site: column mappings, receivers, folder handles. */
import { database } from './database';

export async function getPreference<T>(key: string): Promise<T | undefined> {
  return (await (await database()).get('preferences', key)) as T | undefined;
}

/** `undefined` removes it. */
export async function setPreference(key: string, value: unknown): Promise<void> {
  const db = await database();
  await (value === undefined ? db.delete('preferences', key) : db.put('preferences', value, key));
}
