/** What the view of baselines asks about one of them, and what it may do to the raw data. */
import { DAY_MS, daysOf, type Period } from '../../core/basics/time';
import { ensureStation } from '../../core/model/joining';
import { summariseMap, type MapSummary } from '../../core/solver/map/summary';
import { RESIDUAL_STEP_MM, addSky } from '../../core/solver/quality';
import { emptySkyResiduals, type SkyResiduals } from '../../core/solver/skyResiduals';
import { STATUSES } from '../../core/solver/solution';
import { deleteObservations, moveObservations } from '../../store/raw/observations';
import { RawRecords, markChanged, writingRaw } from '../../store/raw/records';
import { deleteRecording } from '../../store/recordings';
import { updateSite } from '../../store/sites';
import { discardBaseline } from './discard';
import type { SolvedEnds } from './plan';

/** Per step of the period. The means are NaN where there is no epoch. */
export interface BaselineQuality {
  startMs: number;
  stepMs: number;
  /** Per status, the number of epochs. */
  counts: Uint32Array[];
  satellites: Float32Array;
  slips: Uint32Array;
  residualMm: Float32Array;
  /** Of the whole period. */
  sky: SkyResiduals;
}

export async function baselineQuality(
  siteId: string,
  { from, to }: SolvedEnds,
  period: Period,
  stepMs: number,
): Promise<BaselineQuality> {
  const [records, steps] = [new RawRecords(siteId), Math.ceil((period.endMs - period.startMs) / stepMs)];
  const counts = STATUSES.map(() => new Uint32Array(steps));
  const [satellites, squares, slips] = [new Float32Array(steps), new Float32Array(steps), new Uint32Array(steps)];
  const [sky, wanted] = [emptySkyResiduals(), new Set(daysOf(period))];
  for (const day of await records.numbers('quality', from, to)) {
    const quality = wanted.has(day) && (await records.get('quality', from, to, day));
    if (!quality) continue;
    addSky(quality, day, period, sky);
    quality.msOfDay.forEach((msOfDay, i) => {
      const step = Math.floor((day * DAY_MS + msOfDay - period.startMs) / stepMs);
      if (step < 0 || step >= steps) return;
      counts[quality.status[i]][step]++;
      satellites[step] += quality.satellites[i];
      slips[step] += quality.slips[i];
      squares[step] += (RESIDUAL_STEP_MM * quality.residual[i]) ** 2;
    });
  }
  return {
    startMs: period.startMs,
    stepMs,
    counts,
    satellites: satellites.map((total, step) => total / counts.reduce((all, ofStatus) => all + ofStatus[step], 0)),
    slips,
    residualMm: squares.map((total, step) => Math.sqrt(total / counts[0][step])),
    sky,
  };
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
