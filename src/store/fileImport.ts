/** Joins a file's epochs to a site: all of them or none, and never to a station that they do not seem to belong to. */
import { InputError } from '../core/basics/errors';
import { fitsFrame } from '../core/model/frame';
import { nameKey, namedBaseline, renameStation, similarBaselines } from '../core/model/joining';
import type { Positions } from '../core/model/positions';
import type { Baseline, Ends, Site } from '../core/model/site';
import { baselineName, isLink } from '../core/model/stations';
import { DAY_MS, formatDate, spanOf, type Period } from '../core/basics/time';
import { distance } from '../core/basics/triple';
import { quoted } from '../core/basics/words';
import { MOST_GAP_DAYS, MOST_GAP_YEARS, MOST_SPAN_DAYS, MOST_SPAN_YEARS } from '../formats/limits';
import { newId, writing, type Writing } from './database';
import { endsForFile, type FileNaming } from './fileEnds';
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
import { importsIn } from './recentImports';
import type { ImportRecord } from './schema';
import { siteIn } from './sites';

/** How far a file may lie from its station's nearest import in time, before it is questioned. */
const NEAR_M = { fixed: 2, unfixed: 100 };

export interface PositionFile extends FileNaming {
  name: string;
  /** The stations that the other files of its batch end at. */
  rovers?: string[];
  positions: Positions;
  format: string;
  assumptions: string[];
  warnings: string[];
  /** It is read again whenever it has grown, and stays one import. */
  growing?: boolean;
}

export interface Doubt {
  station: string;
  cause: string;
  /** False where the coordinates are of another kind. */
  canJoin: boolean;
  suggestedName: string;
}

export type Placement = { kind: 'join' } | { kind: 'station'; ends: Ends };

/** `station` is left out for a link. `period` is that of the file's epochs. */
type Joined = { baseline: string; station?: string; period: Period };

export type ImportOutcome =
  | (Joined & { kind: 'stored'; record: ImportRecord })
  | (Joined & { kind: 'unchanged'; conflicts: number })
  | { kind: 'doubt'; doubt: Doubt };

export const periodOf = ({ timeMs }: Positions): Period => ({
  startMs: timeMs[0],
  endMs: timeMs[timeMs.length - 1] + 1,
});

/** Why the epochs do not seem to be of this baseline, if they do not. */
function doubtAbout(
  baseline: Baseline,
  imports: ImportRecord[],
  positions: Positions,
): Pick<Doubt, 'cause' | 'canJoin'> | undefined {
  if (!fitsFrame(baseline.frame, positions.kind)) {
    const kinds = ['geographic or ECEF', 'east, north and up'];
    const [stored, offered] = baseline.frame.kind === 'earth' ? kinds : kinds.toReversed();
    return { cause: `Its coordinates are ${offered}, but the station’s are ${stored}.`, canJoin: false };
  }
  const { startMs } = periodOf(positions);
  let nearest: ImportRecord | undefined;
  for (const record of imports) {
    const isNearer = !nearest || Math.abs(record.startMs - startMs) < Math.abs(nearest.startMs - startMs);
    if (record.baselineId === baseline.id && isNearer) nearest = record;
  }
  if (!nearest) return undefined;
  const centreMm = centreIn(baseline, positions);
  const distanceM = distance(centreMm, nearest.centreMm) / 1000;
  const limitM = nearest.fixed > 0 && positions.fixed.includes(1) ? NEAR_M.fixed : NEAR_M.unfixed;
  return distanceM > limitM
    ? { cause: `It lies ${distanceM.toFixed(1)} m from the station’s other data.`, canJoin: true }
    : undefined;
}

function checkSpan({ name, positions }: PositionFile, imports: ImportRecord[]): void {
  const own = periodOf(positions);
  const { startMs, endMs } = spanOf([own, ...imports]) as Period;
  const isApart = (other: Period): boolean =>
    Math.max(other.startMs - own.endMs, own.startMs - other.endMs) > MOST_GAP_DAYS * DAY_MS;
  const isLong = endMs - startMs > MOST_SPAN_DAYS * DAY_MS;
  if (!isLong && !(imports.length > 0 && imports.every(isApart))) return;
  const limit = isLong ? `spans at most ${MOST_SPAN_YEARS}` : `pauses for at most ${MOST_GAP_YEARS}`;
  const cause = `it begins on ${formatDate(own.startMs)}, so the site would run from ${formatDate(startMs)} to ${formatDate(endMs)}. A site ${limit} years: check the file’s dates, or add it to a new site.`;
  throw new InputError(name, cause);
}

function freeName(site: Site, { ends, fullEnds }: PositionFile): string {
  let name = fullEnds.to;
  for (let copy = 2; site.baselines.some(({ to }) => nameKey(to) === nameKey(name)); copy++)
    name = `${ends.to} ${copy}`;
  return name;
}

const isPpp = ({ format }: { format: string }): boolean => format.includes('PPP');

function warningsFor(file: PositionFile, conflicts: number, others: ImportRecord[]): string[] {
  const { warnings, positions } = file;
  // Only the first file of the other kind is warned of.
  const mixes = others.length > 0 && others.every((other) => isPpp(other) !== isPpp(file));
  return [
    ...warnings,
    ...(mixes ? ['The station now has both PPP and other solutions. An offset between the two shows as a step.'] : []),
    ...(positions.fixed.includes(1)
      ? []
      : ['No epoch is fixed. They may be wrong by decimetres, and are used only while the station has no fixed ones.']),
    ...(conflicts > 0
      ? [`${conflicts} epochs differ from those already stored for the same times, which are kept.`]
      : []),
  ];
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
  if (known) await adoptFrame(tx, site, known, positions);
  let series = known && fitsFrame(known.frame, positions.kind) ? seriesFor(known, positions) : undefined;
  let { added, conflicts } =
    known && series ? await compareWithStored(tx, site.id, known, series) : { added: 1, conflicts: 0 };

  // Files of the same times with other values are of different baselines, unless their names say otherwise.
  if (known && !placement && conflicts > positions.timeMs.length / 2) {
    const knownId = known.id;
    const fullNames = [
      ...new Set(imports.filter(({ baselineId }) => baselineId === knownId).map(({ fullName }) => fullName)),
    ];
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
    period: periodOf(positions),
  };
  if (added === 0) return { ...joined, kind: 'unchanged', conflicts };
  if (!named) baseline.from ??= ends.from;
  const earlier = file.growing && imports.find((record) => record.name === name && record.baselineId === baseline.id);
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
  );
  await tx.objectStore('sites').put(site);
  return { ...joined, kind: 'stored', record };
}

/** The stations of one file, in one transaction. `placement` is the user's answer to a doubt. */
export function importStations(siteId: string, files: PositionFile[], placement?: Placement): Promise<ImportOutcome[]> {
  return writing([...IMPORT_STORES], async (tx) => {
    const site = await siteIn(tx, siteId);
    const imports = await importsIn(tx, siteId, !files[0]?.growing);
    // Our own solutions are vectors in a frame of their own, and say nothing about where a file should lie.
    const ofFiles = imports.filter(({ id }) => !isSolved(id));
    const outcomes: ImportOutcome[] = [];
    for (const file of files) {
      checkSpan(file, imports);
      const ends = placement?.kind === 'station' ? placement.ends : endsForFile(site, imports, file);
      outcomes.push(await join(tx, site, ofFiles, file, ends, placement));
    }
    return outcomes;
  });
}

export const importPositions = async (
  siteId: string,
  file: PositionFile,
  placement?: Placement,
): Promise<ImportOutcome> => (await importStations(siteId, [file], placement))[0];
