/** Receivers that have just been connected lack orbits and a fix for some minutes, which is no fault. */
import { MINUTE_MS } from '../../core/basics/time';
import type { Problem } from '../../workers/solver/problems';

const STARTING_MS = 15 * MINUTE_MS;
const PASSING: Problem['kind'][] = ['baseMissing', 'noRover', 'noOrbits', 'noCommonTime', 'neverFixed'];
const TEXT =
  'The receivers have just started. Orbits take a minute to arrive, and the first fix some minutes more. Each receiver’s card says how far it is.';

/** By site, and by this computer's clock. */
const startedAt = new Map<string, number>();

export const noteStart = (siteId: string): void => void startedAt.set(siteId, Date.now());

export function allowingForStart(siteId: string, problems: Problem[]): Problem[] {
  const passing = problems.filter(({ kind, level }) => level === 'error' && PASSING.includes(kind));
  if (passing.length === 0 || Date.now() - (startedAt.get(siteId) ?? 0) > STARTING_MS) return problems;
  const stations = passing.flatMap((problem) => problem.stations);
  return [
    { kind: 'neverFixed', level: 'warning', stations, text: TEXT },
    ...problems.filter((one) => !passing.includes(one)),
  ];
}
