import { wavelengthOf } from '../planner/reflection';
import { clamp } from '../statistics/moments';
import { DAY_MS, SECOND_MS } from '../basics/time';
import { COMPONENTS, norm } from '../basics/triple';
import type { Columns, Day } from './day';
import type { Random } from './random';
import type { Scenario } from './scenario';

const DAY_SECONDS = DAY_MS / SECOND_MS;
const MEDIAN_SECONDS = 35;
const LONGEST_SECONDS = 240;
/** A wrong cycle hides best in a satellite that the others check least, which is one that moves the position most. */
const CANDIDATES = 4;

/** Adds bursts in which one satellite's ambiguity is a whole cycle off. */
export function addWrongFixes(columns: Columns, scenario: Scenario, day: Day, random: Random): void {
  const cycleMm = 1000 * wavelengthOf(scenario.surroundings.frequencyMHz);
  for (let leftSeconds = scenario.wrongFixShare * DAY_SECONDS; leftSeconds > 0;) {
    const seconds = clamp(MEDIAN_SECONDS * Math.exp(0.8 * random.normal()), 1, LONGEST_SECONDS);
    const startSeconds = random.between(0, DAY_SECONDS - seconds);
    const rank = Math.floor(random.between(0, CANDIDATES));
    const errorMm = random.uniform() < 0.5 ? -cycleMm : cycleMm;
    leftSeconds -= seconds;

    const [from, to] = [startSeconds, startSeconds + seconds].map((at) => Math.ceil(at / scenario.intervalSeconds));
    const sighting = day.skyOf(from).sightings.toSorted((a, b) => norm(b.gain) - norm(a.gain))[rank];
    if (!sighting) continue;
    for (const c of COMPONENTS) {
      for (let i = from; i < Math.min(to, day.timeMs.length); i++) columns[c][i] += sighting.gain[c] * errorMm;
    }
  }
}
