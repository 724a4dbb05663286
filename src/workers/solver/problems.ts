/** Why raw data gives no lights, or worse ones than it could: each with its cause and its cure. */
import { DAY_MS, dayOf, formatDate, formatMinute, formatPeriod, type Period } from '../../core/basics/time';
import { distance, norm, type Triple } from '../../core/basics/triple';
import { counted, namesText, whole } from '../../core/basics/words';
import { STATUSES, type Status } from '../../core/solver/solution';
import { sum } from '../../core/statistics/moments';
import { NEAR_M } from './basePlace';

/** Beyond this the atmosphere differs too much between the ends for millimetres. */
const LONGEST_M = 5000;
/** A change of surroundings is news until the map has had this long to learn them. */
const RELEARNING_DAYS = 3;

export interface SolvedBaseline {
  from: string;
  to: string;
  link: boolean;
  epochs: number;
  fixed: number;
  /** By day, the number of epochs per status. */
  days: Record<number, number[]>;
  /** The latest vector, fixed or not. */
  enuM?: Triple;
  latestStatus?: Status;
  lastFixedMs?: number;
  mapChangedMs?: number;
}

export interface SurveyFacts {
  base?: string;
  /** As used, and as the base's own data gives it. */
  baseEcefM?: Triple;
  locatedM?: Triple;
  stations: { name: string; period: Period; epochs: number; bytes: number; hours: number; hoursWithBase: number }[];
  orbitDays: number[];
  baselines: SolvedBaseline[];
}

export interface Problem {
  kind:
    | 'noBase'
    | 'baseMissing'
    | 'noRover'
    | 'noOrbits'
    | 'basePosition'
    | 'noCommonTime'
    | 'baseGaps'
    | 'tooFar'
    | 'neverFixed'
    | 'surroundings';
  /** An error means that stations have no lights. */
  level: 'error' | 'warning';
  stations: string[];
  text: string;
}

const noOrbits = (when: string, stations: string[], level: Problem['level']): Problem => ({
  kind: 'noOrbits',
  level,
  stations,
  text: `There are no orbits for ${when}, so that time is not solved. Add a RINEX navigation file of those days, such as the IGS’s broadcast file, or a u-blox log with RXM-SFRBX.`,
});

function problemsOfRovers({ base, stations, baselines }: SurveyFacts, ofBase: Period): Problem[] {
  const rovers = baselines.filter(({ link }) => !link);
  const problems: Problem[] = [];
  const add = (
    kind: Problem['kind'],
    level: Problem['level'],
    names: string[],
    text: (names: string) => string,
  ): void => {
    if (names.length > 0) problems.push({ kind, level, stations: names, text: text(namesText(names)) });
  };
  const endsOf = (which: (baseline: SolvedBaseline) => boolean): string[] => rovers.filter(which).map(({ to }) => to);
  const others = stations.filter(({ name }) => name !== base);
  const apart = others.filter(({ name }) => rovers.some(({ to, epochs }) => to === name && epochs === 0));
  add(
    'noCommonTime',
    'error',
    apart.map(({ name }) => name),
    (names) =>
      `No epoch of ${names} has one of the base ${base} at the same time: ${apart[0].name} runs from ${formatPeriod(apart[0].period)}, and the base from ${formatPeriod(ofBase)} GPS time. Add the base’s files of that time, logged on the same seconds.`,
  );
  // One hour may be on its way.
  const alone = others.filter((one) => !apart.includes(one) && one.hours - one.hoursWithBase > 1);
  add(
    'baseGaps',
    'warning',
    alone.map(({ name }) => name),
    (names) =>
      `The base ${base} has no data for ${counted(Math.max(...alone.map(({ hours, hoursWithBase }) => hours - hoursWithBase)), 'hour')} of ${names}, which are not solved. Add the base’s files of that time.`,
  );

  const lacking = (counts: number[]): boolean => counts[STATUSES.indexOf('noOrbits')] > Math.min(10, sum(counts) / 2);
  const daysWithout = ({ days }: SolvedBaseline): number[] =>
    Object.keys(days)
      .map(Number)
      .filter((day) => lacking(days[day]));
  const days = [...new Set(rovers.flatMap(daysWithout))].sort((a, b) => a - b);
  if (days.length > 0)
    problems.push(
      noOrbits(
        `all or part of ${namesText(
          days.map((day) => formatDate(day * DAY_MS)),
          4,
        )}`,
        endsOf((one) => daysWithout(one).length > 0),
        'warning',
      ),
    );

  const lengthOf = ({ enuM }: SolvedBaseline): number => (enuM ? norm(enuM) : 0);
  add(
    'tooFar',
    'warning',
    endsOf((one) => lengthOf(one) > LONGEST_M),
    (names) =>
      `The base ${base} is up to ${(Math.max(...rovers.map(lengthOf)) / 1000).toFixed(1)} km from ${names}. Beyond 5 km the atmosphere adds centimetres, and fixes become rare. Use a nearer base.`,
  );
  add(
    'neverFixed',
    'error',
    endsOf((one) => one.epochs > 0 && one.fixed === 0 && daysWithout(one).length === 0),
    (names) =>
      `No epoch of ${names} is fixed yet, so there is no light. One band takes some minutes; if it lasts, give the antenna a freer sky or a nearer base.`,
  );
  const changed = rovers.filter(
    ({ mapChangedMs, days: solved }) =>
      mapChangedMs !== undefined && !(dayOf(mapChangedMs) + RELEARNING_DAYS + 1 in solved),
  );
  add(
    'surroundings',
    'warning',
    changed.map(({ to }) => to),
    (names) =>
      `The multipath of ${names} changed around ${formatMinute(changed[0].mapChangedMs as number)} GPS time, as under snow or beside something new. Look at that antenna and at the base. The map is learning anew, and until then the positions scatter more.`,
  );
  return problems;
}

export function problemsOf(facts: SurveyFacts): Problem[] {
  const { base, baseEcefM, locatedM, stations } = facts;
  const names = stations.map(({ name }) => name);
  const only = (kind: Problem['kind'], text: string): Problem[] => [
    { kind, level: 'error', stations: names.filter((name) => name !== base), text },
  ];
  if (stations.length === 0) return [];
  if (base === undefined)
    return only(
      'noBase',
      `There is raw data of ${namesText(names)}. Say which station is the base, and the others are solved against it.`,
    );
  const ofBase = stations.find(({ name }) => name === base);
  if (!ofBase)
    return only(
      'baseMissing',
      `The base ${base} has no raw data; there is some of ${namesText(names)}. Add the base’s files, or choose another base.`,
    );
  if (stations.length === 1 && facts.baselines.length === 0)
    return only('noRover', `Only the base ${base} has raw data. Add a rover’s files of the same time.`);
  if (!locatedM || !baseEcefM)
    return [
      noOrbits(
        `${formatPeriod(ofBase.period)} GPS time`,
        names.filter((name) => name !== base),
        'error',
      ),
    ];
  const offM = distance(baseEcefM, locatedM);
  const text = `The coordinates given for the base ${base} lie ${whole(offM)} m from where its own measurements put it. Correct them, or leave them out.`;
  const misplaced: Problem[] =
    offM > 2 * NEAR_M ? [{ kind: 'basePosition', level: 'warning', stations: [base], text }] : [];
  return [...misplaced, ...problemsOfRovers(facts, ofBase.period)];
}
