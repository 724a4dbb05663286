import type { Site } from '../../core/model/site';
import { DAY_MS, HOUR_MS, MINUTE_MS, type Period } from '../../core/basics/time';
import { convertToRinex, fileStem, type OutputFile } from '../../formats/rinex/convert';
import type { RinexVersion } from '../../formats/rinex/text';
import { Clock } from '../../formats/ubx/clock';
import { Framer, joinBytes } from '../../formats/ubx/framer';
import { listRecordings, readRecording, recordedPeriods, stationOf, type Recording } from '../../store/recordings';
import { getSite } from '../../store/sites';
import { writeWhole } from '../wholeFile';
import { blobOf, zipped } from './packing';

export interface Selection {
  siteId: string;
  /** By default all stations, and all that they have recorded. */
  station?: string;
  startMs?: number;
  endMs?: number;
}

export interface RinexOptions {
  version: RinexVersion;
  intervalSeconds: number;
}

export interface Export {
  name: string;
  blob: Blob;
  warnings: string[];
}

/** Read beyond each end of a period, for whole ephemerides and the state of each lock. */
const MARGIN_MS = 2 * MINUTE_MS;

async function selected({ siteId, station, startMs = 0, endMs = Infinity }: Selection): Promise<Recording[]> {
  const recordings = (await listRecordings(siteId))
    .filter((each) => station === undefined || each.station === station)
    .map((each) => ({ ...each, startMs: Math.max(each.startMs, startMs), endMs: Math.min(each.endMs, endMs) }))
    .filter((each) => each.startMs < each.endMs);
  if (recordings.length === 0) throw new Error('Nothing was recorded in this period.');
  return recordings;
}

function rinexOf(
  site: Site,
  station: string,
  period: Period,
  options: RinexOptions,
): ReturnType<typeof convertToRinex> {
  async function* source(): AsyncGenerator<Uint8Array> {
    const widened = { startMs: period.startMs - MARGIN_MS, endMs: period.endMs + MARGIN_MS };
    for await (const { bytes } of readRecording(site.id, station, widened)) yield bytes;
  }
  return convertToRinex(source, {
    ...options,
    period,
    station: stationOf(site, station),
    simulated: site.simulated,
    createdAt: new Date(),
  });
}

/** A zip of observation and navigation files. A period of more than 24 hours gives a pair for each GPS day. */
export async function exportRinex(selection: Selection, options: RinexOptions): Promise<Export> {
  const site = await getSite(selection.siteId);
  const recordings = await selected(selection);
  const warnings = new Set<string>();
  let count = 0;
  async function* files(): AsyncGenerator<OutputFile> {
    for (const { station, ...whole } of recordings) {
      const periods = whole.endMs - whole.startMs > DAY_MS ? recordedPeriods(site.id, station, whole, DAY_MS) : [whole];
      for await (const period of periods) {
        const result = await rinexOf(site, station, period, options);
        for (const warning of result.warnings) warnings.add(warning);
        count += result.files.length;
        yield* result.files;
      }
    }
  }
  const blob = await blobOf(zipped(files()), 'application/zip');
  if (count === 0) throw new Error([...warnings].join(' ') || 'Nothing was recorded in this period.');
  return {
    name: `${fileStem(selection.station ?? site.name, recordings[0].startMs)}_rinex.zip`,
    blob,
    warnings: [...warnings],
  };
}

async function* rawBytes(siteId: string, { station, ...period }: Recording): AsyncGenerator<Uint8Array> {
  for await (const { startMs, endMs, bytes } of readRecording(siteId, station, period)) {
    if (startMs >= period.startMs && endMs <= period.endMs) {
      yield bytes;
      continue;
    }
    const clock = new Clock();
    const kept: Uint8Array[] = [];
    const framer = new Framer((frame) => {
      clock.read(frame);
      const timeMs = clock.nowMs ?? startMs;
      if (timeMs >= period.startMs && timeMs < period.endMs) kept.push(frame.bytes);
    });
    framer.push(bytes);
    framer.flush();
    yield joinBytes(kept);
  }
}

/** The bytes as they came: one `.ubx` file, or a zip of them for several stations. */
export async function exportUbx(selection: Selection): Promise<Export> {
  const { siteId } = selection;
  const recordings = await selected(selection);
  const files = recordings.map((each) => ({
    name: `${fileStem(each.station, each.startMs)}.ubx`,
    parts: rawBytes(siteId, each),
  }));
  if (files.length > 1) {
    const name = `${fileStem((await getSite(siteId)).name, recordings[0].startMs)}_ubx.zip`;
    return { name, blob: await blobOf(zipped(files), 'application/zip'), warnings: [] };
  }
  const blob = await blobOf(files[0].parts, 'application/octet-stream');
  if (blob.size === 0) throw new Error('Nothing was recorded in this period.');
  return { name: files[0].name, blob, warnings: [] };
}

/** Writes RINEX for each recorded hour. A file appears whole, and the observations come last. */
export async function writeHours(
  folder: FileSystemDirectoryHandle,
  siteId: string,
  { station, ...whole }: Recording,
  options: RinexOptions,
): Promise<string[]> {
  const site = await getSite(siteId);
  const names: string[] = [];
  for await (const hour of recordedPeriods(siteId, station, whole, HOUR_MS)) {
    for (const { name, parts } of (await rinexOf(site, station, hour, options)).files.toReversed()) {
      await writeWhole(folder, name, await blobOf(parts, 'text/plain'));
      names.push(name);
    }
  }
  return names;
}
