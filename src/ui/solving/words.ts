/** The solver's findings in a surveyor's words. */
import { directionOf } from '../../core/alarms/alarm';
import { RADIANS_PER_DEGREE } from '../../core/basics/geodesy';
import { counted, fixed, namesText } from '../../core/basics/words';
import type { MapSummary } from '../../core/solver/map/summary';
import type { Patch } from '../../core/solver/review/harm';
import type { Stretch } from '../../core/solver/review/stretches';
import { STATUSES } from '../../core/solver/solution';
import { sum } from '../../core/statistics/moments';
import type { SolvedEnds } from '../../workers/solver/plan';
import type { SolvedBaseline } from '../../workers/solver/problems';
import type { Survey } from '../../workers/solver/survey';

/** Below this fixed share, blocks begin to go grey. */
const POOR_SHARE = 0.9;
/** A smaller gain may be chance. */
const LEAST_GAIN = 0.01;

export const nameOf = ({ from, to }: SolvedEnds): string => `${from}-${to}`;

export const isPoor = ({ fixed, epochs }: SolvedBaseline): boolean => !(fixed / epochs >= POOR_SHARE);

export const statusesOf = ({ days }: SolvedBaseline): number[] =>
  STATUSES.map((_, status) => sum(Object.values(days).map((counts) => counts[status])));

/** Never rounded up to 100, which would say that nothing is missing. */
export const percentText = (share: number): string => `${fixed(Math.floor(1000 * share + 1e-9) / 10)} %`;

export const CAUSES: Record<Stretch['cause'], { label: string; why: string; cure?: string }> = {
  searching: {
    label: 'Searching',
    why: 'The whole number of wavelengths to each satellite was not yet certain.',
    cure: 'Longer unbroken recordings help, and so do more systems or a second band.',
  },
  weak: {
    label: 'Too few good signals',
    why: 'The clean signals were too few, or too close together, to prove a position.',
    cure: 'Give the antenna a freer sky, or record more systems.',
  },
  noisy: {
    label: 'Disturbed signals',
    why: 'The signals did not fit one position, as under trees, beside a strong reflector or over a long distance.',
    cure: 'Move the antenna into the open, or the base nearer.',
  },
  fewSatellites: {
    label: 'Too few satellites',
    why: 'The two ends had fewer than four satellites in common.',
    cure: 'Look for a covered antenna or a bad cable, and check that both record the same signals.',
  },
  noOrbits: {
    label: 'No orbits',
    why: 'The satellites’ orbits are missing.',
    cure: 'Add a navigation file of that day.',
  },
  gap: { label: 'No data', why: 'One of the two receivers recorded nothing.' },
};

const AFTER: Record<Stretch['after'], string> = {
  start: '',
  fix: '',
  gap: 'Lock was lost in the gap before it. ',
  slips: 'Many signals slipped at once. ',
};

export function stretchText({ cause, after, satellites, slips }: Stretch): string {
  if (cause === 'gap' || cause === 'noOrbits') return CAUSES[cause].why;
  const facts = `${counted(Math.round(satellites), 'satellite')}${slips > 0 ? `, ${counted(slips, 'slip')}` : ''}`;
  return `${AFTER[after]}${CAUSES[cause].why} (${facts})`;
}

/** Of the epochs that are not fixed. `statuses` counts those of each of STATUSES. */
export function mainCause(statuses: readonly number[]): Stretch['cause'] | undefined {
  const most = Math.max(...statuses.slice(1));
  return most > 0 ? (STATUSES[statuses.indexOf(most, 1)] as Stretch['cause']) : undefined;
}

export function stateText({ stations, baselines, base, problems }: Survey): string {
  const solved = baselines.filter(({ epochs }) => epochs > 0);
  if (solved.length === 0) {
    if (stations.length === 0) return 'There are no measurements. Add the observation files of a base and its rovers.';
    const raw = `There is raw data of ${namesText(stations.map(({ name }) => name))}`;
    if (base === undefined) return 'The raw data is solved as soon as you choose the base above.';
    return `${raw}, and none of it is solved. ${problems.length > 0 ? 'The note above says why.' : 'Solve it again.'}`;
  }
  const share = sum(solved.map(({ fixed }) => fixed)) / sum(solved.map(({ epochs }) => epochs));
  const poor = baselines.filter(isPoor).map(nameOf);
  const all = `${counted(solved.length, 'baseline is', 'baselines are')} solved, and ${percentText(share)} of the epochs are fixed.`;
  return poor.length > 0 && baselines.length > 1 ? `${all} Look at ${namesText(poor, 5)}.` : all;
}

export function baselineText(baseline: SolvedBaseline): string {
  if (baseline.epochs === 0) return 'Its two ends share no epoch, so nothing is solved.';
  const share = `${percentText(baseline.fixed / baseline.epochs)} of its ${counted(baseline.epochs, 'epoch')} are fixed.`;
  const cause = isPoor(baseline) && mainCause(statusesOf(baseline));
  return cause ? `${share} The others are float. ${CAUSES[cause].why} ${CAUSES[cause].cure}` : share;
}

export function mapText({ days, gain }: MapSummary): string {
  if (days === 0) return 'The map learns from earlier days, so it starts to work on the second day of data.';
  const learnt = `It has learnt from ${counted(days, 'day')}`;
  return gain >= LEAST_GAIN
    ? `The map takes ${fixed(100 * gain, 0)} % off the scatter of the signals. ${learnt}.`
    : `The map takes nothing off so far. ${learnt}, and is used only as far as the multipath repeats.`;
}

const compassOf = (azimuthDeg: number): string =>
  directionOf([Math.sin(azimuthDeg * RADIANS_PER_DEGREE), Math.cos(azimuthDeg * RADIANS_PER_DEGREE), 0]);

export function patchText({ azimuthDeg: [from, to], elevationDeg: [low, high], multipathMm }: Patch): string {
  const where = `azimuth ${from}° to ${to > 360 ? to - 360 : to}°, elevation ${low}° to ${high}°`;
  return `${fixed(multipathMm)} mm from satellites in the ${compassOf((from + to) / 2)} (${where})`;
}

export const reflectorText = ({ azimuthDeg: [from, to] }: Patch): string =>
  `Look for a wall or a mast to the ${compassOf((from + to) / 2 + 180)} of the antenna, or for metal, water or smooth ground below it to the ${compassOf((from + to) / 2)}. The map holds the reflections at both ends, so what all baselines share lies at the base.`;
