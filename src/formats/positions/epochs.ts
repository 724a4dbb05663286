import { resized } from '../../core/basics/columns';
import { InputError } from '../../core/basics/errors';
import type { CoordinateKind, Positions } from '../../core/model/positions';
import { median } from '../../core/statistics/median';
import { DAY_MS, MINUTE_MS, formatDate } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import {
  EARLIEST_MS,
  FIRST_YEAR,
  LAST_YEAR,
  LATEST_MS,
  MOST_COORDINATE_M,
  MOST_GAP_DAYS,
  MOST_GAP_YEARS,
  MOST_SPAN_DAYS,
  MOST_SPAN_YEARS,
} from '../limits';
import { counted } from '../../core/basics/words';
import type { Part } from './outcome';
import { METRES_PER_DEGREE, resolutionMmOf, resolutionWarnings, stepOf, type Writing } from './resolution';
import { snapStamps } from './snapStamps';

function isAscending(timeMs: Float64Array): boolean {
  for (let i = 1; i < timeMs.length; i++) if (timeMs[i] <= timeMs[i - 1]) return false;
  return true;
}

/** A column that is nearly full is not worth copying. */
const cut = (column: Float64Array, count: number): Float64Array =>
  count > 0.8 * column.length ? column.subarray(0, count) : column.slice(0, count);

/** Collects a file's epochs in any order, checks them against the limits, and makes `Positions` of them. */
export class Epochs {
  count = 0;
  /** Rows that gave no coordinates. */
  missing = 0;
  readonly assumptions: string[] = [];
  readonly warnings: string[] = [];
  private timeMs: Float64Array;
  private coordinates: Positions['coordinates'];
  private fixed: Uint8Array;
  private statedSMm?: Triple<Float32Array>;
  private readonly earliest = { timeMs: Infinity, line: 0 };
  private readonly latest = { timeMs: -Infinity, line: 0 };

  constructor(
    private readonly name: string,
    private readonly kind: CoordinateKind,
    expectedCount: number,
  ) {
    this.timeMs = new Float64Array(expectedCount + 16);
    this.coordinates = triple(() => new Float64Array(this.timeMs.length));
    this.fixed = new Uint8Array(this.timeMs.length);
  }

  /** The coordinates come in the order of `Positions`, and in an array so that no number is boxed for the call. */
  add(line: number, timeMs: number, coordinates: Float64Array, fixed: boolean): void {
    const a = coordinates[0];
    const b = coordinates[1];
    const c = coordinates[2];
    if (!(timeMs >= EARLIEST_MS && timeMs < LATEST_MS)) {
      const date = Math.abs(timeMs) < 50 * LATEST_MS ? ` is dated ${formatDate(timeMs)}, which` : '';
      this.refuse(line, `the epoch${date} lies outside the years ${FIRST_YEAR} to ${LAST_YEAR}.`);
    }
    if (!(Math.abs(a) + Math.abs(b) + Math.abs(c) < MOST_COORDINATE_M)) this.refuse(line, 'a coordinate is too large.');
    if (this.kind === 'geographic' && (Math.abs(a) > 90 || Math.abs(b) > 360)) {
      this.refuse(line, `${a} and ${b} are not a latitude and a longitude in degrees.`);
    }
    if (timeMs < this.earliest.timeMs) {
      this.earliest.timeMs = timeMs;
      this.earliest.line = line;
    }
    if (timeMs > this.latest.timeMs) {
      this.latest.timeMs = timeMs;
      this.latest.line = line;
    }
    if (this.count === this.timeMs.length) this.grow();
    const i = this.count++;
    this.timeMs[i] = Math.round(timeMs);
    this.coordinates[0][i] = a;
    this.coordinates[1][i] = b;
    this.coordinates[2][i] = c;
    this.fixed[i] = fixed ? 1 : 0;
  }

  /** Gives the last epoch the s that the file states for it. Either all epochs get one, or none. */
  state(sMm: Triple): void {
    this.statedSMm ??= triple(() => new Float32Array(this.timeMs.length));
    for (let c = 0; c < 3; c++) this.statedSMm[c][this.count - 1] = sMm[c];
  }

  /** In the order of adding. All epochs count as fixed where none is. */
  fixedIndices(): Uint32Array {
    const all = new Uint32Array(this.count).map((_, i) => i);
    return this.fixed.includes(1) ? all.filter((i) => this.fixed[i]) : all;
  }

  timeOf(epoch: number): number {
    return this.timeMs[epoch];
  }

  /** Good for comparing distances, and no more. */
  roughPlaceMm(epoch: number): Triple {
    return triple(
      (c) => this.coordinates[c][epoch] * 1000 * (this.kind === 'geographic' && c < 2 ? METRES_PER_DEGREE : 1),
    );
  }

  /** With `laterWins`, a second epoch at the same time is meant to replace the first. */
  finish(writings: Triple<Writing>, laterWins = false): Part {
    const { count, kind, assumptions, warnings } = this;
    if (count === 0) throw new InputError(this.name, 'it holds no epoch with coordinates.');
    const timeMs = cut(this.timeMs, count);
    this.checkSpan(timeMs);
    const moved = snapStamps(timeMs);
    if (moved > 0)
      assumptions.push(`Moved ${counted(moved, 'stamp')} by a few milliseconds, as from 59.999 to 00.000.`);
    if (this.missing > 0) warnings.push(`Left out ${counted(this.missing, 'row')} without coordinates.`);
    const order = isAscending(timeMs) ? undefined : this.uniqueOrder(timeMs, laterWins);
    const arranged = (column: Float64Array): Float64Array =>
      order ? Float64Array.from(order, (i) => column[i]) : cut(column, count);
    const positions: Positions = {
      kind,
      timeMs: order ? arranged(timeMs) : timeMs,
      coordinates: triple((c) => arranged(this.coordinates[c])),
      fixed: order ? Uint8Array.from(order, (i) => this.fixed[i]) : this.fixed.slice(0, count),
    };
    const { statedSMm } = this;
    if (statedSMm?.some((column) => column.some((mm) => mm > 0))) {
      positions.statedSMm = triple((c) =>
        order ? Float32Array.from(order, (i) => statedSMm[c][i]) : statedSMm[c].slice(0, count),
      );
    }
    const steps = triple((c) => stepOf(positions.coordinates[c], writings[c], kind === 'geographic' && c < 2));
    positions.resolutionMm = resolutionMmOf(kind, steps, positions.coordinates[0][0]);
    warnings.push(...resolutionWarnings(positions.resolutionMm));
    return { positions, assumptions, warnings };
  }

  private refuse(line: number, cause: string): never {
    throw new InputError(this.name, cause, `line ${line}`);
  }

  private grow(): void {
    const length = 2 * this.count;
    this.timeMs = resized(this.timeMs, length);
    this.coordinates = triple((c) => resized(this.coordinates[c], length));
    const { statedSMm } = this;
    this.statedSMm = statedSMm && triple((c) => resized(statedSMm[c], length));
    this.fixed = resized(this.fixed, length);
  }

  private checkSpan(timeMs: Float64Array): void {
    const { earliest, latest } = this;
    const spanDays = (latest.timeMs - earliest.timeMs) / DAY_MS;
    if (spanDays <= MOST_GAP_DAYS) return;
    const hasGap = timeMs.toSorted().some((time, i, all) => time - all[i - 1] > MOST_GAP_DAYS * DAY_MS);
    if (!hasGap && spanDays <= MOST_SPAN_DAYS) return;
    const middleMs = median(timeMs);
    const [odd, other] =
      middleMs - earliest.timeMs > latest.timeMs - middleMs ? [earliest, latest] : [latest, earliest];
    const dates = `this epoch is dated ${formatDate(odd.timeMs)} and another ${formatDate(other.timeMs)}`;
    const limit = hasGap ? `pause for at most ${MOST_GAP_YEARS}` : `span at most ${MOST_SPAN_YEARS}`;
    this.refuse(odd.line, `${dates}; a file may ${limit} years.`);
  }

  /** The epochs by time, one for each time. */
  private uniqueOrder(timeMs: Float64Array, laterWins: boolean): Uint32Array {
    const { fixed, coordinates } = this;
    const order = new Uint32Array(timeMs.length).map((_, i) => i);
    order.sort((i, j) => timeMs[i] - timeMs[j] || fixed[j] - fixed[i] || (laterWins ? j - i : i - j));
    let kept = 1;
    let differing = 0;
    for (const i of order.subarray(1)) {
      const before = order[kept - 1];
      if (timeMs[i] !== timeMs[before]) order[kept++] = i;
      else if (!laterWins && coordinates.some((column) => column[i] !== column[before])) differing++;
    }
    if (differing > 2 * kept && timeMs.every((time, i) => (time - timeMs[Math.max(0, i - 1)]) % MINUTE_MS === 0)) {
      throw new InputError(
        this.name,
        'many different rows share each time. The stamps have lost their seconds, or the rows are of several stations.',
      );
    }
    if (differing > 0) {
      const choice = 'For each time the first fixed row is used, or else the first.';
      this.warnings.push(
        `Left out ${counted(differing, 'row')} with the time of another but other coordinates. ${choice}`,
      );
    }
    return order.subarray(0, kept);
  }
}
