/**
 * A site's imports and the keys of their pieces, kept in memory by whoever reads them. Every change to an import is
 * noted in a log, so a reader catches up by reading only what has changed, whichever worker or tab changed it.
 */
import type { IDBPTransaction, StoreNames } from 'idb';
import { LastUsed } from '../core/basics/lastUsed';
import { database, keysUnder, type Writing } from './database';
import { pieceRanges } from './pieces';
import type { Change, ImportRecord, PieceKey, Schema } from './schema';

/** A reader that is further behind reads everything again, which is no slower by then. */
const LOGGED_CHANGES = 256;
const KEPT_SITES = 4;

export const CATALOGUE_STORES = ['imports', 'pieces', 'changes'] as const;

export interface Listed {
  record: ImportRecord;
  pieces: PieceKey[];
}

/** By baseline, in the order of the imports' ids. */
export type Catalogue = ReadonlyMap<string, readonly Listed[]>;

type Reading = IDBPTransaction<Schema, StoreNames<Schema>[], 'readonly' | 'readwrite'>;

const kept = new LastUsed<string, { lastChange: number; catalogue: Catalogue }>(KEPT_SITES);
/** By the number of their change: new imports that were stored from here, and so need not be read. */
const own = new LastUsed<number | undefined, Listed>(LOGGED_CHANGES);

async function noteChange(tx: Writing, change: Change): Promise<number> {
  const log = tx.objectStore('changes');
  const number = await log.add({ siteId: change.siteId, baselineId: change.baselineId, id: change.id });
  if (number % LOGGED_CHANGES === 0) await log.delete(IDBKeyRange.upperBound(number - LOGGED_CHANGES));
  return number;
}

/** Whoever changes an import's pieces ends with this or with `deleteImport`. `pieces` are all of them, if known. */
export async function putImport(tx: Writing, record: ImportRecord, pieces?: PieceKey[]): Promise<void> {
  const [, number] = await Promise.all([tx.objectStore('imports').put(record), noteChange(tx, record)]);
  if (pieces) tx.done.then(() => own.set(number, { record, pieces })).catch(() => undefined);
}

export async function deleteImport(tx: Writing, change: Change): Promise<void> {
  await Promise.all([tx.objectStore('imports').delete([change.siteId, change.id]), noteChange(tx, change)]);
}

async function readWhole(tx: Reading, siteId: string): Promise<Catalogue> {
  const [records, keys] = await Promise.all([
    tx.objectStore('imports').getAll(keysUnder(siteId)),
    tx.objectStore('pieces').getAllKeys(keysUnder(siteId)),
  ]);
  const byId = new Map(records.map((record): [string, Listed] => [record.id, { record, pieces: [] }]));
  for (const key of keys) byId.get(key[3])?.pieces.push(key);
  const catalogue = new Map(records.map(({ baselineId }): [string, Listed[]] => [baselineId, []]));
  for (const listed of byId.values()) catalogue.get(listed.record.baselineId)?.push(listed);
  return catalogue;
}

async function readOne(tx: Reading, siteId: string, id: string): Promise<Listed[]> {
  const record = await tx.objectStore('imports').get([siteId, id]);
  if (!record) return [];
  const ranges = pieceRanges(siteId, record.baselineId, record);
  const keys = await Promise.all(ranges.map((range) => tx.objectStore('pieces').getAllKeys(range)));
  return [{ record, pieces: keys.flat().filter((key) => key[3] === id) }];
}

async function withChanges(
  tx: Reading,
  siteId: string,
  before: Catalogue,
  all: Schema['changes']['value'][],
): Promise<Catalogue> {
  const changes = all.filter((change) => change.siteId === siteId);
  if (changes.length === 0) return before;
  const ids = new Map(changes.map(({ id, number }) => [id, number]));
  const fresh = (
    await Promise.all([...ids].map(async ([id, number]) => own.get(number) ?? readOne(tx, siteId, id)))
  ).flat();
  const catalogue = new Map(before);
  for (const baselineId of new Set(changes.map((change) => change.baselineId))) {
    const others = before.get(baselineId)?.filter(({ record }) => !ids.has(record.id)) ?? [];
    const listed = others.concat(fresh.filter(({ record }) => record.baselineId === baselineId));
    catalogue.set(
      baselineId,
      listed.sort((a, b) => (a.record.id < b.record.id ? -1 : 1)),
    );
  }
  return catalogue;
}

/** A transaction that writes must call this first, since what it writes may yet be rolled back. */
export async function catalogueIn(tx: Reading, siteId: string): Promise<Catalogue> {
  const known = kept.get(siteId);
  const log = await tx.objectStore('changes').getAll(IDBKeyRange.lowerBound(known?.lastChange ?? 0));
  const [first, lastChange] = [log[0]?.number, log.at(-1)?.number ?? 0];
  const unbroken = known && (known.lastChange === 0 ? (first ?? 1) === 1 : first === known.lastChange);
  const catalogue = unbroken
    ? await withChanges(tx, siteId, known.catalogue, log.slice(Math.sign(known.lastChange)))
    : await readWhole(tx, siteId);
  kept.set(siteId, { lastChange, catalogue });
  return catalogue;
}

export const readCatalogue = async (siteId: string): Promise<Catalogue> =>
  catalogueIn((await database()).transaction([...CATALOGUE_STORES]), siteId);
