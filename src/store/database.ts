import { openDB, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import type { Schema } from './schema';

export type Database = IDBPDatabase<Schema>;
export type Writing = IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>;

const NAME = 'stillpoint';

/** Step n brings version n to version n + 1. Add to the end, and never change a released step. */
const MIGRATIONS: ((db: Database) => void)[] = [
  (db) => {
    db.createObjectStore('sites', { keyPath: 'id' });
    db.createObjectStore('imports', { keyPath: ['siteId', 'id'] });
    db.createObjectStore('pieces', { keyPath: ['siteId', 'baselineId', 'day', 'importId', 'revision'] });
    db.createObjectStore('alarms', { keyPath: ['siteId', 'id'] });
    db.createObjectStore('recordings', { keyPath: ['siteId', 'station', 'startMs', 'sequence'] });
    db.createObjectStore('derived');
    db.createObjectStore('preferences');
  },
  (db) => {
    for (const name of ['journal', 'outbox', 'influences', 'attachments', 'raw'] as const)
      db.createObjectStore(name, { keyPath: ['siteId', 'id'] });
  },
  (db) => void db.createObjectStore('changes', { keyPath: 'number', autoIncrement: true }),
];

let connection: Promise<Database> | undefined;

async function connect(): Promise<Database> {
  try {
    const db: Database = await openDB<Schema>(NAME, MIGRATIONS.length, {
      upgrade: (upgraded, oldVersion) => MIGRATIONS.slice(oldVersion).forEach((migrate) => migrate(upgraded)),
      // A newer release in another tab wants to upgrade.
      blocking() {
        db.close();
        connection = undefined;
      },
      terminated: () => (connection = undefined),
    });
    return db;
  } catch (error) {
    connection = undefined;
    if ((error as DOMException).name !== 'VersionError') throw error;
    throw new Error(
      'The data in this browser was stored by a newer version of Stillpoint. It has not been touched; open it with that version.',
      { cause: error },
    );
  }
}

export const database = (): Promise<Database> => (connection ??= connect());

/** All keys that begin with the given parts. An array sorts after every other kind of key. */
export const keysUnder = (...prefix: IDBValidKey[]): IDBKeyRange => IDBKeyRange.bound(prefix, [...prefix, []]);

const pending = new WeakMap<Writing, Promise<unknown>[]>();

/** For a write that `work` need not wait for: `writing` does, at its end. */
export function unawaited(tx: Writing, write: Promise<unknown>): void {
  write.catch(() => undefined);
  pending.get(tx)?.push(write);
}

/** Does all of `work` or none of it. `work` may await nothing but the transaction's own requests. */
export async function writing<T>(
  stores: StoreNames<Schema>[],
  work: (tx: Writing) => Promise<T>,
  durability: IDBTransactionDurability = 'strict',
): Promise<T> {
  const tx = (await database()).transaction(stores, 'readwrite', { durability });
  const outcome = tx.done.catch((error: unknown) => error);
  const writes: Promise<unknown>[] = [];
  pending.set(tx, writes);
  try {
    const result = await work(tx);
    await Promise.all(writes);
    await tx.done;
    return result;
  } catch (error) {
    try {
      tx.abort();
    } catch {
      // It has ended by itself.
    }
    const full = [error, await outcome].some(
      (cause) => (cause as DOMException | undefined)?.name === 'QuotaExceededError',
    );
    if (!full) throw error;
    const message =
      'The browser’s storage is full, so this was not stored. What was there is unharmed. Free some disk space or delete a site.';
    throw Object.assign(new Error(message, { cause: error }), { name: 'QuotaExceededError' });
  }
}

let lastStamp = 0;

/** Unique, and ascending with time. */
export function newId(): string {
  lastStamp = Math.max(Date.now(), lastStamp + 1);
  return `${lastStamp.toString(36).padStart(9, '0')}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36).padStart(7, '0')}`;
}
