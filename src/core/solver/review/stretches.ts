/** The times in which a baseline has no fixed position, and what is known of their causes. */
import { MINUTE_MS, type Period } from '../../basics/time';
import { intervalOf } from '../../model/series';
import { STATUSES, type Epochs, type Status } from '../solution';

export type Diagnostics = Omit<Epochs, 'enuM'>;

export interface Stretch extends Period {
  /** What most of its epochs were. In a `gap` the two ends share none. */
  cause: Exclude<Status, 'fixed'> | 'gap';
  /** What came just before it. */
  after: 'start' | 'gap' | 'slips' | 'fix';
  /** The mean number. */
  satellites: number;
  slips: number;
}

/** A few missing epochs are not worth a line. */
const [GAP_INTERVALS, SHORTEST_GAP_MS] = [4, MINUTE_MS];
/** The integers outlive fewer slips at one time. */
const MANY_SLIPS = 3;

const lengthOf = ({ startMs, endMs }: Period): number => endMs - startMs;

/** Takes epochs in order of time, and keeps the longest stretches. */
export class StretchFinder {
  #found: Stretch[] = [];
  #count = 0;
  #open: (Pick<Stretch, 'startMs' | 'after' | 'satellites' | 'slips'> & { statuses: number[] }) | undefined;
  #lastMs = NaN;
  #intervalMs = NaN;

  constructor(private readonly most: number) {}

  add({ timeMs, status, satellites, slips }: Diagnostics): void {
    this.#intervalMs = intervalOf(timeMs) || this.#intervalMs;
    const gapMs = Math.max(SHORTEST_GAP_MS, GAP_INTERVALS * this.#intervalMs);
    for (let i = 0; i < timeMs.length; i++) {
      const afterGap = timeMs[i] - this.#lastMs > gapMs;
      if (afterGap) {
        const startMs = this.#lastMs + this.#intervalMs;
        this.#close(startMs);
        this.#keep({ startMs, endMs: timeMs[i], cause: 'gap', after: 'fix', satellites: 0, slips: 0 });
      }
      if (status[i] === 0) this.#close(timeMs[i]);
      else {
        const open = (this.#open ??= {
          startMs: timeMs[i],
          after: Number.isNaN(this.#lastMs) ? 'start' : afterGap ? 'gap' : slips[i] >= MANY_SLIPS ? 'slips' : 'fix',
          statuses: STATUSES.map(() => 0),
          satellites: 0,
          slips: 0,
        });
        open.statuses[status[i]]++;
        open.satellites += satellites[i];
        open.slips += slips[i];
      }
      this.#lastMs = timeMs[i];
    }
  }

  /** The longest in order of time, and how many there are in all. */
  finish(): { longest: Stretch[]; count: number } {
    this.#close(this.#lastMs + (this.#intervalMs || 1));
    this.#trim();
    return { longest: this.#found.sort((a, b) => a.startMs - b.startMs), count: this.#count };
  }

  #close(endMs: number): void {
    if (!this.#open) return;
    const { statuses, satellites, ...rest } = this.#open;
    const cause = STATUSES[statuses.indexOf(Math.max(...statuses))] as Stretch['cause'];
    this.#keep({ ...rest, endMs, cause, satellites: satellites / statuses.reduce((total, count) => total + count) });
    this.#open = undefined;
  }

  #keep(stretch: Stretch): void {
    this.#count++;
    if (this.#found.push(stretch) > 4 * this.most) this.#trim();
  }

  #trim(): void {
    this.#found = this.#found.sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, this.most);
  }
}
