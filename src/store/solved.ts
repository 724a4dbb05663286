/** Positions from our own solver. They are one import per baseline and day, and may be replaced again and again. */
import { seriesIn, type Frame } from '../core/model/frame';
import { namedBaseline } from '../core/model/joining';
import { mergeSeries } from '../core/model/merge';
import type { Positions } from '../core/model/positions';
import { seriesWithin, type Series } from '../core/model/series';
import type { Baseline, Site } from '../core/model/site';
import { median } from '../core/statistics/median';
import { DAY_MS, dayOf, formatDate, periodOfDay, type Period } from '../core/basics/time';
import { triple } from '../core/basics/triple';
import { deleteImport, putImport } from './catalogue';
import { newId, writing, type Writing } from './database';
import { readAsStored } from './epochs';
import { IMPORT_STORES, addBaseline, summaryOf, tidyBaseline } from './importWriter';
import { SOLVED_PREFIX, isSolved, packPiece, unpackPiece } from './pieces';
import type { PieceKey } from './schema';
import { siteIn } from './sites';
import { byDay } from './slots';

const FROM_THE_BASE: Frame = { kind: 'local', origin: [0, 0, 0] };

type SolvedEnds = { from: string; to: string };

/** Imported files often name only the rover. They are then taken to be of the site's base. */
function baselineOf(site: Site, ends: SolvedEnds): Baseline | undefined {
  const fromBase = ends.from === (site.solver?.base ?? ends.from);
  return (
    site.baselines.find(({ from, to }) => from === ends.from && to === ends.to) ??
    (fromBase ? (namedBaseline(site, ends) ?? namedBaseline(site, { from: null, to: ends.to })) : undefined)
  );
}

function same(a: Series, b: Series): boolean {
  const columns = ({ timeMs, enuMm, quality }: Series): ArrayLike<number>[] => [timeMs, ...enuMm, quality];
  const others = columns(b);
  return columns(a).every((column, k) => {
    if (column.length !== others[k].length) return false;
    for (let i = 0; i < column.length; i++) if (column[i] !== others[k][i]) return false;
    return true;
  });
}

async function replaceInDay(
  tx: Writing,
  siteId: string,
  baseline: Baseline,
  { day, key, fresh }: { day: number; key?: PieceKey; fresh?: Series },
  period: Period,
): Promise<void> {
  const pieces = tx.objectStore('pieces');
  const stored = key && (await pieces.get(key));
  const before = stored && unpackPiece(stored);
  const parts = [
    before && seriesWithin(before, { startMs: -Infinity, endMs: period.startMs }),
    fresh,
    before && seriesWithin(before, { startMs: period.endMs, endMs: Infinity }),
  ].filter((part): part is Series => part !== undefined && part.timeMs.length > 0);
  const [id, revision] = [key?.[3] ?? SOLVED_PREFIX + newId(), (key?.[4] ?? 0) + 1];
  const whole = parts.length > 0 ? mergeSeries(parts) : undefined;
  const piece = whole && packPiece([siteId, baseline.id, day, id, revision], whole);
  // Solving again to the same result must not make the engine start over.
  if (piece && before && same(unpackPiece(piece), before)) return;
  if (key) await pieces.delete(key);
  if (!whole || !piece) return deleteImport(tx, { siteId, baselineId: baseline.id, id });
  await pieces.put(piece);
  await putImport(tx, {
    ...summaryOf(whole),
    siteId,
    id,
    baselineId: baseline.id,
    name: `Solved, ${formatDate(day * DAY_MS)}`,
    format: 'solved',
    revision,
    centreMm: triple((c) => median(whole.enuMm[c])),
    fullName: baseline.to,
    assumptions: [],
    warnings: [],
  });
}

/**
 * Puts `positions`, the east, north and up of the vector between `ends`, in place of all solved epochs of `period`,
 * which may be endless. Without positions it only deletes. Float epochs are kept and never used. It is one transaction.
 */
export function replaceSolved(siteId: string, ends: SolvedEnds, period: Period, positions?: Positions): Promise<void> {
  return writing([...IMPORT_STORES], async (tx) => {
    if (positions && positions.kind !== 'local') throw new Error('Solved positions must be east, north and up.');
    const site = await siteIn(tx, siteId);
    const fresh = new Map(positions && byDay(seriesWithin(seriesIn(FROM_THE_BASE, positions, false), period)));
    const baseline =
      baselineOf(site, ends) ?? (positions && fresh.size > 0 ? addBaseline(site, ends, positions) : undefined);
    if (!baseline) return;
    const range = IDBKeyRange.bound(
      [siteId, baseline.id, dayOf(period.startMs)],
      [siteId, baseline.id, dayOf(period.endMs - 1), []],
    );
    const keys = new Map(
      (await tx.objectStore('pieces').getAllKeys(range)).filter((key) => isSolved(key[3])).map((key) => [key[2], key]),
    );
    for (const day of new Set([...keys.keys(), ...fresh.keys()]))
      await replaceInDay(tx, siteId, baseline, { day, key: keys.get(day), fresh: fresh.get(day) }, period);
    if (fresh.size > 0) baseline.from ??= ends.from;
    else await tidyBaseline(tx, site, baseline.id);
    await tx.objectStore('sites').put(site);
  });
}

/** One day's solved vectors in mm, as they were solved, whichever source wins. */
export const readSolvedDay = async (siteId: string, baseline: Baseline, day: number): Promise<Series> =>
  (await readAsStored(siteId, baseline, periodOfDay(day))).solved;
