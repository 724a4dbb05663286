/** The list of imports, live epochs, and undoing or moving an import. */
import { fitsFrame, placeOf, seriesIn } from '../core/model/frame';
import { namedBaseline, similarBaselines } from '../core/model/joining';
import type { Positions } from '../core/model/positions';
import { Quality, seriesWithin } from '../core/model/series';
import type { Baseline, Ends, Site } from '../core/model/site';
import { baselineName } from '../core/model/stations';
import { HOUR_MS, floorTo, formatMinute } from '../core/basics/time';
import { triple } from '../core/basics/triple';
import { deleteImport } from './catalogue';
import { database, keysUnder, writing, type Writing } from './database';
import { IMPORT_STORES, addBaseline, adoptFrame, centreIn, seriesFor, tidyBaseline, writeImport } from './importWriter';
import { isSolved, seriesOfPieces } from './pieces';
import type { ImportRecord, PieceKey } from './schema';
import { siteIn } from './sites';

export const listImports = async (siteId: string): Promise<ImportRecord[]> =>
  (await database()).getAll('imports', keysUnder(siteId));

function baselineFor(site: Site, ends: Ends, positions: Positions, known = namedBaseline(site, ends)): Baseline {
  if (known && !fitsFrame(known.frame, positions.kind))
    throw new Error(`The stored coordinates of ${baselineName(known)} are of another kind.`);
  return known ?? addBaseline(site, ends, positions);
}

/** Stores live epochs, as one import per hour. Epochs that are not fixed are kept, and never used. */
export function appendEpochs(siteId: string, ends: Ends, positions: Positions, source: string): Promise<void> {
  return writing([...IMPORT_STORES], async (tx) => {
    if (positions.timeMs.length === 0) return;
    const site = await siteIn(tx, siteId);
    const known = namedBaseline(site, ends) ?? (ends.from === null ? similarBaselines(site, ends)[0] : undefined);
    if (known) await adoptFrame(tx, site, known, positions);
    const baseline = baselineFor(site, ends, positions, known);
    const series = seriesIn(baseline.frame, positions, false);
    for (const startMs of new Set(series.timeMs.map((timeMs) => floorTo(timeMs, HOUR_MS)))) {
      const name = `${source}, ${formatMinute(startMs)}`;
      // The tilde sorts after the ids of files, so a processed file wins over live epochs of the same time.
      const hour = {
        id: `~${baseline.id} ${name}`,
        name,
        format: 'live',
        fullName: ends.to,
        assumptions: [],
        warnings: [],
      };
      await writeImport(
        tx,
        siteId,
        baseline.id,
        hour,
        seriesWithin(series, { startMs, endMs: startMs + HOUR_MS }),
        centreIn(baseline, positions),
        await tx.objectStore('imports').get([siteId, hour.id]),
      );
    }
    await tx.objectStore('sites').put(site);
  });
}

async function pieceKeysOf(tx: Writing, { siteId, baselineId, id }: ImportRecord): Promise<PieceKey[]> {
  return (await tx.objectStore('pieces').getAllKeys(keysUnder(siteId, baselineId))).filter((key) => key[3] === id);
}

async function remove(tx: Writing, site: Site, record: ImportRecord): Promise<void> {
  for (const key of await pieceKeysOf(tx, record)) await tx.objectStore('pieces').delete(key);
  await deleteImport(tx, record);
  await tidyBaseline(tx, site, record.baselineId);
}

export function undoImports(siteId: string, ids: readonly string[]): Promise<void> {
  return writing([...IMPORT_STORES], async (tx) => {
    const site = await siteIn(tx, siteId);
    for (const id of ids) {
      const record = await tx.objectStore('imports').get([siteId, id]);
      if (record) await remove(tx, site, record);
    }
    await tx.objectStore('sites').put(site);
  });
}

/** Gives an import to another baseline, which is made if it is new. */
export function moveImport(siteId: string, id: string, ends: Ends): Promise<void> {
  return writing([...IMPORT_STORES], async (tx) => {
    const site = await siteIn(tx, siteId);
    const record = await tx.objectStore('imports').get([siteId, id]);
    const from = site.baselines.find((baseline) => baseline.id === record?.baselineId);
    const known = site.baselines.find((baseline) => baseline.to === ends.to && baseline.from === ends.from);
    if (!record || !from || known === from) return;
    if (isSolved(id))
      throw new Error('Solved positions belong to their raw data, and cannot be given to another station.');
    const pieces = await Promise.all((await pieceKeysOf(tx, record)).map((key) => tx.objectStore('pieces').get(key)));
    const series = seriesOfPieces(pieces.filter((piece) => piece !== undefined));
    const { timeMs, enuMm, quality } = series;
    const coordinates = triple(() => new Float64Array(timeMs.length));
    for (let i = 0; i < timeMs.length; i++) {
      placeOf(
        from.frame,
        triple((c) => enuMm[c][i]),
      ).forEach((value, c) => (coordinates[c][i] = value));
    }
    const kind = from.frame.kind === 'earth' ? 'geographic' : from.frame.kind;
    const positions: Positions = {
      kind,
      timeMs,
      coordinates,
      fixed: quality.map((value) => Number(value === Quality.fixed)),
    };
    from.aliases = from.aliases?.filter((alias) => alias.to !== ends.to || alias.from !== ends.from);
    if (known) await adoptFrame(tx, site, known, positions);
    const to = baselineFor(site, ends, positions, known);
    await remove(tx, site, record);
    await writeImport(
      tx,
      siteId,
      to.id,
      record,
      { ...series, enuMm: seriesFor(to, positions).enuMm },
      centreIn(to, positions),
    );
    await tx.objectStore('sites').put(site);
  });
}
