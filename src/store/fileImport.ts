/** Joins a file's epochs to a site: all of them or none, and never to a station that they do not seem to belong to. */
import { fitsFrame } from '../core/model/frame';
import { nameKey, namedBaseline, renameStation, similarBaselines } from '../core/model/joining';
import type { Baseline, Ends, Site } from '../core/model/site';
import { baselineName, isLink } from '../core/model/stations';
import { overlaps, type Period } from '../core/basics/time';
import { quoted } from '../core/basics/words';
import { catalogueIn } from './catalogue';
import { newId, writing, type Writing } from './database';
import { checkSpan, doubtAbout, periodOf, warningsFor, type Doubt, type PositionFile } from './fileChecks';
import { endsForFile } from './fileEnds';
import {
  IMPORT_STORES,
  addBaseline,
  adoptFrame,
  centreIn,
  compareWithStored,
  seriesFor,
  writeImport,
} from './importWriter';
import { isSolved } from './pieces';
import type { ImportRecord } from './schema';
import { siteIn } from './sites';
import { together } from './together';

export { periodOf, type PositionFile };

export type Placement = { kind: 'join' } | { kind: 'station'; ends: Ends };

/** `station` is left out for a link. `period` is that of the file's epochs. */
type Joined = { baseline: string; station?: string; period: Period };

export type ImportOutcome =
  | (Joined & { kind: 'stored'; record: ImportRecord })
  | (Joined & { kind: 'unchanged'; conflicts: number })
  | { kind: 'doubt'; doubt: Doubt };

function freeName(site: Site, { ends, fullEnds }: PositionFile): string {
  let name = fullEnds.to;
  for (let copy = 2; site.baselines.some(({ to }) => nameKey(to) === nameKey(name)); copy++)
    name = `${ends.to} ${copy}`;
  return name;
}

/** The number that was taken off its files' names turns out to be part of the station's name. */
function restoreNumber(site: Site, baseline: Baseline, [name, ...others]: string[]): void {
  if (others.length > 0 || site.stations.some((station) => station.name === name)) return;
  renameStation(site, baseline.to, name);
  baseline.aliases = [];
}

async function join(
  tx: Writing,
  site: Site,
  imports: ImportRecord[],
  file: PositionFile,
  ends: Ends,
  placement?: Placement,
): Promise<ImportOutcome> {
  const { name, positions, format, assumptions, fullEnds } = file;
  const named = namedBaseline(site, ends);
  const similar = similarBaselines(site, ends, file.rovers);
  let known =
    named ??
    similar.find((candidate) => !doubtAbout(candidate, imports, positions)) ??
    (ends.from === null ? similar.at(0) : undefined);
  const ofKnown = imports.filter(({ baselineId }) => baselineId === known?.id);
  if (known && ofKnown.length === 0) await adoptFrame(tx, site, known, positions);
  const period = periodOf(positions);
  const meets = ofKnown.some((record) => overlaps(record, period));
  let series = known && fitsFrame(known.frame, positions.kind) ? seriesFor(known, positions) : undefined;
  let { added, conflicts } =
    known && series && meets ? await compareWithStored(tx, site.id, known, series) : { added: 1, conflicts: 0 };

  // Files of the same times with other values are of different baselines, unless their names say otherwise.
  if (known && !placement && conflicts > positions.timeMs.length / 2) {
    const fullNames = [...new Set(ofKnown.map(({ fullName }) => fullName))];
    const isRespelt = ends.to !== file.ends.to && nameKey(ends.to) === nameKey(file.ends.to);
    if (isRespelt) {
      const cause = `Its name is spelt ${quoted(file.ends.to)}, and it has other positions for the same times.`;
      return {
        kind: 'doubt',
        doubt: { cause, canJoin: true, station: baselineName(known), suggestedName: freeName(site, file) },
      };
    }
    if (
      nameKey(ends.to).startsWith(nameKey(file.ends.to)) &&
      ends.to !== fullEnds.to &&
      !fullNames.includes(fullEnds.to)
    ) {
      restoreNumber(site, known, fullNames);
      return join(tx, site, imports, file, fullEnds);
    }
    if (!named) [known, series, added, conflicts] = [undefined, undefined, 1, 0];
  }
  const doubt = known && doubtAbout(known, imports, positions);
  if (known && doubt && !(placement?.kind === 'join' && doubt.canJoin)) {
    return { kind: 'doubt', doubt: { ...doubt, station: baselineName(known), suggestedName: freeName(site, file) } };
  }

  const baseline = known ?? addBaseline(site, ends, positions);
  const joined = {
    baseline: baselineName(baseline),
    station: isLink(site, baseline) ? undefined : baseline.to,
    period,
  };
  if (added === 0) return { ...joined, kind: 'unchanged', conflicts };
  if (!named) baseline.from ??= ends.from;
  const earlier =
    file.growing && imports.findLast((record) => record.name === name && record.baselineId === baseline.id);
  const source = {
    id: earlier ? earlier.id : newId(),
    name,
    format,
    assumptions,
    warnings: warningsFor(
      file,
      conflicts,
      imports.filter(({ baselineId }) => baselineId === baseline.id),
    ),
    fullName: fullEnds.to,
    ...(positions.ppp && { ppp: true }),
  };
  const record = await writeImport(
    tx,
    site.id,
    baseline.id,
    source,
    series ?? seriesFor(baseline, positions),
    centreIn(baseline, positions),
    earlier || undefined,
  );
  return { ...joined, kind: 'stored', record };
}

interface Delivery {
  siteId: string;
  files: PositionFile[];
  placement?: Placement;
}

/** A site and its imports, as a transaction has left them so far. */
interface Holdings {
  site: Site;
  imports: ImportRecord[];
}

async function holdingsIn(tx: Writing, siteId: string): Promise<Holdings> {
  const [site, catalogue] = await Promise.all([siteIn(tx, siteId), catalogueIn(tx, siteId)]);
  return { site, imports: [...catalogue.values()].flatMap((listed) => listed.map(({ record }) => record)) };
}

async function deliver(tx: Writing, holdings: Holdings, { files, placement }: Delivery): Promise<ImportOutcome[]> {
  const site = structuredClone(holdings.site);
  const { imports } = holdings;
  for (const file of files) checkSpan(file, imports);
  // Our own solutions are vectors in a frame of their own, and say nothing about where a file should lie.
  const ofFiles = imports.filter(({ id }) => !isSolved(id));
  const outcomes: ImportOutcome[] = [];
  for (const file of files) {
    const ends = placement?.kind === 'station' ? placement.ends : endsForFile(site, imports, file);
    const outcome = await join(tx, site, ofFiles, file, ends, placement);
    outcomes.push(outcome);
    if (outcome.kind === 'stored') for (const list of [imports, ofFiles]) list.push(outcome.record);
  }
  if (outcomes.some(({ kind }) => kind === 'stored') && JSON.stringify(site) !== JSON.stringify(holdings.site))
    await tx.objectStore('sites').put((holdings.site = site));
  return outcomes;
}

const deliverTogether = together((deliveries: Delivery[]) =>
  writing([...IMPORT_STORES], async (tx) => {
    const sites = new Map<string, Holdings>();
    for (const { siteId } of deliveries) if (!sites.has(siteId)) sites.set(siteId, await holdingsIn(tx, siteId));
    const outcomes: ImportOutcome[][] = [];
    for (const delivery of deliveries)
      outcomes.push(await deliver(tx, sites.get(delivery.siteId) as Holdings, delivery));
    return outcomes;
  }),
);

/** The stations of one file: all or none. `placement` is the user's answer to a doubt. */
export const importStations = (
  siteId: string,
  files: PositionFile[],
  placement?: Placement,
): Promise<ImportOutcome[]> => deliverTogether({ siteId, files, placement });

export const importPositions = async (
  siteId: string,
  file: PositionFile,
  placement?: Placement,
): Promise<ImportOutcome> => (await importStations(siteId, [file], placement))[0];
