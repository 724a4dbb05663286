/** The position files of the first walk-through: a quay wall, solved every hour for four weeks, a file per week. */
import { strToU8, zipSync } from 'fflate';
import { DAY_MS, HOUR_MS, formatDate, gpsFromCalendar } from '../../src/core/basics/time';
import { triple } from '../../src/core/basics/triple';
import { Quality } from '../../src/core/model/series';
import { simulateStructure, structureOf } from '../../src/core/simulation/structure';
import { posHeader, posRows } from '../../src/formats/export/positionsPos';

const START_MS = gpsFromCalendar(Date.UTC(2025, 5, 2));
const WEEKS = 4;
const HOURS_PER_WEEK = 168;

export function exampleZip(): Uint8Array {
  const { baselines } = simulateStructure(
    structureOf('slope', {
      startMs: START_MS,
      days: 7 * WEEKS,
      intervalSeconds: 3600,
      // No gain, so no usual movement.
      antennas: [0, 1, 2, 3].map((i) => ({ name: `quay${'ABCD'[i]}`, x: 30 * i, y: 4 * i, gain: 0 })),
      movements: [
        { kind: 'step', antennas: ['quayC'], startMs: START_MS + 22 * DAY_MS + 9 * HOUR_MS, sizeMm: [1, -12, -4] },
      ],
    }),
  );
  const files: Record<string, Uint8Array> = {};
  for (const { ends, positions } of baselines)
    for (let week = 0; week < WEEKS; week++) {
      const ofWeek = (column: Float64Array): Float64Array =>
        column.slice(week * HOURS_PER_WEEK, (week + 1) * HOURS_PER_WEEK);
      const series = {
        timeMs: ofWeek(positions.timeMs),
        enuMm: triple((c) => ofWeek(positions.coordinates[c]).map((metres) => 1000 * metres)),
        quality: new Uint8Array(HOURS_PER_WEEK).fill(Quality.fixed),
      };
      const text = posHeader({ from: 'base', to: ends.to, simulated: true }) + posRows(series, () => 0);
      files[`base-${ends.to}_${formatDate(series.timeMs[0])}.pos`] = strToU8(text);
    }
  // A fixed date, so that the same files make the same zip.
  return zipSync(files, { level: 9, mtime: '2025-06-30T12:00:00' });
}
