/**
 * Carries integers from epoch to epoch, forwards or backwards. Each position comes from its own epoch's phases alone:
 * the past gives the integers, and never holds the position.
 */
import { MINUTE_MS, SECOND_MS } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import { Fit } from '../fit';
import { MOST_GROUPS, along, wrapped, type Rows } from '../model/rows';
import { SLOTS } from '../model/slots';
import { agreementOf, groupsOf, restsAt } from './agreement';
import { bestSlope, hasChannels, slopeChangeM } from './glonass';
import { evidenceOfFit } from './validation';

/** A phase gets an integer when the next one is e^(this / 2) times less likely. */
const INTEGER_MARGIN = 25;
/** Farther from a whole cycle, it may be half a cycle off. */
const FARTHEST_CYCLES = 0.22;
/** A GLONASS group joins on this much evidence: one chance in 150. */
const JOINING_EVIDENCE = 5;
/** Multipath changes little within this time, so checking more often tells nothing new. */
const CHECK_MS = 10 * SECOND_MS;
/** The evidence is averaged over this time, in which a wrong set begins to show. */
const EVIDENCE_MS = 4 * MINUTE_MS;
/** Integers are given up when the mean evidence falls below this, and an epoch is float when its own does. */
const LEAST_EVIDENCE = -1;
/** With this much evidence from the others, a phase that disagrees is at fault, and may get another integer. */
const SURE_EVIDENCE = 8;
/**
 * A search tries many sets, so one may fit an epoch by chance. New integers count once the epochs after it have gathered
 * this much evidence, a minute's as one, or at once if their first epoch has twice as much. Waiting costs no epoch.
 */
const PROOF = 12;
/** With a larger point error, an epoch is of no use for millimetres, and wrong integers would not show. */
const WEAKEST_M2 = 0.025 ** 2;

export interface Integers {
  /** Per slot, what is taken off its phase; NaN where that is not known. */
  ambiguityM: Float64Array;
  /** Per GLONASS group: metres per channel, and when that was found. */
  slopeM: Float64Array;
  slopeFoundMs: Float64Array;
  /** The last position. Values are counted from it, which keeps them small. */
  x: Triple;
  checkedMs: number;
  evidence: number;
  meanEvidence: number;
  proof: number;
}

/** `weak`: the integers still stand, but this epoch cannot prove them. */
export type Outcome = 'fixed' | 'weak' | 'lost';

export const isSure = ({ meanEvidence }: Integers): boolean => meanEvidence > SURE_EVIDENCE;

export const isProven = ({ proof }: Integers): boolean => proof >= PROOF;

export class Tracker {
  readonly fit = new Fit();

  /** Takes the integers that a position, good to `slackM`, gives. */
  acquire(rows: Rows, x: Triple, slackM: number): Integers {
    const integers: Integers = {
      ambiguityM: new Float64Array(SLOTS).fill(NaN),
      slopeM: new Float64Array(MOST_GROUPS),
      slopeFoundMs: new Float64Array(MOST_GROUPS),
      x: [...x],
      checkedMs: NaN,
      evidence: NaN,
      meanEvidence: NaN,
      proof: 0,
    };
    for (const members of groupsOf(rows))
      if (!hasChannels(rows, members[0])) this.#join(integers, rows, members, slackM ** 2);
    return integers;
  }

  /** Forgets the integers of the phases that broke just before this epoch. */
  cut({ ambiguityM }: Integers, rows: Rows): void {
    for (let i = 0; i < rows.count; i++) if (rows.broken[i]) ambiguityM[rows.slot[i]] = NaN;
  }

  /** Solves an epoch into `integers.x` and `fit`. */
  follow(integers: Integers, rows: Rows): Outcome {
    const { fit } = this;
    if (!this.#solve(integers, rows)) return 'lost';
    const sinceMs = Math.abs(rows.timeMs - integers.checkedMs);
    const due = !(sinceMs < CHECK_MS);
    if (fit.used < rows.count) {
      const joined = due && this.#joinGroups(integers, rows);
      if ((this.#extend(integers, rows) || joined) && !this.#solve(integers, rows)) return 'lost';
    }
    if (due || fit.chiSquare > 9 + 3 * fit.redundancy || integers.evidence < LEAST_EVIDENCE)
      integers.evidence = evidenceOfFit(rows, fit);
    if (due) this.#check(integers, rows, sinceMs);
    if (integers.meanEvidence < LEAST_EVIDENCE) return 'lost';
    if (!isProven(integers)) return 'weak';
    return fit.redundancy >= 1 && fit.varianceM2 <= WEAKEST_M2 && integers.evidence >= LEAST_EVIDENCE
      ? 'fixed'
      : 'weak';
  }

  #solve({ ambiguityM, slopeM, x }: Integers, rows: Rows): boolean {
    const { fit } = this;
    for (let i = 0; i < rows.count; i++) {
      const knownM = ambiguityM[rows.slot[i]];
      const known = !Number.isNaN(knownM);
      // A group without channels has no slope.
      const restM = rows.phaseM[i] - along(rows, i, x) - slopeM[rows.group[i]] * rows.channel[i];
      fit.valueM[i] = known ? restM - knownM : restM;
      fit.weight[i] = known ? 1 / rows.varianceM2[i] : 0;
    }
    if (!fit.solveRobustly(rows)) return false;
    for (let c = 0; c < 3; c++) x[c] += fit.x[c];
    for (let i = 0; i < rows.count; i++)
      if (fit.weight[i] === 0 && Number.isNaN(ambiguityM[rows.slot[i]])) this.#unknown(rows, i);
    return true;
  }

  /** Keeps the whole cycles of a phase without an integer apart, so that its residual is what is left of them. */
  #unknown(rows: Rows, i: number): void {
    const residualM = this.fit.residualM[i];
    this.fit.residualM[i] = wrapped(residualM, rows.wavelengthM[i]);
    this.fit.valueM[i] = residualM - this.fit.residualM[i];
  }

  /** Gives rising and slipped phases their integers, from the position that the others give. */
  #extend({ ambiguityM, meanEvidence }: Integers, rows: Rows): boolean {
    const { weight, residualM, fittedM2, valueM, members } = this.fit;
    let extended = false;
    for (let i = 0; i < rows.count; i++) {
      if (weight[i] > 0 || members[rows.group[i]] < 2) continue;
      const slot = rows.slot[i];
      const lengthM = rows.wavelengthM[i];
      const leftM = wrapped(residualM[i], lengthM);
      const varianceM2 = rows.varianceM2[i] + fittedM2[i];
      const clear =
        Math.abs(leftM) < FARTHEST_CYCLES * lengthM &&
        leftM * leftM < 16 * varianceM2 &&
        lengthM * (lengthM - 2 * Math.abs(leftM)) > INTEGER_MARGIN * varianceM2;
      if (!clear) continue;
      if (Number.isNaN(ambiguityM[slot])) ambiguityM[slot] = valueM[i];
      else if (leftM !== residualM[i] && meanEvidence > SURE_EVIDENCE) ambiguityM[slot] += residualM[i] - leftM;
      else continue;
      extended = true;
    }
    return extended;
  }

  /** Starts the groups afresh that have no two integers, or whose integers are a minority. */
  #joinGroups(integers: Integers, rows: Rows): boolean {
    let joined = false;
    for (const members of groupsOf(rows)) {
      const fixed = this.fit.members[rows.group[members[0]]];
      if (members.length < 2 || (fixed >= 2 && 2 * fixed >= members.length)) continue;
      if (this.fit.redundancy < 1 || !this.#join(integers, rows, members, this.fit.varianceM2 / 3)) continue;
      this.fit.members[rows.group[members[0]]] = 0;
      joined = true;
    }
    return joined;
  }

  #join(integers: Integers, rows: Rows, members: number[], slackM2: number): boolean {
    const group = rows.group[members[0]];
    const restM = restsAt(rows, members, integers.x);
    const channels = hasChannels(rows, members[0]);
    const { clockM, evidence, slopeM } = channels
      ? bestSlope(rows, members, integers.x, slackM2)
      : { ...agreementOf(rows, members, restM, slackM2), slopeM: 0 };
    if (evidence < (channels ? JOINING_EVIDENCE : 0)) return false;
    integers.slopeM[group] = slopeM;
    integers.slopeFoundMs[group] = rows.timeMs;
    members.forEach((i, k) => {
      const lengthM = rows.wavelengthM[i];
      const ambiguityM = restM[k] - clockM - slopeM * rows.channel[i];
      const leftM = wrapped(ambiguityM, lengthM);
      const clear =
        Math.abs(leftM) < FARTHEST_CYCLES * lengthM &&
        lengthM * (lengthM - 2 * Math.abs(leftM)) > INTEGER_MARGIN * (rows.varianceM2[i] + slackM2);
      integers.ambiguityM[rows.slot[i]] = clear ? ambiguityM - leftM : NaN;
    });
    return true;
  }

  #check(integers: Integers, rows: Rows, sinceMs: number): void {
    const { evidence, meanEvidence } = integers;
    integers.checkedMs = rows.timeMs;
    if (Number.isNaN(sinceMs)) integers.proof = evidence >= 2 * PROOF ? PROOF : 0;
    else if (!isProven(integers)) integers.proof += evidence * Math.min(1, sinceMs / MINUTE_MS);
    integers.meanEvidence = Number.isNaN(sinceMs)
      ? evidence
      : meanEvidence + Math.min(0.5, sinceMs / EVIDENCE_MS) * (evidence - meanEvidence);
    if (Number.isNaN(sinceMs) || !rows.channel.subarray(0, rows.count).some((_, i) => hasChannels(rows, i))) return;
    for (const members of groupsOf(rows)) {
      if (!hasChannels(rows, members[0])) continue;
      const group = rows.group[members[0]];
      const ageMs = Math.abs(rows.timeMs - integers.slopeFoundMs[group]);
      integers.slopeM[group] += slopeChangeM(rows, members, this.fit, sinceMs, ageMs);
    }
  }
}
