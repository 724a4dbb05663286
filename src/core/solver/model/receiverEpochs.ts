import type { Triple } from '../../basics/triple';
import { patternCorrectionM, patternOf, type AntennaModel, type Pattern } from '../../gnss/antenna';
import { Lock, type Observations } from '../../gnss/observations';
import type { System } from '../../gnss/signals';
import type { Place } from './place';
import { SLOTS, bandOfSlot, systemOfSlot, tabulate, type TrackTable } from './slots';

/** One end of a baseline. */
export interface End {
  observations: Observations;
  /** From the marker to the antenna: east, north and up. */
  antennaOffsetM?: Triple;
  /** Give both ends theirs, or neither. */
  antenna?: AntennaModel;
}

const GRID_MS = 100;

/** The time of the position that a stamp gives. Receivers stamp up to 10 ms off their grid, each by its own amount. */
export const epochTimeOf = (stampMs: number): number => Math.round(stampMs / GRID_MS) * GRID_MS;

/** No satellite is nearer or farther, even by a clock that is 20 ms off. */
const [SHORTEST_CODE_M, LONGEST_CODE_M] = [1e7, 5e7];

/** Walks through one receiver's epochs, and knows the best measurement in each slot of the current one. */
export class ReceiverEpochs {
  readonly observations: Observations;
  readonly table: TrackTable;
  epoch = 0;
  /** Per slot, its measurement; stale if it lies before the current epoch's first. */
  readonly best = new Int32Array(SLOTS).fill(-1);

  readonly #patterns: Pattern[] = [];

  /** `slipped` is per slot, and keeps the flags of epochs that the other end lacks. */
  constructor(
    readonly end: End,
    systems: readonly System[],
    private readonly slipped: Uint8Array,
  ) {
    this.observations = end.observations;
    this.table = tabulate(end.observations.tracks, systems);
  }

  /** Infinity after the last epoch. */
  get timeMs(): number {
    const { timeMs } = this.observations;
    return this.epoch < timeMs.length ? epochTimeOf(timeMs[this.epoch]) : Infinity;
  }

  /** What the antenna adds to the range along the last line of sight from its place. */
  antennaM(slot: number, place: Place): number {
    const { antenna } = this.end;
    if (!antenna) return 0;
    const pattern = (this.#patterns[slot] ??= patternOf(antenna, systemOfSlot(slot), bandOfSlot(slot)));
    const azimuth = Math.atan2(place.along(place.axes[0]), place.along(place.axes[1]));
    return patternCorrectionM(antenna, pattern, azimuth, Math.asin(Math.min(1, place.sinElevation)));
  }

  read(): void {
    const { first, track, codeM, phaseCycles, lock } = this.observations;
    const { slot: slots, rank } = this.table;
    const { best } = this;
    const from = first[this.epoch];
    for (let m = from, to = first[this.epoch + 1]; m < to; m++) {
      const slot = slots[track[m]];
      if (slot < 0) continue;
      const usable =
        codeM[m] > SHORTEST_CODE_M &&
        codeM[m] < LONGEST_CODE_M &&
        Number.isFinite(phaseCycles[m]) &&
        (lock[m] & Lock.halfCycleUnresolved) === 0;
      if (usable && (best[slot] < from || rank[track[m]] < rank[track[best[slot]]])) best[slot] = m;
    }
    for (let m = from, to = first[this.epoch + 1]; m < to; m++) {
      const slot = slots[track[m]];
      if (lock[m] !== 0 && slot >= 0 && (best[slot] === m || best[slot] < from)) this.slipped[slot] = 1;
    }
  }
}
