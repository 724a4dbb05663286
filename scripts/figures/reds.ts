/** Whether a red comes when it should, stays, and keeps away from a solution's habits. */
import { existsSync } from 'node:fs';
import { DAY_MS, HOUR_MS, formatMinute, gpsFromCalendar } from '../../src/core/basics/time';
import { withMovement } from '../../src/core/evaluation/source';
import type { Series } from '../../src/core/model/series';
import { shapeText } from '../../src/core/model/shapeWords';
import { lightOf, type Verdict } from '../../src/core/model/verdict';
import { structureOf } from '../../src/core/simulation/structure';
import { verdictsAlone } from './alone';
import { printTable, seriesOfFile } from './stations';
import { measuredOf } from './structures';

const BRIDGE_SEEDS = [1, 2, 3, 4];
/** The solution in ppp.csv.gz strays from the evening of 7 November until the small hours. */
export const PPP_EXCURSION = {
  startMs: gpsFromCalendar(Date.UTC(2018, 10, 7, 17)),
  endMs: gpsFromCalendar(Date.UTC(2018, 10, 8, 5)),
};
/** The cases, and when each steps 50 mm east. */
export const SLOW_CASES = {
  slow_5min: gpsFromCalendar(Date.UTC(2025, 2, 1, 23, 10)),
  slow_15min: gpsFromCalendar(Date.UTC(2025, 2, 3, 12)),
  slow_hourly: gpsFromCalendar(Date.UTC(2025, 2, 11)),
  slow_daily: gpsFromCalendar(Date.UTC(2025, 5, 9)),
};

const isRed = (verdict: Verdict): boolean => lightOf(verdict) === 'red';

export const stepped = (series: Series, afterMs: number, eastMm: number): Series =>
  withMovement(series, { onsetMs: series.timeMs[0] + afterMs, sizeMm: [eastMm, 0, 0], rampMs: 0 });

/** When the east light first turned red, as what, and how many blocks after that were not red. */
async function firstRed(name: string, series: Series): Promise<string[]> {
  const verdicts = await verdictsAlone(series);
  const first = verdicts.findIndex(({ lights }) => lights[0] === 'red');
  if (first < 0) return [name, 'never', '', ''];
  const day = (verdicts[first].startMs - series.timeMs[0]) / DAY_MS;
  const others = verdicts.slice(first).filter((verdict) => !isRed(verdict));
  return [name, day.toFixed(2), shapeText(verdicts[first]), `${others.length}`];
}

export async function printReds(dataDir: string): Promise<void> {
  const rows = [['Nothing expected', 'First red (day)', 'Named as', 'Later blocks that are not red']];
  for (const seed of BRIDGE_SEEDS) {
    const [series] = measuredOf(structureOf('bridge', { seed })).series;
    rows.push(await firstRed(`bridge, seed ${seed}: 6 mm on day 20.3`, stepped(series, 20.3 * DAY_MS, 6)));
  }
  if (!existsSync(dataDir)) return printTable(rows);
  const read = (path: string): Promise<Series> => seriesOfFile(`${dataDir}/${path}`);
  rows.push(await firstRed('bridge: 6 mm on day 20.3', await read('field/structures/bridge.csv.gz')));
  for (const path of ['fortnight/a4', 'fortnight/a5', 'wandering/w1'])
    rows.push(
      await firstRed(
        `${path}: 10 mm in the third hour`,
        stepped(await read(`field/${path}.csv.gz`), 2.5 * HOUR_MS, 10),
      ),
    );
  for (const [name, stepMs] of Object.entries(SLOW_CASES)) {
    const series = await read(`cases/${name}.csv`);
    rows.push(await firstRed(`${name}: 50 mm on day ${((stepMs - series.timeMs[0]) / DAY_MS).toFixed(2)}`, series));
  }
  printTable(rows);

  const reds = (await verdictsAlone(await read('real/long/ppp.csv.gz'))).filter(isRed).map(({ startMs }) => startMs);
  const outside = reds.filter((ms) => ms < PPP_EXCURSION.startMs || ms >= PPP_EXCURSION.endMs);
  printTable([
    ['Real PPP', 'First and last red block', 'Red blocks outside the excursion'],
    [
      'ppp',
      reds
        .filter((_, i) => i === 0 || i === reds.length - 1)
        .map(formatMinute)
        .join(' to '),
      outside.length,
    ],
  ]);
}
