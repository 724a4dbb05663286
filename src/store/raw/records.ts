/** The kinds of record in the `raw` store. An hour is counted from the GPS epoch, like a day. */
import type { IDBPObjectStore, StoreNames } from 'idb';
import type { Period } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import type { AntennaModel } from '../../core/gnss/antenna';
import type { Ephemeris } from '../../core/gnss/ephemeris';
import type { Setup } from '../../core/gnss/observations';
import type { Site } from '../../core/model/site';
import type { SolvedDay } from '../../core/solver/quality';
import type { Status } from '../../core/solver/solution';
import type { SolverState } from '../../core/solver/state';
import type { PackedObservations } from '../../formats/raw/packed';
import { database, writing, type Writing } from '../database';
import type { Schema } from '../schema';
import { siteIn } from '../sites';

export interface SetupFrom {
  fromMs: number;
  setup: Setup;
}

/** All that a station measured in one hour, from whichever files. So it is the same however those were cut. */
export interface RawHour extends PackedObservations {
  setups: SetupFrom[];
}

/** Under the name that the station had when its data came. */
export interface RawStation {
  name: string;
  /** In order. */
  hours: (Period & { hour: number; epochs: number; bytes: number })[];
}

/** How far a station's recording has been turned into hours. */
export interface Decoding {
  throughMs: number;
  /** Logs that came later than what follows them. */
  pending: Period[];
}

export interface BasePlace {
  /** The hour that it was taken from. */
  hour: number;
  ecefM: Triple;
  /** False while that hour had only just begun. */
  settled: boolean;
}

export interface Progress {
  from: string;
  to: string;
  /** It joins two rovers. */
  link: boolean;
  /** A fingerprint of the settings that it was solved under. */
  settings: string;
  antennaChangesMs: number[];
  /** All before this is solved. Only the solver sets it. */
  solvedToMs: number;
  /** The earliest time whose raw data has changed since the solver last looked. */
  changedFromMs: number;
  checkpoints: { hour: number; beginsDay: boolean }[];
  /** By day: the number of epochs per status. */
  days: Record<number, number[]>;
  /** The vector at its first fix, and the latest, fixed or not. */
  firstM?: Triple;
  latestM?: Triple;
  /** Of its latest epoch, and when it was last fixed. */
  latestStatus?: Status;
  lastFixedMs?: number;
  mapChangedMs?: number;
}

/** The solver as it stood when an hour began. */
export interface Checkpoint {
  state: SolverState;
  /** Of the base and the rover. */
  setups: [Setup, Setup];
}

interface Kinds {
  hour: { key: [station: string, hour: number]; value: RawHour };
  station: { key: [station: string]; value: RawStation };
  orbits: { key: [day: number]; value: Ephemeris[] };
  antennas: { key: [type: string]; value: AntennaModel[] };
  decoding: { key: [station: string]; value: Decoding };
  place: { key: [station: string]; value: BasePlace };
  progress: { key: [from: string, to: string]; value: Progress };
  quality: { key: [from: string, to: string, day: number]; value: SolvedDay };
  checkpoint: { key: [from: string, to: string, hour: number]; value: Checkpoint };
}

type Kind = keyof Kinds;
type Part = string | number;

/** Ids sort like their parts. */
const idOf = (kind: Kind, parts: readonly Part[]): string =>
  [
    kind,
    ...parts.map((part) => (typeof part === 'string' ? JSON.stringify(part) : String(part).padStart(7, '0'))),
    '',
  ].join('/');

/** A site's raw records, within one transaction or else each call in its own. */
export class RawRecords {
  constructor(
    readonly siteId: string,
    private readonly tx?: Writing,
  ) {}

  async get<K extends Kind>(kind: K, ...key: Kinds[K]['key']): Promise<Kinds[K]['value'] | undefined> {
    return (await (await this.#reading()).get([this.siteId, idOf(kind, key)]))?.value as Kinds[K]['value'] | undefined;
  }

  async list<K extends Kind>(kind: K, ...prefix: Part[]): Promise<Kinds[K]['value'][]> {
    const records = await (await this.#reading()).getAll(this.#under(kind, prefix));
    return records.map(({ value }) => value as Kinds[K]['value']);
  }

  /** The days or hours that have a record. */
  async numbers(kind: Kind, ...prefix: Part[]): Promise<number[]> {
    const keys = await (await this.#reading()).getAllKeys(this.#under(kind, prefix));
    return keys.map(([, id]) => Number(id.split('/').at(-2)));
  }

  async count(kind: Kind): Promise<number> {
    return (await this.#reading()).count(this.#under(kind, []));
  }

  put<K extends Kind>(kind: K, key: Kinds[K]['key'], value: Kinds[K]['value']): Promise<unknown> {
    return (this.tx as Writing).objectStore('raw').put({ siteId: this.siteId, id: idOf(kind, key), value });
  }

  delete(kind: Kind, ...prefix: Part[]): Promise<void> {
    return (this.tx as Writing).objectStore('raw').delete(this.#under(kind, prefix));
  }

  #under(kind: Kind, prefix: readonly Part[]): IDBKeyRange {
    const id = idOf(kind, prefix);
    return IDBKeyRange.bound([this.siteId, id], [this.siteId, `${id}\uffff`]);
  }

  async #reading(): Promise<Pick<ReturnType<typeof storeOf>, 'get' | 'getAll' | 'getAllKeys' | 'count'>> {
    return this.tx ? storeOf(this.tx) : (await database()).transaction('raw').store;
  }
}

const storeOf = (tx: Writing): IDBPObjectStore<Schema, StoreNames<Schema>[], 'raw', 'readwrite'> =>
  tx.objectStore('raw');

/** All of `work` or none of it, and none for a site that has been deleted. */
export function writingRaw<T>(
  siteId: string,
  work: (records: RawRecords, site: Site) => Promise<T>,
  durability?: IDBTransactionDurability,
): Promise<T> {
  return writing(
    ['sites', 'raw'],
    async (tx) => work(new RawRecords(siteId, tx), await siteIn(tx, siteId)),
    durability,
  );
}

/** Has the baselines that end at `station`, or all of them, solved again from a time on. */
export async function markChanged(records: RawRecords, fromMs: number, station?: string): Promise<void> {
  for (const progress of await records.list('progress')) {
    const { from, to, changedFromMs } = progress;
    if (fromMs < changedFromMs && (station === undefined || station === from || station === to))
      await records.put('progress', [from, to], { ...progress, changedFromMs: fromMs });
  }
}
