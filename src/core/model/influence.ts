/** A measured cause, such as temperature or water level, in ascending time. No value is NaN. */
export interface Readings {
  timeMs: Float64Array;
  values: Float64Array;
}

/** The readings of one influence that came from one file. */
export interface InfluenceRecord extends Readings {
  id: string;
  /** The header of its column. */
  name: string;
  file: string;
  /** GPS time. */
  addedMs: number;
}

/** By name. */
export type Influences = ReadonlyMap<string, Readings>;

export const NO_INFLUENCES: Influences = new Map();

/** Where both have a reading at one time, the newer's holds. */
export function mergeReadings(older: Readings, newer: Readings): Readings {
  const most = older.timeMs.length + newer.timeMs.length;
  const [timeMs, values] = [new Float64Array(most), new Float64Array(most)];
  let count = 0;
  for (let i = 0, j = 0; i + j < most; count++) {
    const [olderMs, newerMs] = [older.timeMs[i] ?? Infinity, newer.timeMs[j] ?? Infinity];
    timeMs[count] = Math.min(olderMs, newerMs);
    values[count] = newerMs <= olderMs ? newer.values[j++] : older.values[i];
    if (olderMs <= newerMs) i++;
  }
  return { timeMs: timeMs.slice(0, count), values: values.slice(0, count) };
}

export function influencesOf(records: readonly InfluenceRecord[]): Influences {
  const merged = new Map<string, Readings>();
  for (const { name, timeMs, values } of [...records].sort((a, b) => a.addedMs - b.addedMs)) {
    const earlier = merged.get(name);
    merged.set(name, earlier ? mergeReadings(earlier, { timeMs, values }) : { timeMs, values });
  }
  return merged;
}
