import { chooseNeighbours, firstDayOf } from '../engine/neighbours';
import { InputError } from '../basics/errors';
import type { Kernels } from '../kernels';
import type { Series } from '../model/series';
import type { Baseline, Site } from '../model/site';
import { planPositions, roversOf, type Rover } from '../model/stations';
import { DAY_MS, SECOND_MS, formatPeriod, periodOfDay, type Period } from '../basics/time';
import type { Component } from '../basics/triple';
import { formatDuration } from './figures';
import { averagedTo, cleaningPeriodOf, lengthMs, piecesOf, stretchOf, type Residuals, type Stretch } from './stretch';

/** What the user has chosen. */
export interface Choices {
  station: string;
  /** The second station of a pair; by default the first one's neighbour. */
  other?: string;
  window: Period;
  components: Component[];
  smoothSeconds: number;
  per: 'day' | 'hour';
  axis: 'period' | 'frequency';
  /** What to put side by side: a station, and how many days after the window. Empty for all stations. */
  cases: { station: string; daysLater: number }[];
  /** Whether those days are the satellites' or the clock's. */
  shift: boolean;
}

/** Where the data comes from. */
export interface Source {
  /** Where the site's data ends. */
  endMs: number;
  /** The usable epochs of a period of at most 36 hours. */
  read(baseline: Baseline, period: Period): Promise<Series>;
  /** The interval of a baseline that is slow throughout a period. */
  slowMs?(baseline: Baseline, period: Period): number | undefined;
  progress(share: number): void;
}

/** One analysis under way. It reads a day at a time, whatever the window's length. */
export class Study {
  readonly rovers: Rover[];
  readonly rover: Rover;

  constructor(
    readonly site: Site,
    readonly choices: Choices,
    readonly source: Source,
    readonly kernels: Kernels,
    /** What the reader should know besides the figures. */
    readonly notes = new Set<string>(),
    /** Chosen once for all stations. */
    private readonly shared: { neighbours?: Promise<Map<string, string>> } = {},
  ) {
    this.rovers = roversOf(site);
    this.rover = this.roverNamed(choices.station);
  }

  roverNamed(name: string): Rover {
    const rover = this.rovers.find((each) => each.name === name);
    if (!rover) throw new InputError(name, 'this site has no such station. Choose another.');
    return rover;
  }

  /** The other rovers, the nearest on the plan first. */
  othersByDistance(): Rover[] {
    const { rover } = this;
    const places = planPositions(this.rovers);
    const distance = ({ name }: Rover): number => {
      const [here, there] = [places.get(rover.name)!, places.get(name)!];
      return Math.hypot(here.x - there.x, here.y - there.y);
    };
    return this.rovers.filter((each) => each !== rover).sort((a, b) => distance(a) - distance(b));
  }

  /** The one chosen here, else the one set for Method 2, else the one that correlates best on the first day. */
  async neighbour(): Promise<Rover | undefined> {
    const others = this.othersByDistance();
    const chosen =
      others.find(({ name }) => name === this.choices.other) ??
      others.find(({ station }) => station.name === this.rover.station.neighbour);
    if (chosen || others.length < 2) return chosen ?? others[0];
    const { window } = this.choices;
    this.shared.neighbours ??= chooseNeighbours(
      this.rovers.map(({ name, station, baseline }) => ({
        name,
        station: station.name,
        period: firstDayOf({ startMs: window.startMs, endMs: Infinity }),
        source: (day) => this.source.read(baseline, periodOfDay(day)),
        slow: this.source.slowMs?.(baseline, window) !== undefined,
      })),
    );
    const best = (await this.shared.neighbours).get(this.rover.name);
    return others.find(({ name }) => name === best) ?? others[0];
  }

  /** The same choices for another station, as a part of this study: it adds to its notes, and reports no progress. */
  about(rover: Rover): Study {
    const choices = rover === this.rover ? this.choices : { ...this.choices, station: rover.name, other: undefined };
    return new Study(
      this.site,
      choices,
      { ...this.source, progress: () => undefined },
      this.kernels,
      this.notes,
      this.shared,
    );
  }

  async stretch(baseline: Baseline, piece: Period): Promise<Stretch | undefined> {
    return stretchOf(await this.source.read(baseline, cleaningPeriodOf(piece)), piece);
  }

  noData(window = this.choices.window, name = this.rover.name): InputError {
    return new InputError(name, `there are too few usable epochs from ${formatPeriod(window)}. Choose another window.`);
  }

  noBlock(window = this.choices.window, name = this.rover.name): InputError {
    return new InputError(name, `no block from ${formatPeriod(window)} has half of its epochs. Choose another window.`);
  }

  alone(): InputError {
    return new InputError(this.rover.name, 'this is the site’s only station. Add the files of a second one.');
  }

  /** The epochs of the longest piece of the window. */
  epochsAt(stepMs: number): number {
    return Math.max(1, Math.round(Math.min(DAY_MS, lengthMs(this.choices.window)) / stepMs));
  }

  checkSmoothing(stepMs: number): void {
    if (this.choices.smoothSeconds * SECOND_MS >= 2 * stepMs) return;
    const least = (2 * stepMs) / SECOND_MS;
    this.notes.add(`At this interval, smoothing changes nothing unless it runs over ${least} s or more.`);
  }

  /** The items in turn, with progress. */
  *counting<Item>(items: readonly Item[]): Generator<Item> {
    for (const [index, item] of items.entries()) {
      this.source.progress(index / items.length);
      yield item;
    }
  }

  /**
   * The pieces of the window in which the chosen station has data, with those of `others`, all at one interval:
   * the coarsest in the first such piece, and no finer than `leastStepMs`.
   */
  async *walk(
    others: readonly Baseline[] = [],
    { window = this.choices.window, leastStepMs = 0 } = {},
  ): AsyncGenerator<{ piece: Period; own: Residuals; others: (Residuals | undefined)[] }> {
    let stepMs = 0;
    for (const piece of this.counting(piecesOf(window))) {
      const found: (Residuals | undefined)[] = [];
      for (const baseline of [this.rover.baseline, ...others]) {
        const stretch = await this.stretch(baseline, piece);
        if (!stretch && found.length === 0) break;
        const ownMs = stretch?.grid.stepMs ?? 1;
        found.push(stretch && this.atStep(stretch, piece, ownMs * Math.max(1, Math.ceil(leastStepMs / ownMs))));
      }
      stepMs ||= Math.max(0, ...found.map((each) => each?.grid.stepMs ?? 0));
      const [own, ...rest] = found.map((each) => each && this.atStep(each, piece, stepMs));
      if (own) yield { piece, own, others: rest };
    }
    if (stepMs === 0) throw this.noData(window);
  }

  /** Finer data is averaged. Coarser data cannot join, and is left out. */
  atStep(residuals: Residuals, piece: Period, stepMs: number): Residuals | undefined {
    const step = formatDuration(stepMs / SECOND_MS);
    if (residuals.grid.stepMs > stepMs) {
      this.notes.add(`Days with more than ${step} between epochs are left out. Give them a window of their own.`);
      return undefined;
    }
    if (residuals.grid.stepMs < stepMs) this.notes.add(`Finer data is averaged over ${step} here.`);
    return averagedTo(residuals, piece, stepMs);
  }
}
