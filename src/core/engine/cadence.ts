/**
 * How often a baseline reports, found from its visits: the runs of minutes that hold epochs. A long visit is fast data.
 * A short one that stands apart is one solution, or a session that counts as one. All times here are in minutes.
 */
import type { Visits } from '../model/presence';
import { LONGEST_INTERVAL_MS } from '../model/series';
import { median } from '../statistics/median';
import { MINUTE_MS } from '../basics/time';
import { appendPace, blockFor, type Pace } from './pace';

export interface Cadence {
  paces: Pace[];
  /** The latest time between epochs, or between the solutions or short sessions of slow data. */
  intervalMs: number;
  /** Fast data that comes in regular sessions. */
  sleeps: boolean;
  /** How long a silence is normal after the last epoch. */
  patienceMs: number;
}

/** Short visits that fill this share of the time are fast data with dropouts. */
const FAST_DUTY = 0.6;
/** Fast data of this length counts as much as one solution. */
const MINUTES_PER_VOTE = 30;
/** A change of pace starts the learning anew, so it must have lasted: two dozen solutions, and half a day. */
const LASTING_VOTES = 24;
const LASTING_MINUTES = 720;
/** Irregular short visits after fast data may be a failing link, so they must last longer. */
const IRREGULAR_MINUTES = 3 * 1440;
/** Slow solutions get no light in fast blocks, so at the end of the record a few regular ones are believed. */
const EARLY_VOTES = 6;
const EARLY_MINUTES = 60;
const REGULAR_SHARE = 0.7;
const RECENT_VISITS = 12;
/** A station is overdue once it has missed two reports, and a little more. */
export const MISSED_REPORTS = 2.5;
const SILENT_BLOCKS = 2;

/** Visits from `first` up to, but not including, `end`. */
interface Run {
  first: number;
  end: number;
}

class Rhythm {
  /** Per visit, the time to its nearer neighbour, which a missing solution does not change; 0 for fast data. */
  readonly #spacings: number[];

  constructor(
    private readonly visits: Visits,
    private readonly siteBlockMs: number,
  ) {
    const { starts, ends } = visits;
    this.#spacings = starts.map((start, i) => {
      const length = ends[i] - start;
      const spacing = Math.min(start - (starts[i - 1] ?? -Infinity), (starts[i + 1] ?? Infinity) - start);
      // Two short recordings are no rhythm yet, but two single solutions are.
      const alone = starts.length < (length > 1 ? 3 : 2);
      return alone || length * MINUTE_MS >= siteBlockMs || length >= FAST_DUTY * spacing ? 0 : spacing;
    });
  }

  #votes(i: number): number {
    return this.#spacings[i] > 0 ? 1 : Math.max(1, (this.visits.ends[i] - this.visits.starts[i]) / MINUTES_PER_VOTE);
  }

  /** Orders paces from fast to slow. */
  #rank(spacing: number): number {
    return spacing > 0 ? blockFor(spacing * MINUTE_MS, this.siteBlockMs) : 0;
  }

  /** The spacing that the first votes of a run speak for. */
  #spacingFrom(first: number): number {
    const votes: number[] = [];
    for (let i = first; i < this.#spacings.length; i++) {
      for (let k = 0; k < this.#votes(i) && votes.length < LASTING_VOTES; k++) votes.push(this.#spacings[i]);
      if (votes.length === LASTING_VOTES) break;
    }
    return votes.sort((a, b) => a - b)[(votes.length - 1) >> 1];
  }

  #steps({ first, end }: Run): number[] {
    const { starts } = this.visits;
    return starts.slice(first + 1, end).map((start, k) => start - starts[first + k]);
  }

  #isRegular(run: Run): boolean {
    const steps = this.#steps(run);
    const usual = median(steps);
    return (
      steps.filter((step) => Math.abs(step - usual) <= Math.max(1, 0.1 * usual)).length >= REGULAR_SHARE * steps.length
    );
  }

  #minutes({ first, end }: Run): number {
    return this.visits.ends[end - 1] - this.visits.starts[first];
  }

  /** Where each pace begins. Visits of another pace gather votes, and those of the pace in force take twice as many away. */
  #changes(): { first: number; spacing: number }[] {
    const changes = [{ first: 0, spacing: this.#spacingFrom(0) }];
    const count = this.#spacings.length;
    let rank = this.#rank(changes[0].spacing);
    let [first, side, votes] = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      const own = Math.sign(this.#rank(this.#spacings[i]) - rank);
      if (own !== side) votes -= 2 * this.#votes(i);
      if (votes <= 0) [first, side, votes] = [i, own, 0];
      if (own !== 0 && own === side) votes += this.#votes(i);
      if (votes < EARLY_VOTES) continue;
      const run = { first, end: i + 1 };
      const minutes = this.#minutes(run);
      const lasting = votes >= LASTING_VOTES && minutes >= LASTING_MINUTES;
      const early = rank === 0 && i === count - 1 && minutes >= EARLY_MINUTES;
      if (!lasting && !early) continue;
      if (rank === 0 && minutes < IRREGULAR_MINUTES && !this.#isRegular(run)) continue;
      const spacing = this.#spacingFrom(first);
      votes = 0;
      if (this.#rank(spacing) === rank) continue;
      rank = this.#rank(spacing);
      changes.push({ first, spacing });
    }
    return changes;
  }

  cadence(fastIntervalMs: number): Cadence {
    const { starts, ends } = this.visits;
    const changes = this.#changes();
    const paces: Pace[] = [];
    for (const { first, spacing } of changes) {
      const slowMs = spacing * MINUTE_MS || undefined;
      appendPace(paces, {
        fromMs: starts[first] * MINUTE_MS,
        blockMs: blockFor(slowMs ?? 0, this.siteBlockMs),
        slowMs,
      });
    }
    const { first, spacing } = changes[changes.length - 1];
    const recent = { first: Math.max(first, starts.length - RECENT_VISITS), end: starts.length };
    const stepsMs = this.#steps(recent)
      .map((step) => step * MINUTE_MS)
      .sort((a, b) => a - b);
    const leastMs = SILENT_BLOCKS * this.siteBlockMs;
    if (spacing > 0) {
      // The second longest, so that weekends off count as normal and one outage does not.
      const longestMs = stepsMs[Math.max(0, stepsMs.length - 2)] ?? spacing * MINUTE_MS;
      const intervalMs = stepsMs[(stepsMs.length - 1) >> 1] ?? longestMs;
      return {
        paces,
        intervalMs,
        sleeps: false,
        patienceMs: Math.max(leastMs, MISSED_REPORTS * intervalMs, longestMs + intervalMs),
      };
    }
    const pauseMs =
      median(starts.slice(recent.first + 1).map((start, k) => start - ends[recent.first + k])) * MINUTE_MS;
    const periodMs = median(stepsMs);
    // A receiver that has since stayed awake for longer than its period has given up sleeping.
    const awakeMs = (ends[ends.length - 1] - starts[starts.length - 1]) * MINUTE_MS;
    const sleeps =
      stepsMs.length >= 2 && pauseMs >= this.siteBlockMs / 2 && awakeMs < periodMs && this.#isRegular(recent);
    const patienceMs = Math.max(leastMs, sleeps ? MISSED_REPORTS * pauseMs : 0);
    return { paces, intervalMs: fastIntervalMs, sleeps, patienceMs };
  }
}

/** There must be a visit. `fastIntervalMs` is that of the latest epochs; no verdict depends on it. */
export const cadenceOf = (visits: Visits, siteBlockMs: number, fastIntervalMs = Infinity): Cadence =>
  new Rhythm(visits, siteBlockMs).cadence(Math.min(fastIntervalMs, LONGEST_INTERVAL_MS));
