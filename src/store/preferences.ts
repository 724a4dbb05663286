/** What belongs to this browser and not to a site: column mappings, receivers, folder handles. */
import { database, writing } from './database';

export async function getPreference<T>(key: string): Promise<T | undefined> {
  return (await (await database()).get('preferences', key)) as T | undefined;
}

/** `undefined` removes it. */
export async function setPreference(key: string, value: unknown): Promise<void> {
  const db = await database();
  await (value === undefined ? db.delete('preferences', key) : db.put('preferences', value, key));
}

/** Changes a preference in one transaction, so that tabs never overwrite each other. `undefined` removes it. */
export function updatePreference<T>(
  key: string,
  change: (old: T | undefined) => T | undefined,
): Promise<T | undefined> {
  return writing(['preferences'], async (tx) => {
    const store = tx.objectStore('preferences');
    const value = change((await store.get(key)) as T | undefined);
    await (value === undefined ? store.delete(key) : store.put(value, key));
    return value;
  });
}
