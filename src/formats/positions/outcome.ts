import type { Positions } from '../../core/model/positions';
import type { Question } from './mapping';

/** What a file holds of one station. */
export interface Part {
  positions: Positions;
  /** As the file's content names it. */
  station?: string;
  assumptions: string[];
  warnings: string[];
}

/** What a reader of positions gives back, unless it refuses the file. */
export type Outcome =
  /** With `namesItself`, the format defines `station` as the station's name, so it counts more than the file's. */
  | (Part & { kind: 'positions'; format: string; namesItself?: boolean })
  | { kind: 'stations'; format: string; parts: Part[] }
  | { kind: 'question'; question: Question };

export const PREVIEW_ROWS = 5;

export const NO_DATE = 'The file gives the time of day but no date.';

export const cutLineWarning = (line: number): string => `Left out line ${line}, the last, because it is cut short.`;

/** A shape that no other file has, for an answer that holds for this one alone. */
export function shapeOfOneFile(name: string, bytes: Uint8Array): string {
  const digest = bytes.subarray(0, 10_000).reduce((hash, byte) => (Math.imul(hash, 31) + byte) | 0, 0);
  return JSON.stringify([name, bytes.length, digest]);
}
