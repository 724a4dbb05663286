/** A track is a baseline with all that is known of its epochs before reading them. */
import { cadenceOf, type Cadence } from '../core/engine/cadence';
import { fingerprint } from '../core/basics/fingerprint';
import {
  daysVisited,
  packVisits,
  unionOfVisits,
  visitsOf,
  type PackedVisits,
  type Visits,
} from '../core/model/presence';
import { intervalOf } from '../core/model/series';
import { blockMsOf, type Baseline, type Site } from '../core/model/site';
import { findTie, type Tie } from '../core/model/sources';
import { voidsOf } from '../core/model/frame';
import { spanOf, type Period } from '../core/basics/time';
import { putImport, readCatalogue, type Listed } from './catalogue';
import { database, keysUnder, writing } from './database';
import { settledResult } from './derived';
import { readAsStored, type Readable } from './epochs';
import { isSolved, seriesOfPieces } from './pieces';
import type { ImportRecord } from './schema';
import { Versions } from './versions';

export interface Track {
  baseline: Readable;
  /** From its first epoch to its last. */
  extent: Period;
  /** The days that hold epochs, ascending. */
  days: number[];
  hasFixed: boolean;
  ppp: boolean;
  cadence: Cadence;
  versions: Versions;
}

/** Version 1 noted no visits. They are read from the pieces once, and kept if the disk allows. */
async function fillInVisits(siteId: string, baseline: Baseline, records: ImportRecord[]): Promise<void> {
  const db = await database();
  const lacking = new Map(records.filter(({ visits }) => !visits).map((record) => [record.id, record]));
  const parts = new Map([...lacking.keys()].map((id): [string, PackedVisits[]] => [id, []]));
  for (const key of await db.getAllKeys('pieces', keysUnder(siteId, baseline.id))) {
    const record = lacking.get(key[3]);
    const piece = record && (await db.get('pieces', key));
    if (!record || !piece) continue;
    const { timeMs } = seriesOfPieces([piece], undefined, voidsOf(baseline.frame));
    parts.get(record.id)?.push(packVisits(visitsOf(timeMs)));
    record.intervalMs = intervalOf(timeMs) || record.intervalMs;
  }
  for (const [id, record] of lacking) record.visits = packVisits(unionOfVisits(parts.get(id) ?? []));
  await writing(['imports', 'changes'], async (tx) => {
    for (const record of lacking.values()) {
      const now = await tx.objectStore('imports').get([siteId, record.id]);
      if (now?.revision === record.revision && now.baselineId === baseline.id) await putImport(tx, record);
    }
  }).catch(() => undefined);
}

const visitsIn = (records: ImportRecord[]): Visits => unionOfVisits(records.flatMap(({ visits }) => visits ?? []));

async function tieOf(
  siteId: string,
  baseline: Baseline,
  records: ImportRecord[],
  versions: Versions,
): Promise<Tie | undefined> {
  const solved = records.filter(({ id }) => isSolved(id));
  if (solved.length === 0 || solved.length === records.length) return undefined;
  return settledResult(
    siteId,
    { kind: 'tie', name: baseline.id, day: 0, fingerprint: fingerprint([__NUMERICS__, baseline.swapped]) },
    (day) => versions.upTo(day),
    () =>
      findTie({ imported: visitsIn(records.filter(({ id }) => !isSolved(id))), solved: visitsIn(solved) }, (period) =>
        readAsStored(siteId, baseline, period),
      ),
  );
}

async function openTrack(site: Site, baseline: Baseline, imports: readonly Listed[]): Promise<Track | undefined> {
  const records = imports.map(({ record }) => record);
  if (records.some(({ visits }) => !visits)) await fillInVisits(site.id, baseline, records);
  const visits = visitsIn(records);
  if (visits.starts.length === 0) return undefined;
  const { id, frame, swapped, preferSolved } = baseline;
  const versions = Versions.of(imports);
  const tie = await tieOf(site.id, baseline, records, versions);
  const latest = records.reduce((last, record) => (record.endMs > last.endMs ? record : last));
  return {
    baseline: { id, frame, swapped, preferSolved, tie },
    extent: spanOf(records) as Period,
    days: daysVisited(visits),
    hasFixed: records.some(({ fixed }) => fixed > 0),
    ppp: latest.ppp ?? false,
    cadence: cadenceOf(visits, blockMsOf(site.settings), latest.intervalMs),
    versions: versions.withSolved(JSON.stringify([tie?.offsetMm, frame.origin, preferSolved])),
  };
}

/** By the ids of the baselines that have epochs. */
export async function openTracks(site: Site): Promise<Map<string, Track>> {
  const catalogue = await readCatalogue(site.id);
  const tracks = await Promise.all(
    site.baselines.map((baseline) => openTrack(site, baseline, catalogue.get(baseline.id) ?? [])),
  );
  return new Map(tracks.flatMap((track) => (track ? [[track.baseline.id, track]] : [])));
}
