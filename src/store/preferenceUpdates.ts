import { writing } from './database';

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
