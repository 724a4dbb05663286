/**
 * Results that can be rebuilt. The fingerprint of a result's inputs is part of its key, so a result that is out of
 * date is never read: it is simply not found.
 */
import type { IDBPObjectStore, StoreNames } from 'idb';
import { LastUsed } from '../core/basics/lastUsed';
import type { Offer } from '../core/behaviour/offer';
import type { DayQuality } from '../core/cleaning/dayQuality';
import type { EngineState } from '../core/engine/engine';
import type { Reference } from '../core/engine/job';
import type { Envelope } from '../core/model/envelope';
import type { Tie } from '../core/model/sources';
import type { VerdictTable } from '../core/model/verdict';
import { database, keysUnder, writing } from './database';
import type { DerivedKey, Schema } from './schema';
import { together } from './together';

/** A result of the first days, which epochs after `lastDayNeeded` cannot change. */
export interface Settled<Value> {
  value: Value;
  lastDayNeeded: number;
  /** The version of the epochs up to that day. */
  inputs: string;
}

/** A growing chunk as it stood at `endMs`. */
export interface Tail {
  endMs: number;
  /** A fingerprint of all that it depends on, but for the chunk's epochs. */
  terms: string;
  /** The pieces that those came from, each with its import's start, and their checksums by block. */
  pieces: Map<string, number>;
  checksums: number[];
  state: EngineState;
  rows: { verdicts: VerdictTable; envelope?: Envelope }[];
}

interface Kinds {
  tail: Tail;
  verdicts: VerdictTable;
  envelope: Envelope;
  /** The engine's state at the end of a chunk. */
  checkpoint: EngineState;
  references: Settled<Reference[]>;
  tie: Settled<Tie>;
  neighbours: [rover: string, neighbour: string][];
  quality: DayQuality;
  offer: { found?: Offer };
}

export type DerivedKind = keyof Kinds;
export type ValueOf<Kind extends DerivedKind> = Kinds[Kind];

export interface Address<Kind extends DerivedKind = DerivedKind> {
  kind: Kind;
  name: string;
  day: number;
  fingerprint: string;
}

export type Result = { [Kind in DerivedKind]: Address<Kind> & { value: Kinds[Kind] } }[DerivedKind];

type DerivedStore = IDBPObjectStore<Schema, StoreNames<Schema>[], 'derived', 'readwrite'>;

const keyOf = (siteId: string, { kind, name, day, fingerprint }: Address): DerivedKey => [
  siteId,
  kind,
  name,
  day,
  fingerprint,
];

/** Every refresh asks for these again, and whoever gets one leaves it as it is. */
const REMEMBERED_KINDS: DerivedKind[] = ['verdicts', 'references', 'tie', 'neighbours', 'offer'];
const remembered = new LastUsed<string, unknown>(128);

const nameOf = (siteId: string, address: Address): string => keyOf(siteId, address).join('\n');

function remember(siteId: string, address: Address, value: unknown): void {
  if (value !== undefined && REMEMBERED_KINDS.includes(address.kind)) remembered.set(nameOf(siteId, address), value);
}

export async function getManyDerived<Kind extends DerivedKind>(
  siteId: string,
  addresses: readonly Address<Kind>[],
): Promise<(Kinds[Kind] | undefined)[]> {
  let values = addresses.map((address) => remembered.get(nameOf(siteId, address)));
  if (values.includes(undefined)) {
    const { store } = (await database()).transaction('derived');
    values = await Promise.all(values.map((value, i) => value ?? store.get(keyOf(siteId, addresses[i]))));
    values.forEach((value, i) => remember(siteId, addresses[i], value));
  }
  return values as (Kinds[Kind] | undefined)[];
}

export const getDerived = async <Kind extends DerivedKind>(
  siteId: string,
  address: Address<Kind>,
): Promise<Kinds[Kind] | undefined> => (await getManyDerived(siteId, [address]))[0];

export async function listDerived(siteId: string, ...prefix: [kind?: DerivedKind, name?: string]): Promise<Address[]> {
  const keys = await (await database()).getAllKeys('derived', keysUnder(siteId, ...(prefix as string[])));
  return keys.map(([, kind, name, day, fingerprint]) => ({ kind: kind as DerivedKind, name, day, fingerprint }));
}

const changeDerived = (change: (store: DerivedStore) => Promise<unknown>[]): Promise<void> =>
  writing(['derived'], async (tx) => void (await Promise.all(change(tx.objectStore('derived')))), 'relaxed');

interface Update {
  siteId: string;
  results: readonly Result[];
  obsolete: readonly Address[];
}

const changeTogether = together(async (updates: Update[]) => {
  await changeDerived((store) =>
    updates.flatMap(({ siteId, results, obsolete }) => [
      ...obsolete.map((address) => store.delete(keyOf(siteId, address))),
      ...results.map((result) => store.put(result.value, keyOf(siteId, result))),
    ]),
  );
  return updates;
});

/** Stores results, and deletes `obsolete` ones. */
export async function putDerived(
  siteId: string,
  results: readonly Result[],
  obsolete: readonly Address[] = [],
): Promise<void> {
  for (const address of obsolete) remembered.delete(nameOf(siteId, address));
  await changeTogether({ siteId, results, obsolete });
  for (const result of results) remember(siteId, result, result.value);
}

/**
 * Stores a result in place of older ones of the same kind, name and day. One that is missing is worked out again,
 * so failing to keep it, as on a full disk, stops nothing.
 */
export const keepIfPossible = (siteId: string, result: Result): Promise<void> =>
  changeDerived((store) => [
    store.delete(keysUnder(siteId, result.kind, result.name, result.day)),
    store.put(result.value, keyOf(siteId, result)),
  ]).then(
    () => remember(siteId, result, result.value),
    () => undefined,
  );

/** The same for a result that comes late, when its site may be gone. `result` is asked at the last moment. */
export const keepForSite = (siteId: string, result: () => Result | false): Promise<void> =>
  writing(
    ['sites', 'derived'],
    async (tx) => {
      const kept = (await tx.objectStore('sites').getKey(siteId)) !== undefined && result();
      if (kept) await tx.objectStore('derived').put(kept.value, keyOf(siteId, kept));
    },
    'relaxed',
  ).catch(() => undefined);

/** Reads a result of a baseline's first days, or works it out and keeps it. */
export async function settledResult<Kind extends 'references' | 'tie'>(
  siteId: string,
  address: Address<Kind>,
  versionUpTo: (day: number) => string,
  work: () => Promise<Omit<Kinds[Kind], 'inputs'>>,
  keep = true,
): Promise<Kinds[Kind]['value']> {
  const stored = await getDerived(siteId, address);
  if (stored && stored.inputs === versionUpTo(stored.lastDayNeeded)) return stored.value;
  const found = await work();
  if (keep)
    await keepIfPossible(siteId, {
      ...address,
      value: { ...found, inputs: versionUpTo(found.lastDayNeeded) },
    } as Result);
  return found.value;
}
