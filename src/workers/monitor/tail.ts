/**
 * A chunk that is still growing keeps the engine's state after its last finished block, with the results up to there.
 * Then one more hour, or minute, reads and steps that much, and not the day so far.
 */
import { fingerprint } from '../../core/basics/fingerprint';
import { MINUTE_MS, floorTo, overlaps, type Period } from '../../core/basics/time';
import { influencesNamedBy } from '../../core/model/expectation';
import { seriesWithin, type Series } from '../../core/model/series';
import { readCatalogue, type Catalogue } from '../../store/catalogue';
import type { Address, Tail } from '../../store/derived';
import { readFeed } from '../../store/feeds';
import { influenceVersions } from '../../store/influences';
import type { PieceKey } from '../../store/schema';
import { periodOfSlot } from '../../store/slots';
import { termsWithin, type PlannedJob } from './plan';
import { takeState } from './states';
import { checkpointName } from './stepper';

/** A piece, and the time that its import spans. */
export interface Stock extends Period {
  key: PieceKey;
}

export const tailAddress = (planned: PlannedJob): Address<'tail'> => ({
  kind: 'tail',
  name: checkpointName(planned),
  day: 0,
  fingerprint: '',
});

/** The pieces that the chunk at `index` is read from. */
export function stockOf({ feeds, chunks }: PlannedJob, index: number, catalogue: Catalogue): Stock[] {
  const { period } = chunks[index];
  return feeds
    .flatMap(({ baselines }) => baselines.flatMap(({ id }) => catalogue.get(id) ?? []))
    .filter(({ record }) => overlaps(record, period))
    .flatMap(({ record: { startMs, endMs }, pieces }) =>
      pieces.filter((key) => overlaps(periodOfSlot(key[2]), period)).map((key) => ({ key, startMs, endMs })),
    );
}

/** Per input, the epochs of a period. Only the pieces that reach into it are read. */
export function readStock({ siteId, feeds }: PlannedJob, stock: readonly Stock[], period: Period): Promise<Series[]> {
  const only = stock.filter((piece) => overlaps(piece, period)).map(({ key }) => key);
  const narrowed = feeds.map((feed) => ({ ...feed, baselines: feed.baselines.map((own) => ({ ...own, only })) }));
  return Promise.all(narrowed.map((feed) => readFeed(siteId, feed, period)));
}

/** Where the tail of the chunk at `index` belongs: before the last block, unless no more epochs are due in that. */
function tailEndMs({ chunks, paces, reporting }: PlannedJob, index: number): number {
  const { period, pace } = chunks[index];
  const finished = reporting.every(({ lastSeenMs, intervalMs }) => lastSeenMs + intervalMs >= period.endMs);
  return period.endMs - (finished ? 0 : paces[pace].blockMs);
}

function mix(sums: Int32Array, words: Int32Array): void {
  let a = sums[0];
  let b = sums[1];
  for (let i = 0; i < words.length; i++) {
    sums[0] = a = Math.imul(a ^ (a >>> 13) ^ words[i], 0x01000193);
    sums[1] = b = Math.imul(b ^ (b >>> 15) ^ words[i], 0x85ebca6b);
  }
}

function checksumOf({ timeMs, enuMm, quality, statedS, resolution }: Series): number {
  const sums = Int32Array.of(timeMs.length, 1);
  for (const column of [timeMs, ...enuMm, new Int32Array(quality), statedS, resolution])
    if (column) mix(sums, new Int32Array(column.buffer, column.byteOffset, column.byteLength / 4));
  return sums[0] * 2 ** 21 + (sums[1] >>> 11);
}

/** One for each block and input, block by block. */
function checksumsOf(series: readonly Series[], { startMs, endMs }: Period, blockMs: number): number[] {
  const sums: number[] = [];
  for (let ms = startMs; ms < endMs; ms += blockMs)
    for (const own of series) sums.push(checksumOf(seriesWithin(own, { startMs: ms, endMs: ms + blockMs })));
  return sums;
}

/** A fingerprint of all but the epochs that the chunk at `index` depends on before `endMs`. */
async function termsOf(planned: PlannedJob, index: number, endMs: number): Promise<string> {
  const { siteId, job, paces, chunks, seed, feeds } = planned;
  const period = { startMs: chunks[index].period.startMs, endMs };
  const influences = await influenceVersions(siteId, influencesNamedBy(job.expect ?? []));
  return fingerprint([
    chunks[index - 1]?.fingerprint ?? seed,
    paces[chunks[index].pace],
    termsWithin(job, period),
    influences(period),
    feeds.map(({ baselines, hasFixed, paces }) => [baselines, hasFixed, paces]),
  ]);
}

const versionsOf = (stock: readonly Stock[]): Tail['pieces'] =>
  new Map(stock.map(({ key, startMs }) => [key.join(' '), startMs]));

/** What a tail rests on. `stock` was listed before `series` were read, which go on from `earlier` if there is one. */
export async function groundsOf(
  planned: PlannedJob,
  index: number,
  { stock, series, earlier }: { stock: readonly Stock[]; series: readonly Series[]; earlier?: Tail },
): Promise<Omit<Tail, 'state' | 'rows'>> {
  const { period, pace } = planned.chunks[index];
  const endMs = Math.max(tailEndMs(planned, index), earlier?.endMs ?? 0);
  const added = checksumsOf(series, { startMs: earlier?.endMs ?? period.startMs, endMs }, planned.paces[pace].blockMs);
  return {
    endMs,
    terms: await termsOf(planned, index, endMs),
    pieces: versionsOf(stock),
    checksums: [...(earlier?.checksums ?? []), ...added],
  };
}

/** The start of the earliest piece that is in only one of the two. */
function firstChangeMs(a: Tail['pieces'], b: Tail['pieces']): number {
  const changed = [...a, ...b].filter(([version]) => !a.has(version) || !b.has(version));
  return changed.reduce((least, [, startMs]) => Math.min(least, startMs), Infinity);
}

/** The latest tail, if it is of the chunk at `index` and still holds; with that chunk's epochs from there on. */
export async function tailOf(
  planned: PlannedJob,
  index: number,
  catalogue?: Catalogue,
): Promise<{ tail?: Tail; series?: Series[] }> {
  const { siteId, paces, chunks } = planned;
  const { period, pace } = chunks[index];
  const { blockMs } = paces[pace];
  const tail = await takeState(siteId, tailAddress(planned));
  if (!tail || tail.endMs <= period.startMs || tail.endMs > period.endMs) return {};
  if (tail.terms !== (await termsOf(planned, index, tail.endMs))) return {};

  // A piece that has grown, or that repeats others, may have left its earlier blocks as they were.
  const stock = stockOf(planned, index, catalogue ?? (await readCatalogue(siteId)));
  const changedMs = floorTo(Math.min(tail.endMs, firstChangeMs(tail.pieces, versionsOf(stock))), MINUTE_MS);
  const doubted = { startMs: Math.max(period.startMs, floorTo(changedMs, blockMs)), endMs: tail.endMs };
  const read = { startMs: floorTo(doubted.startMs, MINUTE_MS), endMs: period.endMs };
  const series = await readStock(planned, stock, read);
  const sums = checksumsOf(series, doubted, blockMs);
  return sums.every((sum, i) => sum === tail.checksums.at(i - sums.length)) ? { tail, series } : {};
}
