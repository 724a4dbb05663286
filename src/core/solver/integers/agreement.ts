/**
 * How well phases agree with a position, whatever their integers. Evidence is the logarithm of how much likelier they
 * are at that position than at an arbitrary one, where their fractions of a cycle would be anything.
 */
import { groupBy } from '../../basics/groups';
import { along, wrapped, type Rows } from '../model/rows';

/** The share of phases that are nonsense. It caps what one of them can say against a position. */
const WILD = 0.03;
const TURN = 2 * Math.PI;

/** Of one residual, with it and its variance in cycles. */
export const evidenceOf = (cycles: number, variance: number): number =>
  Math.log(WILD + (1 - WILD) * wrappedNormal(cycles, variance));

function wrappedNormal(cycles: number, variance: number): number {
  if (variance > 0.04) return 1 + 2 * Math.exp((-TURN * TURN * variance) / 2) * Math.cos(TURN * cycles);
  return Math.exp((-cycles * cycles) / (2 * variance)) / Math.sqrt(TURN * variance);
}

/** What it costs to have fitted a clock, with its variance in cycles². */
export const clockCost = (variance: number): number => Math.min(0, 0.5 * Math.log(TURN * variance));

export interface Agreement {
  /** The group's clock. It is known only up to whole wavelengths. */
  clockM: number;
  evidence: number;
}

/** For the rows of one group, with `restM` their phases less all that is known, and `slackM2` the position's share. */
export function agreementOf(rows: Rows, members: number[], restM: number[], slackM2: number): Agreement {
  const cycles = members.map((i, k) => wrapped(restM[k] / rows.wavelengthM[i], 1));
  const variances = members.map((i) => (rows.varianceM2[i] + slackM2) / rows.wavelengthM[i] ** 2);
  let [cos, sin, weight] = [0, 0, 0];
  cycles.forEach((fraction, k) => {
    cos += Math.cos(TURN * fraction) / variances[k];
    sin += Math.sin(TURN * fraction) / variances[k];
    weight += 1 / variances[k];
  });
  const clock = Math.atan2(sin, cos) / TURN;
  const evidence = cycles.reduce(
    (total, fraction, k) => total + evidenceOf(wrapped(fraction - clock, 1), variances[k]),
    clockCost(1 / weight),
  );
  return { clockM: clock * rows.wavelengthM[members[0]], evidence };
}

/** The rows of each group. */
export const groupsOf = ({ group, count }: Rows): number[][] => [
  ...groupBy(group.subarray(0, count).keys(), (i) => group[i]).values(),
];

export const restsAt = (rows: Rows, members: number[], x: ArrayLike<number>): number[] =>
  members.map((i) => rows.phaseM[i] - along(rows, i, x));
