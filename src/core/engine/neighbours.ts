/** Method 2's default neighbour: the station that correlates best over the reference period. */
import { cellMeans, gridOver, type Grid } from '../model/grid';
import { concatSeries, usableEpochs } from '../model/series';
import { MAD_TO_SIGMA, median } from '../statistics/median';
import { clamp, correlation, mean } from '../statistics/moments';
import { DAY_MS, MINUTE_MS, daysOf, floorTo, type Period } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import type { DaySource } from './reference';

const CELL_MS = MINUTE_MS;
const LONGEST_MS = 7 * DAY_MS;

interface Profile {
  /** The rover and its station. */
  name: string;
  station: string;
  grid: Grid;
  cellsMm: Triple<Float64Array>;
}

/** Minute means, clipped at 3 s so that wrong fixes do not decide. */
async function profileOver(period: Period, source: DaySource): Promise<Pick<Profile, 'grid' | 'cellsMm'>> {
  const startMs = floorTo(period.startMs, CELL_MS);
  const span = { startMs, endMs: Math.min(period.endMs, startMs + LONGEST_MS) };
  const days = await Promise.all(daysOf(span).map(source));
  const { timeMs, enuMm } = concatSeries(days.map(usableEpochs));
  const grid = gridOver(span, CELL_MS);
  const cellsMm = triple((c) => {
    const cells = cellMeans(grid, timeMs, enuMm[c]);
    const centre = median(cells);
    const limit = 3 * MAD_TO_SIGMA * median(cells.map((value) => Math.abs(value - centre)));
    return cells.map((value) => clamp(value - centre, -limit, limit));
  });
  return { grid, cellsMm };
}

function likeness(a: Profile, b: Profile): number {
  const shift = (b.grid.startMs - a.grid.startMs) / CELL_MS;
  const [fromA, fromB] = [Math.max(0, shift), Math.max(0, -shift)];
  const length = Math.max(0, Math.min(a.grid.length - fromA, b.grid.length - fromB));
  return mean(
    COMPONENTS.map((c) =>
      correlation(a.cellsMm[c].subarray(fromA, fromA + length), b.cellsMm[c].subarray(fromB, fromB + length)),
    ),
  );
}

/** A station that shares no epochs with the reference period of any other still gets one, as it may later on. */
function bestNeighbours(profiles: readonly Profile[]): [rover: string, neighbour: string][] {
  return profiles.flatMap((own) => {
    const ranked = profiles
      .filter(({ station }) => station !== own.station)
      .map((other) => ({ name: other.name, score: likeness(own, other) || -1 }))
      .sort((a, b) => b.score - a.score);
    return ranked.slice(0, 1).map(({ name }): [string, string] => [own.name, name]);
  });
}

export interface Candidate extends Pick<Profile, 'name' | 'station'> {
  /** The time to compare over. */
  period: Period;
  source: DaySource;
  /** Slow solutions hold no multipath to share, so they neither get a neighbour nor serve as one. */
  slow: boolean;
}

/** Maps each rover to its neighbour, for the lights, the evaluation and the analysis alike. */
export async function chooseNeighbours(candidates: readonly Candidate[]): Promise<Map<string, string>> {
  const profiles: Profile[] = [];
  for (const { name, station, period, source, slow } of candidates)
    if (!slow) profiles.push({ name, station, ...(await profileOver(period, source)) });
  return new Map(bestNeighbours(profiles));
}

/** A study of some time compares its stations over the first day of it. */
export const firstDayOf = ({ startMs, endMs }: Period): Period => ({
  startMs,
  endMs: Math.min(endMs, startMs + DAY_MS),
});
