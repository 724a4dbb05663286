/** What a watch knows of its folder. It is plain data and is stored, so that a reload reads no file twice. */
import { DAY_MS, HOUR_MS, type Period } from '../../core/basics/time';

export interface Arrivals {
  /** Where the station's data ends, in GPS time, and when that came, by this computer's clock. */
  endMs: number;
  heardAt: number;
  /** By how much the last two arrivals moved the end on. */
  advancesMs: number[];
}

export interface Ledger {
  /** Per file that has been dealt with, its size and time. */
  versions: Map<string, string>;
  stations: Map<string, Arrivals>;
  /** Raw observations are kept apart, or they would hide that another solver's positions have stopped. */
  raw?: Map<string, Arrivals>;
}

export const emptyLedger = (): Ledger => ({ versions: new Map(), stations: new Map() });

export const versionOf = ({ size, lastModified }: File): string => `${size} ${lastModified}`;

/** A folder whose old files are cleared away would otherwise fill the ledger. */
export function forgetGone({ versions }: Ledger, files: readonly { name: string }[]): void {
  const present = new Set(files.map(({ name }) => name));
  for (const name of versions.keys()) if (!present.has(name)) versions.delete(name);
}

/** Returns whether the station's data now reaches further. Old data that is written again is no sign of life. */
export function noteArrival(
  { stations }: Pick<Ledger, 'stations'>,
  station: string,
  { startMs, endMs }: Period,
  heardAt: number,
): boolean {
  const known = stations.get(station) ?? { endMs: -Infinity, advancesMs: [] };
  if (endMs <= known.endMs) return false;
  stations.set(station, {
    endMs,
    heardAt,
    advancesMs: [...known.advancesMs, endMs - (known.endMs > -Infinity ? known.endMs : startMs)].slice(-2),
  });
  return true;
}

/** Hourly or daily files are not late after half an hour. */
export function patienceFor({ advancesMs }: Arrivals, leastMs: number): number {
  const usualMs = advancesMs.length > 1 ? Math.min(DAY_MS, ...advancesMs) : 0;
  return Math.max(leastMs, usualMs + Math.min(usualMs / 2, 3 * HOUR_MS));
}
