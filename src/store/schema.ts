import type { DBSchema } from 'idb';
import type { Alarm } from '../core/alarms/alarm';
import type { JournalEntry } from '../core/alarms/journal';
import type { Message } from '../core/alarms/message';
import type { Attachment } from '../core/model/attachment';
import type { InfluenceRecord } from '../core/model/influence';
import type { PackedVisits } from '../core/model/presence';
import type { Site } from '../core/model/site';
import type { RawRecord } from '../core/gnss/rawRecord';
import type { Period } from '../core/basics/time';
import type { Triple } from '../core/basics/triple';

/** One file, or one hour of a receiver, as it joined a baseline. */
export interface ImportRecord extends Period {
  siteId: string;
  /** Sorts in the order of importing. */
  id: string;
  baselineId: string;
  name: string;
  format: string;
  /** GPS time. */
  addedMs: number;
  /** Rises each time that a growing source adds to it. */
  revision: number;
  epochs: number;
  fixed: number;
  /** Where its epochs mostly lie, from the baseline's origin. */
  centreMm: Triple;
  /** The station's name with the file's sequence number left on. */
  fullName: string;
  assumptions: string[];
  warnings: string[];
  /** The minutes that hold its epochs. Version 1 stored none; they are filled in when first needed. */
  visits?: PackedVisits;
  /** The usual time between its epochs, where it has several. */
  intervalMs?: number;
  /** Precise point positioning. */
  ppp?: boolean;
}

/** The epochs that one import has on one day or, where they are few, on one shelf of many days. */
export interface Piece {
  siteId: string;
  baselineId: string;
  /** A day, or −1 − n for shelf n. */
  day: number;
  importId: string;
  revision: number;
  /** From the start of the day or shelf; in 64 bits on a shelf. */
  msOfDay: Uint32Array | Float64Array;
  /** East, north and up in 0.01 mm; in 64 bits only where an epoch lies over 21 km from the origin. */
  ticks: Triple<Int32Array | Float64Array>;
  quality: Uint8Array;
  /** As in a series; one value where all epochs share it. */
  statedS?: Uint32Array;
  resolution?: Uint32Array;
}

export type PieceKey = [siteId: string, baselineId: string, day: number, importId: string, revision: number];

/** An import, or some alarms, have been added, changed or deleted. The store gives the number. */
export type Change = { siteId: string; number?: number } & (
  { baselineId: string; id: string } | { alarmIds: string[] }
);

/** Raw bytes from a receiver, and the GPS times that they cover. */
export interface RecordingChunk extends Period {
  siteId: string;
  station: string;
  sequence: number;
  bytes: Uint8Array;
}

export type DerivedKey = [siteId: string, kind: string, name: string, day: number, fingerprint: string];

/** A store of a site's records by their id. */
interface ById<Value> {
  key: [siteId: string, id: string];
  value: Value & { siteId: string };
}

export interface Schema extends DBSchema {
  sites: { key: string; value: Site };
  imports: { key: [siteId: string, id: string]; value: ImportRecord };
  pieces: { key: PieceKey; value: Piece };
  /** The latest few, of all sites, numbered in order. */
  changes: { key: number; value: Change };
  alarms: ById<Alarm>;
  journal: ById<JournalEntry>;
  outbox: ById<Message>;
  influences: ById<InfluenceRecord>;
  attachments: ById<Attachment>;
  raw: ById<RawRecord>;
  recordings: { key: [siteId: string, station: string, startMs: number, sequence: number]; value: RecordingChunk };
  /** Can be rebuilt from the rest at any time. */
  derived: { key: DerivedKey; value: unknown };
  preferences: { key: string; value: unknown };
}

/** The stores of records by id that a backup holds. */
export const RECORD_STORES = ['alarms', 'journal', 'influences', 'attachments'] as const;

/** The stores whose keys begin with a site's id. */
export const SITE_STORES = [...RECORD_STORES, 'imports', 'pieces', 'recordings', 'raw', 'outbox', 'derived'] as const;
