/**
 * GLONASS has a wavelength per satellite, and two makes of receiver delay its channels differently. That bias and the
 * error of a clock taken from the code both grow with the channel, so one slope per group takes up the two.
 */
import { HOUR_MS } from '../../basics/time';
import { median } from '../../statistics/median';
import type { Fit } from '../fit';
import { NO_CHANNEL, along, type Rows } from '../model/rows';
import { agreementOf, restsAt, type Agreement } from './agreement';

/** The largest bias between makes is about 3 cm per channel. */
const STEEPEST_M = 0.045;
const STEP_M = 0.0005;
/** The search tries about as many slopes as a good group tells apart. */
const SEARCH_COST = Math.log(30);

export const hasChannels = (rows: Rows, row: number): boolean => rows.channel[row] !== NO_CHANNEL;

/** Like `agreementOf`, at the slope that fits best. Here the clock is whole, and no fraction. */
export function bestSlope(
  rows: Rows,
  members: number[],
  x: ArrayLike<number>,
  slackM2: number,
): Agreement & { slopeM: number } {
  const roughM = median(members.map((i) => rows.codeM[i] - along(rows, i, x)));
  const restM = restsAt(rows, members, x);
  let best = { clockM: NaN, evidence: -Infinity, slopeM: NaN };
  for (let slopeM = -STEEPEST_M; slopeM <= STEEPEST_M; slopeM += STEP_M) {
    const levelM = members.map((i, k) => restM[k] - roughM - slopeM * rows.channel[i]);
    const { clockM, evidence } = agreementOf(rows, members, levelM, slackM2);
    if (evidence - SEARCH_COST > best.evidence)
      best = { clockM: roughM + clockM, evidence: evidence - SEARCH_COST, slopeM };
  }
  return best;
}

/** How much the residuals of a group would have its slope change, after it has been followed for `ageMs`. */
export function slopeChangeM(rows: Rows, members: number[], fit: Fit, stepMs: number, ageMs: number): number {
  const total = (term: (i: number) => number): number =>
    members.reduce((sum, i) => (fit.weight[i] > 0 ? sum + fit.weight[i] * term(i) : sum), 0);
  const middle = total((i) => rows.channel[i]) / total(() => 1);
  const spread = total((i) => (rows.channel[i] - middle) ** 2);
  if (!(spread > 0) || fit.members[rows.group[members[0]]] < 3) return 0;
  const gain = Math.min(0.5, stepMs / Math.min(ageMs + stepMs, HOUR_MS));
  return (gain * total((i) => (rows.channel[i] - middle) * fit.residualM[i])) / spread;
}
