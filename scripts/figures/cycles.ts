/** Whether a daily cycle that nobody has named hides a step from slow solutions. */
import { DAY_MS, HOUR_MS, MINUTE_MS, gpsFromWeek } from '../../src/core/basics/time';
import { spanText } from '../../src/core/basics/words';
import { Quality, allocateSeries, type Series } from '../../src/core/model/series';
import { Random } from '../../src/core/simulation/random';
import { sum } from '../../src/core/statistics/moments';
import { verdictsAlone } from './alone';
import { printTable } from './stations';

const START_MS = gpsFromWeek(2000, 0);
const [CYCLE_MM, STEP_MM, TRIALS, STILL_DAYS] = [8, 8, 8, 60];

interface Cycling {
  intervalMs: number;
  days: number;
  seed: number;
  step?: { day: number; mm: number };
  /** On these the cycle stays away. */
  dullDays?: number[];
}

/** East swings as a sine, in white noise of 1 mm. */
export function cyclingSeries({ intervalMs, days, seed, step, dullDays = [] }: Cycling): Series {
  const random = new Random(seed);
  const series = allocateSeries((days * DAY_MS) / intervalMs);
  series.quality.fill(Quality.fixed);
  for (let i = 0; i < series.timeMs.length; i++) {
    const day = (i * intervalMs) / DAY_MS;
    series.timeMs[i] = START_MS + i * intervalMs;
    for (const column of series.enuMm) column[i] = random.normal();
    if (!dullDays.includes(Math.floor(day))) series.enuMm[0][i] += CYCLE_MM * Math.sin(2 * Math.PI * day);
    if (step && day >= step.day) series.enuMm[0][i] += step.mm;
  }
  return series;
}

export async function printCycles(): Promise<void> {
  const rows = [['A step within a daily cycle', 'Hours to red', 'Green afterwards (%)', 'False reds']];
  for (const intervalMs of [15 * MINUTE_MS, HOUR_MS, 4 * HOUR_MS]) {
    const [hours, green, falseReds]: number[][] = [[], [], []];
    for (let trial = 0; trial < TRIALS; trial++) {
      const step = { day: 15 + trial / TRIALS, mm: trial % 2 === 0 ? -STEP_MM : STEP_MM };
      const stepMs = START_MS + step.day * DAY_MS;
      const moved = await verdictsAlone(cyclingSeries({ intervalMs, days: 25, seed: trial + 1, step }));
      const after = moved.filter(({ startMs }) => startMs >= stepMs);
      hours.push(((after.find(({ lights }) => lights[0] === 'red')?.startMs ?? Infinity) - stepMs) / HOUR_MS);
      green.push(after.filter(({ lights }) => lights[0] === 'green').length / after.length);
      const still = await verdictsAlone(cyclingSeries({ intervalMs, days: STILL_DAYS, seed: TRIALS + trial + 1 }));
      const isRed = still.map(({ lights }) => lights[0] === 'red');
      falseReds.push(isRed.filter((red, i) => red && !isRed[i - 1]).length);
    }
    rows.push([
      `A solution every ${spanText(intervalMs)}`,
      hours.map((each) => each.toFixed(0)).join(', '),
      ((100 * sum(green)) / TRIALS).toFixed(1),
      `${sum(falseReds)} in ${TRIALS * STILL_DAYS} d`,
    ]);
  }
  printTable(rows);
}
