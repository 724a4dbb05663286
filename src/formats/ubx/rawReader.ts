import { SECOND_MS, WEEK_MS } from '../../core/basics/time';
import type { Ephemeris } from '../../core/gnss/ephemeris';
import type { Observations, Setup } from '../../core/gnss/observations';
import { ObservationsBuilder } from '../../core/gnss/observationsBuilder';
import { isSystem } from '../../core/gnss/signals';
import { EphemerisCollector } from './ephemeris';
import { fixOf } from './fix';
import { Framer, type Frame } from './framer';
import { modelOf } from './identity';
import { epochsInOrder, type RawEpoch } from './observations';
import { SlipTracker } from './slips';

/** No range to a navigation satellite, and no count of cycles, is larger. */
const LARGEST_VALUE = 1e10;
const measured = (value: number): number => (value !== 0 && Math.abs(value) < LARGEST_VALUE ? value : NaN);

export interface RawData {
  observations: Observations;
  ephemerides: Ephemeris[];
}

/**
 * Turns a receiver's frames into observations and ephemerides. The same frames give the same result, live or from a
 * recording, however often it is taken. The first phase of each signal counts as slipped, so to go on in the middle of a
 * recording, start some epochs early.
 */
export class RawReader {
  /** The receiver's model and its latest position, where the stream gives them. */
  readonly setup: Setup = {};
  private readonly builder = new ObservationsBuilder();
  private readonly slips = new SlipTracker();
  private readonly collector = new EphemerisCollector();
  private readonly readEpoch = epochsInOrder((epoch) => this.add(epoch));
  private taken = 0;

  read(frame: Frame): void {
    this.readEpoch(frame);
    this.collector.read(frame);
    const model = modelOf(frame);
    if (model) this.setup.receiverType = model.name;
    const fix = fixOf(frame);
    if (fix?.ecefM && fix.kind !== 'none') this.setup.roughEcefM = fix.ecefM;
  }

  /** What has come since the last call. A track keeps its index from call to call. */
  take(): RawData {
    const ephemerides = this.collector.ephemerides.slice(this.taken);
    this.taken += ephemerides.length;
    return { observations: this.builder.take(), ephemerides };
  }

  private add(epoch: RawEpoch): void {
    const { builder, slips } = this;
    slips.read(epoch);
    for (const measurement of epoch.measurements) {
      const { satellite, code, glonassChannel, strengthDbHz } = measurement;
      const [codeM, cycles] = [measured(measurement.rangeM), measured(measurement.phaseCycles)];
      if (!isSystem(satellite[0]) || (Number.isNaN(codeM) && Number.isNaN(cycles))) continue;
      const lock = Number.isNaN(cycles) ? 0 : slips.takeIndicator(measurement);
      builder.add(builder.trackOf(satellite, code, glonassChannel), codeM, cycles, Math.max(0, strengthDbHz), lock);
    }
    builder.endEpoch(epoch.timeMs, epoch.towSeconds - (epoch.timeMs - epoch.week * WEEK_MS) / SECOND_MS);
  }
}

/** A whole log or recording, in pieces that may end anywhere. */
export function readUbx(pieces: Iterable<Uint8Array>): RawData & { setup: Setup; damagedFrames: number } {
  const reader = new RawReader();
  const framer = new Framer((frame) => reader.read(frame));
  for (const piece of pieces) framer.push(piece);
  framer.flush();
  return { ...reader.take(), setup: reader.setup, damagedFrames: framer.damaged };
}
