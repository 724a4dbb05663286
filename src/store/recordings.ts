/** Raw bytes from receivers, by station and time. */
import type { Site, Station } from '../core/model/site';
import { floorTo, gpsNow, type Period } from '../core/basics/time';
import { crc32 } from '../formats/intake/crc32';
import { LONGEST_CHUNK_MS, type Chunk } from '../formats/ubx/chunks';
import { database, keysUnder, writing } from './database';
import type { RecordingChunk } from './schema';
import { siteIn } from './sites';

const CHUNKS_PER_READ = 64;

export interface Recording extends Period {
  station: string;
}

/** A recording keeps the name that its station had at first. This finds the station after a renaming. */
export function stationOf({ stations, baselines }: Site, name: string): Station {
  const laterNames = baselines.flatMap(({ from, to, aliases = [] }) =>
    aliases.map((alias) => (alias.to === name ? to : alias.from === name ? from : null)),
  );
  return [name, ...laterNames].flatMap((each) => stations.filter((station) => station.name === each))[0] ?? { name };
}

let lastSequence = 0;

/** By site, the latest write, and its chunks for as long as it has not begun. */
const writes = new Map<string, { done: Promise<void>; open?: RecordingChunk[] }>();

/** Resolves once the bytes are on the disk. Chunks that come during a write share the next, so a slow disk keeps up. */
export function storeChunk(siteId: string, station: string, chunk: Chunk): Promise<void> {
  const sequence = (lastSequence = Math.max(Date.now(), lastSequence + 1));
  const record = { ...chunk, siteId, station, sequence };
  const latest = writes.get(siteId);
  if (latest?.open) {
    latest.open.push(record);
    return latest.done;
  }
  const records = [record];
  const write = (): Promise<void> => {
    next.open = undefined;
    return writing(['sites', 'recordings'], async (tx) => {
      await siteIn(tx, siteId);
      await Promise.all(records.map((each) => tx.objectStore('recordings').put(each)));
    });
  };
  const next: NonNullable<typeof latest> = { done: Promise.resolve(latest?.done).then(write, write), open: records };
  writes.set(siteId, next);
  return next.done;
}

/** Stores all the chunks of a log or none, and says how many were new. */
export function storeLog(siteId: string, station: string, chunks: Chunk[]): Promise<number> {
  // A key made from the content is the same when the log comes a second time.
  const records = chunks.map((chunk) => ({ ...chunk, siteId, station, sequence: crc32(chunk.bytes) }));
  return writing(['sites', 'recordings'], async (tx) => {
    await siteIn(tx, siteId);
    const store = tx.objectStore('recordings');
    const before = await store.count(keysUnder(siteId, station));
    await Promise.all(records.map((record) => store.put(record)));
    return (await store.count(keysUnder(siteId, station))) - before;
  });
}

export async function listRecordings(siteId: string): Promise<Recording[]> {
  const store = (await database()).transaction('recordings').store;
  const recordings: Recording[] = [];
  let first = await store.getKey(keysUnder(siteId));
  while (first) {
    const [, station, startMs] = first;
    const last = await store.openCursor(keysUnder(siteId, station), 'prev');
    recordings.push({ station, startMs, endMs: last?.value.endMs ?? startMs });
    first = await store.getKey(IDBKeyRange.bound([siteId, station, []], [siteId, []]));
  }
  return recordings;
}

/** The chunks that touch a period, in order, a few at a time. */
export async function* readRecording(siteId: string, station: string, period: Period): AsyncGenerator<Chunk> {
  let after: IDBValidKey = [siteId, station, period.startMs - LONGEST_CHUNK_MS];
  for (;;) {
    const keys = IDBKeyRange.bound(after, [siteId, station, period.endMs], true);
    const chunks = await (await database()).getAll('recordings', keys, CHUNKS_PER_READ);
    yield* chunks.filter(({ endMs }) => endMs > period.startMs);
    if (chunks.length < CHUNKS_PER_READ) return;
    const { startMs, sequence } = chunks[chunks.length - 1];
    after = [siteId, station, startMs, sequence];
  }
}

/** Cuts a period into hours or days, and passes over those in which nothing was recorded. */
export async function* recordedPeriods(
  siteId: string,
  station: string,
  period: Period,
  stepMs: number,
): AsyncGenerator<Period> {
  for (let fromMs = period.startMs; fromMs < period.endMs;) {
    const next = await readRecording(siteId, station, { startMs: fromMs, endMs: period.endMs }).next();
    if (next.done) return;
    const startMs = Math.max(fromMs, floorTo(next.value.startMs, stepMs));
    fromMs = Math.min(period.endMs, floorTo(startMs, stepMs) + stepMs);
    yield { startMs, endMs: fromMs };
  }
}

/** Deletes the raw bytes from before a time, but never any from after it. Positions and results stay. */
export function deleteRecording(siteId: string, station: string, beforeMs: number): Promise<void> {
  const keysBetween = (fromMs: number, toMs: number): IDBKeyRange =>
    IDBKeyRange.bound([siteId, station, fromMs], [siteId, station, toMs]);
  return writing(['recordings'], async (tx) => {
    const store = tx.objectStore('recordings');
    await store.delete(keysBetween(-Infinity, beforeMs - LONGEST_CHUNK_MS));
    for await (const cursor of store.iterate(keysBetween(beforeMs - LONGEST_CHUNK_MS, beforeMs))) {
      if (cursor.value.endMs <= beforeMs) await cursor.delete();
    }
  });
}

/**
 * Leaves each station the last `keepMs` of its recording, and all from `neededFromMs` on. It counts back from the last
 * epoch, so neither a receiver that has died nor a wrong computer clock can empty a recording.
 */
export async function trimRecordings(
  siteId: string,
  keepMs: number,
  neededFromMs: (station: string) => Promise<number>,
): Promise<void> {
  for (const { station, startMs, endMs } of await listRecordings(siteId)) {
    const beforeMs = Math.min(Math.min(endMs, gpsNow()) - keepMs, await neededFromMs(station));
    if (startMs < beforeMs) await deleteRecording(siteId, station, beforeMs);
  }
}
