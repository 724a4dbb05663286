/** The steps by which epochs enter a baseline, all inside the caller's transaction. */
import { centreOf, frameAround, offsetMm, seriesIn } from '../core/model/frame';
import { ensureStation } from '../core/model/joining';
import { mergeTwo } from '../core/model/merge';
import type { Positions } from '../core/model/positions';
import { packVisits, unionOfVisits, visitsOf } from '../core/model/presence';
import { Quality, intervalOf, type Series } from '../core/model/series';
import type { Baseline, Ends, Site } from '../core/model/site';
import { gpsNow } from '../core/basics/time';
import { newId, type Writing } from './database';
import { isSolved, packPiece, piecesWithin, seriesOfPieces } from './pieces';
import type { ImportRecord } from './schema';
import { bySlot, isShelf, periodOfSlot } from './slots';

export const IMPORT_STORES = ['sites', 'imports', 'pieces'] as const;

export type Source = Pick<ImportRecord, 'id' | 'name' | 'format' | 'fullName' | 'assumptions' | 'warnings' | 'ppp'>;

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

/** How a series stands to what has been imported to the baseline. */
export async function compareWithStored(
  tx: Writing,
  siteId: string,
  baseline: Baseline,
  series: Series,
): Promise<{ added: number; conflicts: number }> {
  const totals = { added: 0, conflicts: 0 };
  for (const [slot, part] of bySlot(series)) {
    const period = periodOfSlot(slot);
    const pieces = (await piecesWithin(tx.objectStore('pieces'), siteId, baseline.id, period)).filter(
      ({ importId }) => !isSolved(importId),
    );
    const { added, conflicts } =
      pieces.length > 0 ? mergeTwo(seriesOfPieces(pieces, period), part) : { added: part.timeMs.length, conflicts: 0 };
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
    intervalMs: intervalOf(series.timeMs) || earlier?.intervalMs,
  };
  const visits = packVisits(visitsOf(series.timeMs));
  record.visits = earlier ? earlier.visits && packVisits(unionOfVisits([earlier.visits, visits])) : visits;
  for (const [slot, part] of bySlot(series)) {
    const period = periodOfSlot(slot);
    // What it had of this time may lie in slots of the other length.
    const own = earlier
      ? (await piecesWithin(pieces, siteId, baselineId, period)).filter(({ importId }) => importId === source.id)
      : [];
    const before = seriesOfPieces(own, period);
    const { series: whole, added } = own.length > 0 ? mergeTwo(before, part) : { series: part, added: 1 };
    if (added === 0) continue;
    record.epochs += whole.timeMs.length - before.timeMs.length;
    record.fixed += countFixed(whole) - countFixed(before);
    for (const { day, revision } of own)
      if (day === slot || isShelf(slot)) await pieces.delete([siteId, baselineId, day, source.id, revision]);
    await pieces.put(packPiece([siteId, baselineId, slot, source.id, record.revision], whole));
  }
  await tx.objectStore('imports').put(record);
  return record;
}
