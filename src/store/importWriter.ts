/** The steps by which epochs enter a baseline, all inside the caller's transaction. */
import { centreOf, frameAround, offsetMm, seriesIn } from '../core/model/frame';
import { ensureStation } from '../core/model/joining';
import { mergeTwo } from '../core/model/merge';
import type { Positions } from '../core/model/positions';
import { Quality, lowerBound, sliceSeries, type Series } from '../core/model/series';
import type { Baseline, Ends, Site } from '../core/model/site';
import { DAY_MS, dayOf, gpsNow } from '../core/basics/time';
import { keysUnder, newId, type Writing } from './database';
import { packPiece, seriesOfPieces, unpackPiece } from './pieces';
import type { ImportRecord } from './schema';

export const IMPORT_STORES = ['sites', 'imports', 'pieces'] as const;

export type Source = Pick<ImportRecord, 'id' | 'name' | 'format' | 'fullName' | 'assumptions' | 'warnings'>;

export function addBaseline(site: Site, ends: Ends, positions: Positions): Baseline {
  ensureStation(site, ends.to);
  const baseline = {
    id: newId(),
    from: ends.from,
    to: ends.to,
    frame: frameAround(positions.kind, centreOf(positions)),
  };
  site.baselines.push(baseline);
  return baseline;
}

function* byDay(series: Series): Generator<[day: number, series: Series]> {
  for (let from = 0, to: number; from < series.timeMs.length; from = to) {
    const day = dayOf(series.timeMs[from]);
    to = lowerBound(series.timeMs, (day + 1) * DAY_MS);
    yield [day, sliceSeries(series, from, to)];
  }
}

/** How a series stands to what the baseline has. */
export async function compareWithStored(
  tx: Writing,
  siteId: string,
  baseline: Baseline,
  series: Series,
): Promise<{ added: number; conflicts: number }> {
  const totals = { added: 0, conflicts: 0 };
  for (const [day, part] of byDay(series)) {
    const pieces = await tx.objectStore('pieces').getAll(keysUnder(siteId, baseline.id, day));
    const { added, conflicts } =
      pieces.length > 0 ? mergeTwo(seriesOfPieces(pieces), part) : { added: part.timeMs.length, conflicts: 0 };
    totals.added += added;
    totals.conflicts += conflicts;
  }
  return totals;
}

export const seriesFor = (baseline: Baseline, positions: Positions): Series =>
  seriesIn(baseline.frame, positions, !positions.fixed.includes(1));

export const centreIn = (baseline: Baseline, positions: Positions): ImportRecord['centreMm'] =>
  offsetMm(baseline.frame, positions.kind, centreOf(positions));

function countFixed({ quality }: Series): number {
  let count = 0;
  for (let i = 0; i < quality.length; i++) if (quality[i] === Quality.fixed) count++;
  return count;
}

/** Stores a series as an import, or adds it to the import of that id. */
export async function writeImport(
  tx: Writing,
  siteId: string,
  baselineId: string,
  source: Source,
  series: Series,
  centreMm: ImportRecord['centreMm'],
): Promise<ImportRecord> {
  const pieces = tx.objectStore('pieces');
  const earlier = await tx.objectStore('imports').get([siteId, source.id]);
  const record: ImportRecord = {
    ...source,
    siteId,
    baselineId,
    addedMs: gpsNow(),
    revision: (earlier?.revision ?? 0) + 1,
    startMs: Math.min(earlier?.startMs ?? Infinity, series.timeMs[0]),
    endMs: Math.max(earlier?.endMs ?? -Infinity, series.timeMs[series.timeMs.length - 1] + 1),
    epochs: earlier?.epochs ?? 0,
    fixed: earlier?.fixed ?? 0,
    centreMm,
  };
  for (const [day, part] of byDay(series)) {
    const ownKeys = keysUnder(siteId, baselineId, day, source.id);
    const own = earlier && (await pieces.get(ownKeys));
    const before = own && unpackPiece(own);
    const merged = before && mergeTwo(before, part);
    if (merged?.added === 0) continue;
    const whole = merged?.series ?? part;
    record.epochs += whole.timeMs.length - (before?.timeMs.length ?? 0);
    record.fixed += countFixed(whole) - (before ? countFixed(before) : 0);
    if (own) await pieces.delete(ownKeys);
    await pieces.put(packPiece([siteId, baselineId, day, source.id, record.revision], whole));
  }
  await tx.objectStore('imports').put(record);
  return record;
}
