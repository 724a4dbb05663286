/** The readings of influences: one record per file and column. */
import { fingerprint } from '../core/basics/fingerprint';
import { gpsNow, type Period } from '../core/basics/time';
import {
  NO_INFLUENCES,
  influencesOf,
  mergeReadings,
  type InfluenceRecord,
  type Influences,
  type Readings,
} from '../core/model/influence';
import { lowerBound } from '../core/model/series';
import { database, keysUnder, writing } from './database';

export const listInfluences = async (siteId: string): Promise<InfluenceRecord[]> =>
  (await database()).getAll('influences', keysUnder(siteId));

/** A file that comes again, as a logger's does while it grows, adds to what it brought before. */
export function addInfluences(siteId: string, file: string, influences: Influences): Promise<void> {
  return writing(['influences'], async (tx) => {
    const store = tx.objectStore('influences');
    for (const [name, readings] of influences) {
      const id = JSON.stringify([name, file]);
      const earlier = await store.get([siteId, id]);
      const { timeMs, values } = earlier ? mergeReadings(earlier, readings) : readings;
      await store.put({ siteId, id, name, file, addedMs: gpsNow(), timeMs, values });
    }
  });
}

export function removeInfluences(siteId: string, ids: readonly string[]): Promise<void> {
  return writing(['influences'], async (tx) => {
    await Promise.all(ids.map((id) => tx.objectStore('influences').delete([siteId, id])));
  });
}

/** All readings, since a lag reaches far back. Read them once for a job: what is smoothed from them is kept with them. */
export async function readInfluences(siteId: string, names: readonly string[]): Promise<Influences> {
  if (names.length === 0) return NO_INFLUENCES;
  return influencesOf((await listInfluences(siteId)).filter(({ name }) => names.includes(name)));
}

/** Two running checksums: entry i covers the readings before the i-th. */
function checksumsOf({ timeMs, values }: Readings): Int32Array {
  const sums = new Int32Array(2 * timeMs.length + 2);
  const columns = [timeMs, values].map((column) => new Int32Array(column.slice().buffer));
  for (let i = 0, a = 1, b = 1; i < timeMs.length; i++) {
    for (const words of columns)
      for (let k = 2 * i; k < 2 * i + 2; k++) {
        a = Math.imul(a ^ (a >>> 13) ^ words[k], 0x01000193);
        b = Math.imul(b ^ (b >>> 15) ^ words[k], 0x85ebca6b);
      }
    [sums[2 * i + 2], sums[2 * i + 3]] = [a, b];
  }
  return sums;
}

/** Gives a value that changes whenever a reading before a period's end does. */
export async function influenceVersions(siteId: string, names: readonly string[]): Promise<(period: Period) => string> {
  const all = [...(await readInfluences(siteId, names))]
    .map(([name, readings]) => ({ name, timeMs: readings.timeMs, sums: checksumsOf(readings) }))
    .sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  if (all.length === 0) return () => '';
  return ({ endMs }) =>
    fingerprint(
      all.map(({ name, timeMs, sums }) => {
        const count = lowerBound(timeMs, endMs);
        return [name, sums[2 * count], sums[2 * count + 1]];
      }),
    );
}
