/** What the station and the report show of a row's expected behaviour. It is plain data of a bounded size. */
import { DAY_MS, type Period } from '../basics/time';
import { COMPONENTS, triple, type Component, type Triple } from '../basics/triple';
import type { Expectation } from '../model/expectation';
import type { Influences } from '../model/influence';
import { Flag, hasFlag, type Verdict } from '../model/verdict';
import { median } from '../statistics/median';
import { mean, standardDeviation, sum } from '../statistics/moments';
import type { Behaviour } from './behaviour';
import type { Lag } from './lags';
import { isLearnt } from './response';
import { sharesOf, trendOf, type Share } from './shares';

const BUCKETS = 500;
const MOST_POINTS = 1000;
const CURVE_POINTS = 16;
/** Points this many usual steps apart are not joined. */
const GAP_STEPS = 8;

/** One component over time: of each bucket the blocks that depart most either way, so that a spike survives. */
export interface Course {
  timeMs: number[];
  measuredMm: number[];
  expectedMm: number[];
  departureMm: number[];
  /** The half-width of the band in which one block's departure is unremarkable. */
  bandMm: number[];
}

/** Displacement against one influence, with the other parts taken off. */
export interface Scatter {
  /** Ascending. */
  readings: number[];
  measuredMm: Triple<number[]>;
  curve: { readings: number[]; mm: Triple<number[]> };
}

export interface PartAccount {
  kind: Share['kind'];
  /** Of an influence: its name, and if it had readings to learn from, what was learnt. */
  name?: string;
  learnt?: { lag: Lag; least: number; most: number; mmPerUnit: Triple; scatter: Scatter };
  /** At the account's `timeMs`. */
  mm: Triple<number[]>;
  /** From its lowest to its highest. */
  rangeMm: Triple;
  /** Its variance over that of all parts and the departure. */
  share: Triple;
}

export interface BehaviourAccount {
  name: string;
  /** For a point: the station whose model the parts are of. */
  station: string;
  expect: Expectation;
  learning: { beganMs: number; endedMs: number | null; learntDays: number; learnDays: number };
  /** Of the last block that was tested. */
  flags: number;
  /** When the test was wider for an influence. */
  widened: Period[];
  /** The component that is expected to move most. */
  main: Component;
  /** Whether a component has been red. */
  red: Triple<boolean>;
  courses: Triple<Course>;
  timeMs: number[];
  parts: PartAccount[];
  trendMmPerDay: Triple;
  departure: { rmsMm: Triple; rangeMm: Triple; share: Triple };
}

type Timed = Verdict & Period;

const departureOf = ({ meanMm, expectedMm }: Verdict, c: Component): number => meanMm[c] - expectedMm[c];

const rangeOf = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);

function courseOf(verdicts: readonly Timed[], c: Component): Course {
  const size = Math.ceil(verdicts.length / BUCKETS);
  const picked: Timed[] = [];
  for (let from = 0; from < verdicts.length; from += size) {
    const bucket = verdicts.slice(from, from + size).sort((a, b) => departureOf(a, c) - departureOf(b, c));
    picked.push(...[...new Set([bucket[0], bucket[bucket.length - 1]])].sort((a, b) => a.startMs - b.startMs));
  }
  const stepMs = size * median(verdicts.slice(1, 1000).map(({ startMs }, i) => startMs - verdicts[i].startMs));
  const course: Course = { timeMs: [], measuredMm: [], expectedMm: [], departureMm: [], bandMm: [] };
  picked.forEach((verdict, i) => {
    const { timeMs, ...columns } = course;
    if (i > 0 && verdict.startMs - picked[i - 1].startMs > GAP_STEPS * stepMs) {
      timeMs.push(picked[i - 1].endMs);
      for (const column of Object.values(columns)) column.push(NaN);
    }
    timeMs.push(verdict.startMs);
    course.measuredMm.push(verdict.meanMm[c]);
    course.expectedMm.push(verdict.expectedMm[c]);
    course.departureMm.push(departureOf(verdict, c));
    course.bandMm.push(verdict.bandMm[c]);
  });
  return course;
}

/** One from each stretch, at a place that changes, so as not to fall in step with a cycle. */
function evenlyPicked<T>(items: readonly T[], most: number): T[] {
  const size = items.length / most;
  if (size <= 1) return [...items];
  return Array.from(
    { length: most },
    (_, k) => items[Math.floor(Math.floor(k * size) + ((k * Math.SQRT2) % 1) * Math.floor(size))],
  );
}

function scatterOf({ readings = [], mm }: Share, verdicts: readonly Timed[]): Scatter {
  const order = readings
    .flatMap((value, i) => (Number.isNaN(value) ? [] : [i]))
    .sort((a, b) => readings[a] - readings[b]);
  const [least, width] = [readings[order[0]], readings[order[order.length - 1]] - readings[order[0]]];
  const bins = Array.from({ length: CURVE_POINTS }, (_, bin) =>
    order.filter((i) => Math.min(CURVE_POINTS - 1, Math.floor((CURVE_POINTS * (readings[i] - least)) / width)) === bin),
  ).filter(({ length }) => length > 0);
  const binned = (values: readonly number[]): number[] => bins.map((bin) => mean(bin.map((i) => values[i])));
  return {
    readings: order.map((i) => readings[i]),
    measuredMm: triple((c) => order.map((i) => mm[c][i] + departureOf(verdicts[i], c))),
    curve: { readings: binned(readings), mm: triple((c) => binned(mm[c])) },
  };
}

function slopeOf({ readings = [], mm }: Share, c: Component): number {
  const known = readings.flatMap((value, i) => (Number.isNaN(value) ? [] : [{ value, mm: mm[c][i] }]));
  const centre = mean(known.map(({ value }) => value));
  return (
    sum(known.map(({ value, mm }) => (value - centre) * mm)) / sum(known.map(({ value }) => (value - centre) ** 2))
  );
}

function widenedPeriods(verdicts: readonly Timed[]): Period[] {
  const periods: Period[] = [];
  const joinMs = (verdicts[verdicts.length - 1].endMs - verdicts[0].startMs) / BUCKETS;
  for (const verdict of verdicts) {
    if (!hasFlag(verdict, Flag.influenceMissing | Flag.influenceOutOfRange)) continue;
    const last = periods.at(-1);
    if (last && verdict.startMs - last.endMs <= joinMs) last.endMs = verdict.endMs;
    else periods.push({ startMs: verdict.startMs, endMs: verdict.endMs });
  }
  return periods;
}

/** The parts are those of the latest model, also for earlier blocks. Undefined where no block had an expected value. */
export function accountOf(
  names: Pick<BehaviourAccount, 'name' | 'station'>,
  { model, expect, beganMs, endedMs, learntMs, learnMs }: Behaviour,
  all: readonly Timed[],
  influences: Influences,
): BehaviourAccount | undefined {
  const verdicts = all.filter((verdict) => Number.isFinite(departureOf(verdict, 0)));
  if (!model || verdicts.length < 2) return undefined;
  const some = evenlyPicked(verdicts, MOST_POINTS);
  const times = some.map(({ startMs, endMs }) => ({ timeMs: (startMs + endMs) / 2, knownMs: endMs }));
  const shares = sharesOf(model, influences, times);
  const departuresMm = triple((c) => some.map((verdict) => departureOf(verdict, c)));
  const rmsMm = triple((c) => Math.sqrt(mean(verdicts.map((verdict) => departureOf(verdict, c) ** 2))));
  const variances = shares.map(({ mm }) => triple((c) => standardDeviation(mm[c]) ** 2));
  const explained = triple((c) => sum(variances.map((variance) => variance[c])));
  const shareOf = (variance: Triple): Triple => triple((c) => variance[c] / (explained[c] + rmsMm[c] ** 2));
  const courses = triple((c) => courseOf(verdicts, c));
  return {
    ...names,
    expect,
    learning: { beganMs, endedMs, learntDays: Math.min(learntMs, learnMs) / DAY_MS, learnDays: learnMs / DAY_MS },
    flags: verdicts[verdicts.length - 1].flags,
    widened: widenedPeriods(verdicts),
    main: COMPONENTS.reduce((best, c) => (explained[c] > explained[best] ? c : best)),
    red: triple((c) => verdicts.some(({ lights }) => lights[c] === 'red')),
    courses,
    timeMs: times.map(({ timeMs }) => timeMs),
    parts: shares.map((share, k) => {
      const { kind, response, mm } = share;
      const learnt =
        response && isLearnt(response)
          ? {
              lag: response.main,
              least: response.least,
              most: response.most,
              mmPerUnit: triple((c) => slopeOf(share, c)),
              scatter: scatterOf(share, some),
            }
          : undefined;
      const rangeMm = triple((c) => rangeOf(mm[c]));
      return { kind, name: response?.name, learnt, mm, rangeMm, share: shareOf(variances[k]) };
    }),
    trendMmPerDay: trendOf(model).mmPerDay,
    departure: {
      rmsMm,
      rangeMm: triple((c) => rangeOf(departuresMm[c])),
      share: shareOf(triple((c) => rmsMm[c] ** 2)),
    },
  };
}
