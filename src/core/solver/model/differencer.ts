/** Turns the measurements of two receivers into rows. */
import { RADIANS_PER_DEGREE } from '../../basics/geodesy';
import { SECOND_MS } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import { wavelengthM } from '../../gnss/signals';
import { arcMiddleAt, type Arc, type Orbits } from './arcs';
import { Place } from './place';
import type { ReceiverEpochs } from './receiverEpochs';
import { MOST_GROUPS, MOST_ROWS, NO_CHANNEL, type Rows } from './rows';
import { SATELLITES, SLOTS, bandOfSlot, satelliteOfSlot, systemOfSlot } from './slots';

/** Lower satellites add more multipath and atmosphere than geometry. */
export const MASK_DEG = 10;
const SIN_MASK = Math.sin(MASK_DEG * RADIANS_PER_DEGREE);

const NONE: Triple = [0, 0, 0];

export class Differencer {
  readonly #marker: Place;
  readonly #base: Place;
  #rover: Place;
  #aroundM = NONE;
  #arcMiddleMs = NaN;
  /** Per satellite; null until it has been looked up. */
  readonly #arcs = new Array<Arc | undefined | null>(SATELLITES).fill(null);
  /** Per satellite: the call of `fill` that saw it last. */
  readonly #seen = new Int32Array(SATELLITES);
  #calls = 0;
  /** Per slot, for the pair of kinds that it had last. */
  readonly #kinds = new Int32Array(SLOTS).fill(-1);
  readonly #groups = new Uint8Array(SLOTS);
  readonly #channels = new Int8Array(SLOTS);
  readonly #wavelengthsM = new Float64Array(SLOTS);

  /** `groupKinds` names the groups, and grows as new ones are seen. */
  constructor(
    private readonly base: ReceiverEpochs,
    private readonly rover: ReceiverEpochs,
    baseEcefM: Triple,
    private readonly orbits: Orbits,
    private readonly groupKinds: number[],
  ) {
    this.#marker = new Place(baseEcefM);
    this.#base = this.#marker.moved(base.end.antennaOffsetM ?? NONE);
    this.#rover = this.#base.moved(NONE);
  }

  /** The rover's rough place, from marker to marker. Rows are linear to 0.01 mm within 20 m of it. */
  lineariseAround(aroundM: Triple): void {
    this.#aroundM = aroundM;
    this.#rover = this.#marker.moved(aroundM).moved(this.rover.end.antennaOffsetM ?? NONE);
  }

  /** Both ends must have read their epoch. Leaves `broken` and `varianceM2` to later stages. */
  fill(rows: Rows, timeMs: number): void {
    const { observations: base, table: baseTable, best: baseBest, epoch: baseEpoch } = this.base;
    const { observations: rover, table: roverTable, best: roverBest, epoch: roverEpoch } = this.rover;
    const middleMs = arcMiddleAt(timeMs);
    if (middleMs !== this.#arcMiddleMs) {
      this.#arcs.fill(null);
      this.#kinds.fill(-1);
    }
    this.#arcMiddleMs = middleMs;
    const atBase = this.#base;
    const atRover = this.#rover;
    atBase.stampSeconds = (base.timeMs[baseEpoch] - middleMs) / SECOND_MS + base.fractionSeconds[baseEpoch];
    atRover.stampSeconds = (rover.timeMs[roverEpoch] - middleMs) / SECOND_MS + rover.fractionSeconds[roverEpoch];
    const { 0: east, 1: north, 2: up } = this.#marker.axes;
    const aroundM = this.#aroundM;
    const call = ++this.#calls;
    const baseFrom = base.first[baseEpoch];
    let count = 0;
    let sighted = -1;
    rows.timeMs = timeMs;
    rows.common = rows.withOrbit = 0;

    for (let r = rover.first[roverEpoch], to = rover.first[roverEpoch + 1]; r < to && count < MOST_ROWS; r++) {
      const slot = roverTable.slot[rover.track[r]];
      if (slot < 0 || roverBest[slot] !== r || baseBest[slot] < baseFrom) continue;
      const b = baseBest[slot];
      const satellite = satelliteOfSlot(slot);
      let arc = this.#arcs[satellite];
      if (arc === null) arc = this.#arcs[satellite] = this.orbits.arcAt(rover.tracks[rover.track[r]].satellite, timeMs);
      if (this.#seen[satellite] !== call) {
        this.#seen[satellite] = call;
        rows.common++;
        if (arc) rows.withOrbit++;
      }
      if (!arc) continue;
      if (satellite !== sighted) {
        sighted = satellite;
        atRover.sight(arc, rover.codeM, r);
        atBase.sight(arc, base.codeM, b);
      }
      if (!(atRover.sinElevation >= SIN_MASK)) continue;
      const kinds = (baseTable.kind[base.track[b]] << 15) | roverTable.kind[rover.track[r]];
      if (kinds !== this.#kinds[slot]) this.#enrol(slot, kinds, arc.channel ?? rover.tracks[rover.track[r]].channel);
      const lengthM = this.#wavelengthsM[slot];
      if (!(lengthM > 0)) continue;

      const e = (rows.design[3 * count] = -atRover.along(east));
      const n = (rows.design[3 * count + 1] = -atRover.along(north));
      const u = (rows.design[3 * count + 2] = atRover.zenithPerM * atRover.slant - atRover.along(up));
      const antennasM = this.rover.antennaM(slot, atRover) - this.base.antennaM(slot, atBase);
      const knownM = antennasM + atRover.rangeM - atBase.rangeM - (e * aroundM[0] + n * aroundM[1] + u * aroundM[2]);
      rows.phaseM[count] = (rover.phaseCycles[r] - base.phaseCycles[b]) * lengthM - knownM;
      rows.codeM[count] = rover.codeM[r] - base.codeM[b] - knownM;
      rows.slot[count] = slot;
      rows.group[count] = this.#groups[slot];
      rows.channel[count] = this.#channels[slot];
      rows.wavelengthM[count] = lengthM;
      rows.sinElevation[count] = atRover.sinElevation;
      const known = base.strengthDbHz[b] > 0 && rover.strengthDbHz[r] > 0;
      rows.fadeDb[count++] = known ? base.strengthDbHz[b] - rover.strengthDbHz[r] : 0;
    }
    rows.count = count;
  }

  #enrol(slot: number, kinds: number, channel: number | undefined): void {
    const [system, band] = [systemOfSlot(slot), bandOfSlot(slot)];
    if (!this.groupKinds.includes(kinds) && this.groupKinds.length < MOST_GROUPS) this.groupKinds.push(kinds);
    const group = this.groupKinds.indexOf(kinds);
    this.#kinds[slot] = kinds;
    this.#groups[slot] = group;
    this.#channels[slot] = Number.isNaN(wavelengthM(system, band)) ? (channel ?? NO_CHANNEL) : NO_CHANNEL;
    this.#wavelengthsM[slot] = group < 0 ? NaN : wavelengthM(system, band, channel);
  }
}
