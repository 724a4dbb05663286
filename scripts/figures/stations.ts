/** Stations held in memory, from position files or the simulator, for the commands that print the docs' figures. */
import { readFileSync } from 'node:fs';
import type { Subject } from '../../src/core/evaluation/dissertation';
import { centreOf, frameAround, seriesIn } from '../../src/core/model/frame';
import type { Positions } from '../../src/core/model/positions';
import { concatSeries, seriesWithin, type Series } from '../../src/core/model/series';
import type { Scenario } from '../../src/core/simulation/scenario';
import { simulateDay } from '../../src/core/simulation/simulate';
import { defaultSettings, type MethodName } from '../../src/core/model/site';
import { periodOfDay } from '../../src/core/basics/time';
import { readEntry } from '../../src/formats/intake/read';
import { unpack } from '../../src/formats/intake/unpack';

function seriesOf(parts: Positions[]): Series {
  const frame = frameAround(parts[0].kind, centreOf(parts[0]));
  return concatSeries(parts.map((positions) => seriesIn(frame, positions, !positions.fixed.includes(1))));
}

export async function seriesOfFile(path: string): Promise<Series> {
  for await (const entry of unpack(path, new Blob([readFileSync(path)]))) {
    if ('error' in entry) throw entry.error;
    const reading = await readEntry(entry, () => undefined);
    if (reading.kind === 'positions') return seriesOf([reading.positions]);
  }
  throw new Error(`${path} holds no positions that can be read without a question.`);
}

/** The antennas' series, and then the links'. */
export function simulatedSeries(scenario: Scenario): Series[] {
  const days = Array.from({ length: scenario.days }, (_, day) => simulateDay(scenario, day));
  return days[0].map((_, i) => seriesOf(days.map((baselines) => baselines[i].positions)));
}

/** Under `calibrated` several series are the stations of one point; under `spatial`, the rover, its neighbour and their link. */
export function subjectOf(method: MethodName, series: Series[]): Subject {
  const names = series.map((_, i) => `station ${i + 1}`);
  const isLink = (i: number): boolean => method === 'spatial' && i === 2;
  const inputs = names.map((name, i) => ({
    baselineId: name,
    name,
    station: isLink(i) ? undefined : name,
    sign: 1 as const,
  }));
  const { timeMs } = series[0];
  return {
    group: { inputs, outputs: method === 'calibrated' && series.length > 1 ? [...names, 'point'] : [names[0]] },
    sources: series.map((whole) => async (day) => seriesWithin(whole, periodOfDay(day))),
    settings: { ...defaultSettings(), method },
    period: { startMs: timeMs[0], endMs: timeMs[timeMs.length - 1] + 1 },
  };
}

export function printTable(rows: (string | number)[][]): void {
  const [header, ...body] = rows;
  console.log([header, header.map(() => '---'), ...body].map((row) => `| ${row.join(' | ')} |`).join('\n') + '\n');
}
