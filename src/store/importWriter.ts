/** The steps by which epochs enter a baseline, all inside the caller's transaction. */
import { centreOf, frameAround, offsetMm, seriesIn } from '../core/model/frame';
import { ensureStation } from '../core/model/joining';
import { mergeTwo } from '../core/model/merge';
import type { Positions } from '../core/model/positions';
import { packVisits, unionOfVisits, visitsOf, type PackedVisits } from '../core/model/presence';
import { Quality, extentOf, intervalOf, type Series } from '../core/model/series';
import type { Baseline, Ends, Site } from '../core/model/site';
import { gpsNow, type Period } from '../core/basics/time';
import { triple } from '../core/basics/triple';
import { CATALOGUE_STORES, putImport } from './catalogue';
import { keysUnder, newId, unawaited, type Writing } from './database';
import { keepOnceStored } from './justStored';
import { isSolved, packPiece, piecesWithin, seriesOfPieces, unpackPiece } from './pieces';
import type { ImportRecord, PieceKey } from './schema';
import { bySlot } from './slots';

export const IMPORT_STORES = ['sites', ...CATALOGUE_STORES] as const;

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

/** Solved positions count from the base and not from the frame, so a baseline with no others may take a file's frame. */
export async function adoptFrame(tx: Writing, site: Site, baseline: Baseline, positions: Positions): Promise<void> {
  const store = tx.objectStore('pieces');
  const first = await store.getKey(keysUnder(site.id, baseline.id));
  if (!first || !isSolved(first[3])) return;
  if ((await store.getAllKeys(keysUnder(site.id, baseline.id))).every((key) => isSolved(key[3])))
    baseline.frame = frameAround(positions.kind, centreOf(positions));
}

/** After a deletion: a baseline without epochs goes, and its station too if nothing was set on it. */
export async function tidyBaseline(tx: Writing, site: Site, baselineId: string): Promise<void> {
  const baseline = site.baselines.find(({ id }) => id === baselineId);
  const keys = await tx.objectStore('pieces').getAllKeys(keysUnder(site.id, baselineId));
  if (!baseline || keys.some((key) => !isSolved(key[3]))) return;
  if (keys.length > 0) {
    const { centreMm } = (await tx.objectStore('imports').get([site.id, keys[0][3]])) as ImportRecord;
    baseline.frame = frameAround(
      'local',
      triple((c) => centreMm[c] / 1000),
    );
    return;
  }
  site.baselines = site.baselines.filter((other) => other !== baseline);
  if (site.baselines.some(({ to }) => to === baseline.to)) return;
  site.stations = site.stations.filter((other) => other.name !== baseline.to || Object.keys(other).length > 1);
}

/** How a series stands to what has been imported to the baseline. */
export async function compareWithStored(
  tx: Writing,
  siteId: string,
  baseline: Baseline,
  series: Series,
): Promise<{ added: number; conflicts: number }> {
  const totals = { added: 0, conflicts: 0 };
  for (const [, part] of bySlot(series)) {
    const period = extentOf(part);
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

/** What an import's record says of its epochs. */
export const summaryOf = (
  series: Series,
): Period & Pick<ImportRecord, 'addedMs' | 'epochs' | 'fixed' | 'intervalMs'> & { visits: PackedVisits } => ({
  addedMs: gpsNow(),
  ...extentOf(series),
  epochs: series.timeMs.length,
  fixed: countFixed(series),
  intervalMs: intervalOf(series.timeMs) || undefined,
  visits: packVisits(visitsOf(series.timeMs)),
});

/** Stores a series as an import, or adds it to the `earlier` one of that id. */
export async function writeImport(
  tx: Writing,
  siteId: string,
  baselineId: string,
  source: Source,
  series: Series,
  centreMm: ImportRecord['centreMm'],
  earlier?: ImportRecord,
): Promise<ImportRecord> {
  const pieces = tx.objectStore('pieces');
  const { addedMs, startMs, endMs, intervalMs, visits } = summaryOf(series);
  const record: ImportRecord = {
    ...source,
    siteId,
    baselineId,
    addedMs,
    revision: (earlier?.revision ?? 0) + 1,
    startMs: Math.min(earlier?.startMs ?? Infinity, startMs),
    endMs: Math.max(earlier?.endMs ?? -Infinity, endMs),
    epochs: earlier?.epochs ?? 0,
    fixed: earlier?.fixed ?? 0,
    centreMm,
    intervalMs: intervalMs ?? earlier?.intervalMs,
    visits: earlier ? earlier.visits && packVisits(unionOfVisits([earlier.visits, visits])) : visits,
  };
  const keys: PieceKey[] = [];
  for (const [slot, part] of bySlot(series)) {
    // What it had of this time may lie in a slot of the other length.
    const period = extentOf(part);
    const stored = earlier ? await piecesWithin(pieces, siteId, baselineId, period) : [];
    const own = stored.filter(({ importId }) => importId === source.id);
    const before = seriesOfPieces(own, period);
    const { series: after, added } = own.length > 0 ? mergeTwo(before, part) : { series: part, added: 1 };
    if (added === 0) continue;
    record.epochs += after.timeMs.length - before.timeMs.length;
    record.fixed += countFixed(after) - countFixed(before);
    const replaced = own.find(({ day }) => day === slot);
    if (replaced) await pieces.delete([siteId, baselineId, slot, source.id, replaced.revision]);
    const whole = replaced ? mergeTwo(unpackPiece(replaced), after).series : after;
    const key: PieceKey = [siteId, baselineId, slot, source.id, record.revision];
    keys.push(key);
    const piece = packPiece(key, whole);
    unawaited(tx, pieces.put(piece));
    keepOnceStored(tx, key, piece);
  }
  unawaited(tx, putImport(tx, record, earlier ? undefined : keys));
  return record;
}
