import { Random } from '../../src/core/simulation/random';
import { gpsFromWeek } from '../../src/core/basics/time';

/** 2014-04-01 00:00:00 GPS time. */
export const START_MS = gpsFromWeek(1786, 172_800);
export const HOUR = 3600;
export const DAY = 24 * HOUR;

/**
 * Epochs with white noise, as [second since START_MS, east, north, up in mm].
 * `move` gives the true displacement at a second, or null for an epoch that is missing.
 */
export function epochs({ from = 0, to = DAY, interval = 30, noiseMm = 2, seed = 1, move = () => [0, 0, 0] } = {}) {
  const random = new Random(seed);
  const rows = [];
  for (let i = 0, second = from; second < to; second = from + ++i * interval) {
    const [noise, truth] = [[random.normal(), random.normal(), random.normal()], move(second)];
    if (truth) rows.push([second, ...truth.map((mm, c) => mm + noiseMm * noise[c])]);
  }
  return rows;
}

export const stepAt = (at, sizeMm) => (second) => (second >= at ? sizeMm : [0, 0, 0]);

/** The plain CSV, around a baseline vector of `baseM`. */
export function plainCsv(rows, baseM = [100, 200, 3]) {
  const line = ([second, ...mm]) => {
    const total = 172_800 + second;
    return [
      1786 + Math.floor(total / 604_800),
      (total % 604_800).toFixed(1),
      ...mm.map((value, c) => (baseM[c] + value / 1000).toFixed(4)),
    ].join(',');
  };
  return `gps_week,gps_second,east_m,north_m,up_m\n${rows.map(line).join('\n')}\n`;
}

export const seriesOf = (rows) => ({
  timeMs: Float64Array.from(rows, ([second]) => START_MS + Math.round(second * 1000)),
  enuMm: [1, 2, 3].map((column) => Float64Array.from(rows, (row) => row[column])),
  quality: new Uint8Array(rows.length).fill(2),
});
