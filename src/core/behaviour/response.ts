/** The terms with which one influence enters the model: a bank of lags, and a curve at the lag that matters most. */
import { DAY_MS, MINUTE_MS } from '../basics/time';
import type { Readings } from '../model/influence';
import { intervalOf, lowerBound } from '../model/series';
import { clamp, mean, standardDeviation } from '../statistics/moments';
import { AT_ONCE, lagged, type Lag, type Moment } from './lags';

const SHORTEST_LAG_MS = 15 * MINUTE_MS;
const LONGEST_LAG_MS = 130 * DAY_MS;
/** Lags are tried in steps of √2. Every third makes a bank whose sums can imitate those in between. */
const BANK_STRIDE = 3;
/** Of the natural spline, over the learnt range. It is straight beyond them, where a polynomial would run away. */
const KNOTS = [0, 0.25, 0.5, 0.75, 1];
/** Further outside than this share of the range, only the mean slope is trusted, and not the slope at the end. */
const CURVE_REACH = 0.5;
const CURVE_TERMS = KNOTS.length - 2;
/** The last terms of an influence stand for the time before its first reading. */
export const START_TERMS = 2;
/** An influence that is zero this often, and never negative, is an amount such as rain. */
const LEAST_DRY_SHARE = 0.4;

export interface Response {
  name: string;
  /** The usual time between readings; NaN where the learnt blocks had none. */
  intervalMs: number;
  /** The lag that explains most by itself. */
  main: Lag;
  bank: Lag[];
  /** Per lag of the bank: what is taken off, and what the rest is divided by. */
  centres: number[];
  units: number[];
  /** The range that was learnt, at the main lag. */
  least: number;
  most: number;
}

export const isLearnt = ({ bank }: Response): boolean => bank.length > 0;

export const termsOfResponse = (response: Response): number =>
  isLearnt(response) ? response.bank.length + 1 + CURVE_TERMS + START_TERMS : 0;

/** The usual time between the latest readings. */
export function readingIntervalMs({ timeMs }: Readings, knownMs: number): number {
  return intervalOf(timeMs.subarray(0, lowerBound(timeMs, knownMs)).subarray(-1000));
}

/** From the longest down. */
export function lagTimesMs(intervalMs: number, longestMs: number): number[] {
  const steps = Math.floor(2 * Math.log2(Math.min(LONGEST_LAG_MS, longestMs) / SHORTEST_LAG_MS));
  return Array.from({ length: Math.max(0, steps + 1) }, (_, k) => SHORTEST_LAG_MS * 2 ** ((steps - k) / 2)).filter(
    (ms) => ms >= intervalMs / 2,
  );
}

export const unlearntResponse = (name: string): Response => ({
  name,
  intervalMs: NaN,
  main: AT_ONCE,
  bank: [],
  centres: [],
  units: [],
  least: NaN,
  most: NaN,
});

/** `moments` are those of the learnt blocks that had a reading. A sum grows steadily, so it needs a trend beside it. */
export function responseOver(
  name: string,
  moments: readonly Moment[],
  main: Lag,
  { intervalMs, longestMs, trend }: { intervalMs: number; longestMs: number; trend: boolean },
): Response {
  const valuesAt = (lag: Lag): Float64Array => new Float64Array(moments.map((moment) => lagged(moment, lag)));
  const now = valuesAt(AT_ONCE);
  const isAmount =
    now.every((value) => value >= 0) && now.filter((value) => value === 0).length >= LEAST_DRY_SHARE * now.length;
  const bank: Lag[] = [
    AT_ONCE,
    ...lagTimesMs(intervalMs, longestMs)
      .filter((_, k) => k % BANK_STRIDE === 0)
      .map((ms): Lag => ({ kind: 'smoothed', ms })),
  ];
  if (isAmount && trend) bank.push({ kind: 'summed', ms: 0 });
  const columns = bank.map((lag) => (lag === AT_ONCE ? now : valuesAt(lag)));
  // Of equal readings, rounding leaves a tiny s instead of none.
  const unit = now.some((value) => value !== now[0]) ? standardDeviation(now) : 1;
  const sorted = valuesAt(main).sort();
  // A few wild readings must not stretch the range.
  const trimmed = Math.floor(sorted.length / 400);
  return {
    name,
    intervalMs,
    main,
    bank,
    centres: columns.map(mean),
    units: columns.map((column) => (isAmount ? standardDeviation(column) || unit : unit)),
    least: sorted[trimmed],
    most: sorted[sorted.length - 1 - trimmed],
  };
}

const cubeBeyond = (place: number, knot: number): number => (place > knot ? (place - knot) ** 3 : 0);

const splinePiece = (place: number, knot: number): number =>
  (cubeBeyond(place, knot) - cubeBeyond(place, 1)) / (1 - knot);

/** Where the influence stands at its main lag: 0 and 1 are the ends of the learnt range. */
export const placeOf = ({ main, least, most }: Response, moment: Moment): number =>
  (lagged(moment, main) - least) / (most - least || 1);

/** Writes its terms from `at` on. Before the first reading they are 0, as for an influence at its mean. */
export function fillResponse(response: Response, moment: Moment | undefined, row: Float64Array, at: number): void {
  const { bank, centres, units } = response;
  if (!isLearnt(response)) return;
  const known = moment !== undefined && moment.index >= 0;
  for (let k = 0; k < bank.length; k++) row[at++] = known ? (lagged(moment, bank[k]) - centres[k]) / units[k] : 0;
  const place = known ? placeOf(response, moment) : 0.5;
  // The factors give these terms about the same spread as the others.
  row[at++] = 3 * (place - 0.5);
  const near = clamp(place, -CURVE_REACH, 1 + CURVE_REACH);
  const last = splinePiece(near, KNOTS[CURVE_TERMS]);
  for (let k = 0; k < CURVE_TERMS; k++) row[at++] = 3 * (splinePiece(near, KNOTS[k]) - last);
  // What the influence did before its first reading is not known, and still acts for a lag or two.
  const { kind, ms } = response.main;
  const fading = known && kind === 'smoothed' ? Math.exp((moment.readings.timeMs[0] - moment.timeMs) / (2 * ms)) : 0;
  row[at++] = fading;
  row[at] = fading * fading;
}
