/** How each epoch of a baseline was solved, kept by the day for the view of baselines. */
import { DAY_MS, HOUR_MS, type Period } from '../basics/time';
import { lowerBound } from '../model/series';
import { SKY_CELLS, emptySkyResiduals, type SkyResiduals } from './skyResiduals';
import { STATUSES, type Epochs } from './solution';

export const RESIDUAL_STEP_MM = 0.2;

export interface SolvedDay {
  msOfDay: Uint32Array;
  /** An index into STATUSES. */
  status: Uint8Array;
  satellites: Uint8Array;
  slips: Uint8Array;
  /** In RESIDUAL_STEP_MM; 0 for a float epoch. */
  residual: Uint8Array;
  /** By the hour of the day, for each cell that a satellite crossed: the cell, its count, its squares and its slips. */
  sky: Record<number, Uint32Array>;
}

export const emptySolvedDay = (): SolvedDay => ({
  msOfDay: new Uint32Array(),
  status: new Uint8Array(),
  satellites: new Uint8Array(),
  slips: new Uint8Array(),
  residual: new Uint8Array(),
  sky: {},
});

/** Puts the epochs that fall on `day` in place of those it had from their first to their last. */
export function withEpochs(quality: SolvedDay, day: number, epochs: Epochs): SolvedDay {
  const [from, to] = [day, day + 1].map((edge) => lowerBound(epochs.timeMs, edge * DAY_MS));
  if (from === to) return quality;
  const msOfDay = epochs.timeMs.slice(from, to).map((timeMs) => timeMs - day * DAY_MS);
  const [before, after] = [msOfDay[0], msOfDay[to - from - 1] + 1].map((ms) => lowerBound(quality.msOfDay, ms));
  const length = before + to - from + quality.msOfDay.length - after;
  const spliced = <Column extends Uint8Array | Uint32Array>(
    column: Column,
    old: Column,
    fresh: ArrayLike<number>,
  ): Column => {
    column.set(old.subarray(0, before));
    column.set(fresh, before);
    column.set(old.subarray(after), before + fresh.length);
    return column;
  };
  const bytes = (old: Uint8Array, fresh: ArrayLike<number>): Uint8Array =>
    spliced<Uint8Array>(new Uint8Array(length), old, fresh);
  const steps = epochs.residualMm.slice(from, to).map((mm) => Math.min(255, Math.round(mm / RESIDUAL_STEP_MM)));
  return {
    msOfDay: spliced<Uint32Array>(new Uint32Array(length), quality.msOfDay, msOfDay),
    status: bytes(quality.status, epochs.status.subarray(from, to)),
    satellites: bytes(quality.satellites, epochs.satellites.subarray(from, to)),
    slips: bytes(quality.slips, epochs.slips.subarray(from, to)),
    residual: bytes(quality.residual, steps),
    sky: quality.sky,
  };
}

/** Per status, the number of epochs. */
export function countStatuses({ status }: SolvedDay): number[] {
  const counts = STATUSES.map(() => 0);
  for (let i = 0; i < status.length; i++) counts[status[i]]++;
  return counts;
}

export function packSky(parts: readonly SkyResiduals[]): Uint32Array {
  const packed: number[] = [];
  for (const { count, squaresMm2, slips } of parts)
    for (let cell = 0; cell < SKY_CELLS; cell++)
      if (count[cell] > 0 || slips[cell] > 0) packed.push(cell, count[cell], Math.round(squaresMm2[cell]), slips[cell]);
  return Uint32Array.from(packed);
}

/** Adds the hours of a day that touch `period`. */
export function addSky(quality: SolvedDay, day: number, period: Period, sums = emptySkyResiduals()): SkyResiduals {
  for (const [hour, packed] of Object.entries(quality.sky)) {
    const startMs = day * DAY_MS + Number(hour) * HOUR_MS;
    for (let at = 0; at < packed.length && startMs + HOUR_MS > period.startMs && startMs < period.endMs; at += 4) {
      sums.count[packed[at]] += packed[at + 1];
      sums.squaresMm2[packed[at]] += packed[at + 2];
      sums.slips[packed[at]] += packed[at + 3];
    }
  }
  return sums;
}
