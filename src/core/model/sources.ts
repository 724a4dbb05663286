/** A baseline may have two sources: imported positions, and our own solution. They become one series here. */
import { mergeTwo } from './merge';
import { commonVisits, daysVisited, minuteOf, type Visits } from './presence';
import { Quality, concatSeries, lowerBound, selectEpochs, seriesWithin, usableEpochs, type Series } from './series';
import { median } from '../statistics/median';
import { DAY_MS, MINUTE_MS, dayOf, periodOfDay, type Period } from '../basics/time';
import { triple, type Triple } from '../basics/triple';

/** Half a day of pairs averages multipath out of the offset; slow data stops at the number of days instead. */
const ENOUGH_PAIRS = 720;
const MOST_DAYS = 30;

/** How our solution is brought onto the imported positions, from which it differs by antenna models and frames. */
export interface Tie {
  /** To be added to solved positions. */
  offsetMm: Triple;
  /** `ends`: they share no usable time, so their nearest days were set equal, and movement between those is not seen. */
  by: 'overlap' | 'ends' | 'nothing';
  /** The time that was compared, or with `ends` the time in which movement is not seen. */
  period: Period;
}

export interface Sources<Value = Series> {
  imported: Value;
  solved: Value;
}

/** In place. */
export function shiftSeries(series: Series, byMm: Triple): Series {
  series.enuMm.forEach((column, c) => {
    const mm = byMm[c];
    for (let i = 0; i < column.length; i++) column[i] += mm;
  });
  return series;
}

/** The winner keeps every minute in which it has an epoch, so that two solutions of different rates never interleave. */
export function joinSources(winner: Series, loser: Series): Series {
  if (winner.timeMs.length === 0) return loser;
  if (loser.timeMs.length === 0) return winner;
  const taken = new Set<number>();
  // A file without one fixed epoch would put out the other's lights, and give none of its own.
  for (let i = 0; i < winner.timeMs.length; i++)
    if (winner.quality[i] !== Quality.unfixed) taken.add(minuteOf(winner.timeMs[i]));
  const free = loser.quality.map((_, i) => Number(!taken.has(minuteOf(loser.timeMs[i]))));
  return mergeTwo(winner, selectEpochs(loser, free)).series;
}

const centreOf = ({ enuMm }: Series): Triple => triple((c) => median(enuMm[c]));

const apart = (imported: Series, solved: Series): Triple => {
  const [a, b] = [centreOf(imported), centreOf(solved)];
  return triple((c) => a[c] - b[c]);
};

type Reader = (period: Period) => Promise<Sources>;

async function tieByOverlap(visits: Sources<Visits>, read: Reader): Promise<{ tie?: Tie; lastDayNeeded: number }> {
  const pairs: { minute: number; apartMm: Triple }[] = [];
  let [days, lastDayNeeded] = [0, Infinity];
  for (const day of daysVisited(commonVisits(visits.imported, visits.solved))) {
    const sources = await read(periodOfDay(day));
    const [imported, solved] = [usableEpochs(sources.imported), usableEpochs(sources.solved)];
    const before = pairs.length;
    for (const minute of new Set(imported.timeMs.map(minuteOf))) {
      const period = { startMs: minute * MINUTE_MS, endMs: (minute + 1) * MINUTE_MS };
      const ours = seriesWithin(solved, period);
      if (ours.timeMs.length > 0) pairs.push({ minute, apartMm: apart(seriesWithin(imported, period), ours) });
    }
    if (pairs.length > before) days++;
    if (pairs.length < ENOUGH_PAIRS && days < MOST_DAYS) continue;
    lastDayNeeded = day;
    break;
  }
  if (pairs.length === 0) return { lastDayNeeded };
  const offsetMm = triple((c) => median(pairs.map(({ apartMm }) => apartMm[c])));
  const period = { startMs: pairs[0].minute * MINUTE_MS, endMs: (pairs[pairs.length - 1].minute + 1) * MINUTE_MS };
  return { tie: { offsetMm, by: 'overlap', period }, lastDayNeeded };
}

/** A source's usable epochs of the 24 hours nearest to one end of `days`, which lead away from that end. */
async function nearestDay(days: number[], source: keyof Sources, read: Reader): Promise<Series | undefined> {
  for (const [index, day] of days.entries()) {
    const near = usableEpochs((await read(periodOfDay(day)))[source]);
    if (near.timeMs.length === 0) continue;
    const next = days[index + 1];
    if (Math.abs(next - day) !== 1) return near;
    const far = usableEpochs((await read(periodOfDay(next)))[source]);
    const startMs = next > day ? near.timeMs[0] : near.timeMs[near.timeMs.length - 1] + 1 - DAY_MS;
    return seriesWithin(concatSeries(next > day ? [near, far] : [far, near]), { startMs, endMs: startMs + DAY_MS });
  }
  return undefined;
}

async function tieByEnds(visits: Sources<Visits>, read: Reader): Promise<Tie> {
  const solvedLater = visits.solved.starts[0] >= visits.imported.starts[0];
  const [earlier, later] = solvedLater ? (['imported', 'solved'] as const) : (['solved', 'imported'] as const);
  const after = await nearestDay(daysVisited(visits[later]), later, read);
  const days = daysVisited(visits[earlier]);
  const upTo = Math.max(1, lowerBound(days, dayOf(after?.timeMs[0] ?? 0) + 1));
  const before = await nearestDay(days.slice(0, upTo).reverse(), earlier, read);
  if (!after || !before) return { offsetMm: [0, 0, 0], by: 'nothing', period: { startMs: 0, endMs: 0 } };
  const endsMs = [before.timeMs[before.timeMs.length - 1], after.timeMs[0]];
  return {
    offsetMm: solvedLater ? apart(before, after) : apart(after, before),
    by: 'ends',
    period: { startMs: Math.min(...endsMs), endMs: Math.max(...endsMs) },
  };
}

/** `read` gives both sources as they are stored. Epochs after `lastDayNeeded` cannot change the result. */
export async function findTie(visits: Sources<Visits>, read: Reader): Promise<{ value: Tie; lastDayNeeded: number }> {
  const { tie, lastDayNeeded } = await tieByOverlap(visits, read);
  return { value: tie ?? (await tieByEnds(visits, read)), lastDayNeeded };
}
