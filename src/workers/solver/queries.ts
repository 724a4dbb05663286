/** What the view of baselines asks about one of them, and what it may do to the raw data. */
import { DAY_MS, SECOND_MS, overlaps, periodOfDay, type Period } from '../../core/basics/time';
import { ensureStation } from '../../core/model/joining';
import { intervalOf } from '../../core/model/series';
import { summariseMap, type MapSummary } from '../../core/solver/map/summary';
import { RESIDUAL_STEP_MM, addSky, emptySolvedDay } from '../../core/solver/quality';
import { HistoryBuilder, type History } from '../../core/solver/review/history';
import { deleteObservations, moveObservations } from '../../store/raw/observations';
import { RawRecords, markChanged, writingRaw } from '../../store/raw/records';
import { deleteRecording } from '../../store/recordings';
import { updateSite } from '../../store/sites';
import { discardBaseline } from './discard';
import type { SolvedEnds } from './plan';

/** From a baseline's first epoch to just past its last. */
export async function solvedSpanOf(siteId: string, { from, to }: SolvedEnds): Promise<Period | undefined> {
  const records = new RawRecords(siteId);
  const days = await records.numbers('quality', from, to);
  const timesMs: number[] = [];
  for (const day of [...days.slice(0, 1), ...days.slice(-1)]) {
    const { msOfDay } = (await records.get('quality', from, to, day)) ?? emptySolvedDay();
    if (msOfDay.length > 0) timesMs.push(day * DAY_MS + msOfDay[0], day * DAY_MS + msOfDay[msOfDay.length - 1]);
  }
  return timesMs.length > 0 ? { startMs: Math.min(...timesMs), endMs: Math.max(...timesMs) + SECOND_MS } : undefined;
}

/** A day at a time. Undefined for a period without a solved day. */
export async function historyOf(
  siteId: string,
  { from, to }: SolvedEnds,
  period: Period,
): Promise<History | undefined> {
  const records = new RawRecords(siteId);
  let builder: HistoryBuilder | undefined;
  for (const day of await records.numbers('quality', from, to)) {
    const quality = overlaps(periodOfDay(day), period) && (await records.get('quality', from, to, day));
    if (!quality) continue;
    const timeMs = new Float64Array(quality.msOfDay).map((ms) => day * DAY_MS + ms);
    const residualMm = new Float32Array(quality.residual).map((steps) => steps * RESIDUAL_STEP_MM);
    builder ??= new HistoryBuilder(period, intervalOf(timeMs));
    builder.add({ ...quality, timeMs, residualMm }, addSky(quality, day, period));
  }
  return builder?.finish();
}

/** As it stood when the last hour began. Undefined after a restore, until the baseline has been solved again. */
export async function mapOf(siteId: string, { from, to }: SolvedEnds): Promise<MapSummary | undefined> {
  const records = new RawRecords(siteId);
  const hour = (await records.get('progress', from, to))?.checkpoints.at(-1)?.hour;
  const checkpoint = hour === undefined ? undefined : await records.get('checkpoint', from, to, hour);
  return checkpoint && summariseMap(checkpoint.state.map);
}

export const solveAgain = (siteId: string): Promise<void> =>
  writingRaw(siteId, (records) => markChanged(records, -Infinity));

/** Observations and recordings alike. Solved positions stay. */
export async function deleteRaw(siteId: string, station: string, beforeMs = Infinity): Promise<void> {
  await deleteRecording(siteId, station, beforeMs);
  await deleteObservations(siteId, station, beforeMs);
}

/** For files whose name gave the wrong station. What was solved under that name goes, and is solved under the new one. */
export async function moveRaw(siteId: string, from: string, to: string): Promise<void> {
  const records = new RawRecords(siteId);
  const hours = (await records.get('station', from))?.hours.map(({ hour }) => hour) ?? [];
  await moveObservations(siteId, from, to);
  for (const ends of await records.list('progress'))
    if (ends.from === from || ends.to === from) await discardBaseline(siteId, { from: ends.from, to: ends.to }, hours);
  await updateSite(siteId, (site) => {
    ensureStation(site, to);
    if (site.solver?.base === from) site.solver.base = to;
    const used = site.baselines.some((baseline) => baseline.to === from || baseline.from === from);
    site.stations = site.stations.filter((station) => station.name !== from || used || Object.keys(station).length > 1);
  });
}
