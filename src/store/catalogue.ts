/** A site's imports and the keys of their pieces, kept in memory by whoever reads them. */
import { groupBy } from '../core/basics/groups';
import { LastUsed } from '../core/basics/lastUsed';
import { LOGGED_CHANGES, keptCurrent, noteChange, type Reading } from './changes';
import { database, keysUnder, type Writing } from './database';
import { pieceRanges } from './pieces';
import type { Change, ImportRecord, PieceKey } from './schema';

export const CATALOGUE_STORES = ['imports', 'pieces', 'changes'] as const;

export interface Listed {
  record: ImportRecord;
  pieces: PieceKey[];
}

/** By baseline, in the order of the imports' ids. */
export type Catalogue = ReadonlyMap<string, readonly Listed[]>;

/** By the number of their change: new imports that were stored from here, and so need not be read. */
const own = new LastUsed<number | undefined, Listed>(LOGGED_CHANGES);

type Named = Pick<ImportRecord, 'siteId' | 'baselineId' | 'id'>;

const noteImport = (tx: Writing, { siteId, baselineId, id }: Named): Promise<number> =>
  noteChange(tx, { siteId, baselineId, id });

/** Whoever changes an import's pieces ends with this or with `deleteImport`. `pieces` are all of them, if known. */
export async function putImport(tx: Writing, record: ImportRecord, pieces?: PieceKey[]): Promise<void> {
  const [, number] = await Promise.all([tx.objectStore('imports').put(record), noteImport(tx, record)]);
  if (pieces) tx.done.then(() => own.set(number, { record, pieces })).catch(() => undefined);
}

export async function deleteImport(tx: Writing, change: Named): Promise<void> {
  await Promise.all([tx.objectStore('imports').delete([change.siteId, change.id]), noteImport(tx, change)]);
}

async function readWhole(tx: Reading, siteId: string): Promise<Catalogue> {
  const [records, keys] = await Promise.all([
    tx.objectStore('imports').getAll(keysUnder(siteId)),
    tx.objectStore('pieces').getAllKeys(keysUnder(siteId)),
  ]);
  const byId = new Map(records.map((record): [string, Listed] => [record.id, { record, pieces: [] }]));
  for (const key of keys) byId.get(key[3])?.pieces.push(key);
  return groupBy(byId.values(), ({ record }) => record.baselineId);
}

async function readOne(tx: Reading, siteId: string, id: string): Promise<Listed[]> {
  const record = await tx.objectStore('imports').get([siteId, id]);
  if (!record) return [];
  const ranges = pieceRanges(siteId, record.baselineId, record);
  const keys = await Promise.all(ranges.map((range) => tx.objectStore('pieces').getAllKeys(range)));
  return [{ record, pieces: keys.flat().filter((key) => key[3] === id) }];
}

async function withChanges(tx: Reading, siteId: string, before: Catalogue, all: Change[]): Promise<Catalogue> {
  const changes = all.filter((change) => 'baselineId' in change);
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

export const catalogueIn = keptCurrent(readWhole, withChanges);

export const readCatalogue = async (siteId: string): Promise<Catalogue> =>
  catalogueIn((await database()).transaction([...CATALOGUE_STORES]), siteId);
