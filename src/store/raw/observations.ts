/** A station's measurements, by the hour. */
import { groupBy } from '../../core/basics/groups';
import { HOUR_MS, spanOf, type Period } from '../../core/basics/time';
import type { Observations } from '../../core/gnss/observations';
import { joinObservations } from '../../core/gnss/observationsBuilder';
import { lowerBound } from '../../core/model/series';
import type { Site } from '../../core/model/site';
import { epochTimeOf } from '../../core/solver/model/receiverEpochs';
import { packObservations, unpackObservations, type PackedObservations } from '../../formats/raw/packed';
import { stationOf } from '../recordings';
import { RawRecords, markChanged, writingRaw, type RawHour, type RawStation, type SetupFrom } from './records';

export interface Added extends Period {
  epochs: number;
  /** Those that were not stored before. */
  fresh: number;
  /** Those whose time was stored before, with the codes of another receiver. */
  conflicts: number;
}

type Hour = Period & { hour: number; raw: RawHour };

const hourOf = (stampMs: number): number => Math.floor(epochTimeOf(stampMs) / HOUR_MS);

/** The setup in force at a period's start, and its changes. */
const setupsWithin = (setups: readonly SetupFrom[], { startMs, endMs }: Period): SetupFrom[] => [
  { fromMs: startMs, setup: (setups.findLast(({ fromMs }) => fromMs <= startMs) ?? setups[0]).setup },
  ...setups.filter(({ fromMs }) => fromMs > startMs && fromMs < endMs),
];

function byHour(observations: Observations, setups: readonly SetupFrom[], fromMs: number): Hour[] {
  const { timeMs } = observations;
  const hours: Hour[] = [];
  for (let from = lowerBound(timeMs, fromMs), to = from; from < timeMs.length; from = to) {
    const hour = hourOf(timeMs[from]);
    while (to < timeMs.length && hourOf(timeMs[to]) === hour) to++;
    const period = { startMs: timeMs[from], endMs: timeMs[to - 1] + 1 };
    hours.push({
      ...period,
      hour,
      raw: { ...packObservations(observations, from, to), setups: setupsWithin(setups, period) },
    });
  }
  return hours;
}

const sameBytes = (a: PackedObservations, b: PackedObservations): boolean =>
  a.bytes.length === b.bytes.length && a.bytes.every((byte, i) => byte === b.bytes[i]);

/** Codes of one signal and stamp differ by less than this between two conversions of one log. */
const SAME_CODE_M = 1;
/** Stamps that differ by less are two clocks' readings of one epoch. */
const SAME_EPOCH_MS = 20;

function conflictsOf(old: Observations, fresh: Observations): number {
  const nameOf = ({ tracks, track }: Observations, m: number): string =>
    tracks[track[m]].satellite + tracks[track[m]].signal;
  return fresh.timeMs.filter((timeMs, epoch) => {
    const [at, m] = [lowerBound(old.timeMs, timeMs), fresh.first[epoch]];
    if (old.timeMs[at] !== timeMs)
      return [at - 1, at].some((near) => Math.abs(old.timeMs[near] - timeMs) < SAME_EPOCH_MS);
    for (let k = old.first[at]; k < old.first[at + 1]; k++)
      if (nameOf(old, k) === nameOf(fresh, m)) return Math.abs(old.codeM[k] - fresh.codeM[m]) > SAME_CODE_M;
    return false;
  }).length;
}

/** Of two setups for one time the later wins, so that a file with a corrected header mends the first. */
function mergedSetups(old: readonly SetupFrom[], fresh: readonly SetupFrom[]): SetupFrom[] {
  const all = [...new Map([...old, ...fresh].map((one) => [one.fromMs, one])).values()].sort(
    (a, b) => a.fromMs - b.fromMs,
  );
  return all.filter(({ setup }, k) => k === 0 || JSON.stringify(setup) !== JSON.stringify(all[k - 1].setup));
}

function mergedHours(old: RawHour, fresh: RawHour): { raw: RawHour; conflicts: number } {
  const parts = [unpackObservations(old), unpackObservations(fresh)];
  const conflicts = conflictsOf(parts[0], parts[1]);
  const setups = conflicts > 0 ? old.setups : mergedSetups(old.setups, fresh.setups);
  return { raw: conflicts > 0 ? old : { ...packObservations(joinObservations(parts)), setups }, conflicts };
}

async function addHours(records: RawRecords, site: Site, name: string, hours: Hour[]): Promise<Added> {
  const known = new Map((await records.get('station', name))?.hours.map((one) => [one.hour, one]));
  const added = { ...(spanOf(hours) as Period), epochs: 0, fresh: 0, conflicts: 0 };
  const writes: Promise<unknown>[] = [];
  let changedHour = Infinity;
  for (const { hour, raw: fresh, ...period } of hours) {
    const listed = known.get(hour);
    const old = listed && (await records.get('hour', name, hour));
    const { raw, conflicts } = old ? mergedHours(old, fresh) : { raw: fresh, conflicts: 0 };
    added.epochs += fresh.epochs;
    added.conflicts += conflicts;
    if (old && sameBytes(old, raw) && JSON.stringify(old.setups) === JSON.stringify(raw.setups)) continue;
    added.fresh += raw.epochs - (old?.epochs ?? 0);
    changedHour = Math.min(changedHour, hour);
    known.set(hour, {
      ...(spanOf([period, listed ?? period]) as Period),
      hour,
      epochs: raw.epochs,
      bytes: raw.bytes.length,
    });
    writes.push(records.put('hour', [name, hour], raw));
  }
  if (writes.length === 0) return added;
  writes.push(records.put('station', [name], { name, hours: [...known.values()].sort((a, b) => a.hour - b.hour) }));
  await Promise.all([...writes, markChanged(records, changedHour * HOUR_MS, stationOf(site, name).name)]);
  return added;
}

/** Stores the epochs from `fromMs` on, all or none. Undefined if there are none. `setups` is in order of time. */
export async function storeObservations(
  siteId: string,
  name: string,
  observations: Observations,
  setups: readonly SetupFrom[],
  fromMs = 0,
): Promise<Added | undefined> {
  const hours = byHour(observations, setups, fromMs);
  return hours.length > 0 ? writingRaw(siteId, (records, site) => addHours(records, site, name, hours)) : undefined;
}

/** By the stations' present names. One that was renamed may have data under several. */
export async function rawStationsOf(records: RawRecords, site: Site): Promise<Map<string, RawStation[]>> {
  return groupBy(await records.list('station'), ({ name }) => stationOf(site, name).name);
}

export const hoursOf = (parts: readonly RawStation[] = []): number[] =>
  [...new Set(parts.flatMap(({ hours }) => hours.map(({ hour }) => hour)))].sort((a, b) => a - b);

export async function readHour(
  siteId: string,
  parts: readonly RawStation[],
  hour: number,
): Promise<RawHour | undefined> {
  const found = await Promise.all(parts.map(({ name }) => new RawRecords(siteId).get('hour', name, hour)));
  return found.reduce((old, fresh) => (old && fresh ? mergedHours(old, fresh).raw : (old ?? fresh)));
}

/** Deletes the whole hours before a time. Solved positions stay. */
export function deleteObservations(siteId: string, station: string, beforeMs: number): Promise<void> {
  return writingRaw(siteId, async (records, site) => {
    for (const { name, hours } of (await rawStationsOf(records, site)).get(stationOf(site, station).name) ?? []) {
      const kept = hours.filter(({ hour }) => (hour + 1) * HOUR_MS > beforeMs);
      await Promise.all(
        hours.slice(0, hours.length - kept.length).map(({ hour }) => records.delete('hour', name, hour)),
      );
      await (kept.length > 0 ? records.put('station', [name], { name, hours: kept }) : records.delete('station', name));
    }
  });
}

/** Gives all of a station's measurements to another. Refused where that one has another receiver's for the same time. */
export function moveObservations(siteId: string, from: string, to: string): Promise<void> {
  return writingRaw(siteId, async (records, site) => {
    for (const { name, hours } of (await rawStationsOf(records, site)).get(from) ?? []) {
      if (name === to) continue;
      for (const { hour, startMs, endMs } of hours) {
        const raw = (await records.get('hour', name, hour)) as RawHour;
        if ((await addHours(records, site, to, [{ hour, startMs, endMs, raw }])).conflicts > 0)
          throw new Error(`${to} has the measurements of another receiver for the same time. Nothing was changed.`);
      }
      await Promise.all([records.delete('hour', name), records.delete('station', name)]);
    }
  });
}
