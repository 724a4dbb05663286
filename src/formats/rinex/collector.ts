import { InputError } from '../../core/basics/errors';
import { SECOND_MS, calendarFromGps, leapSecondsAt } from '../../core/basics/time';
import { Lock, type Observations, type Setup } from '../../core/gnss/observations';
import { ObservationsBuilder } from '../../core/gnss/observationsBuilder';
import { BEIDOU_BEHIND_MS, SYSTEMS, satelliteOf } from '../../core/gnss/signals';
import { MOST_COLUMNS } from '../limits';
import { layoutOf, type Layout } from './columns';
import { Flag, type EpochLine } from './epochLine';
import { Faults } from './faults';
import { SPACE, ZERO, type Lines } from './lines';
import { ALL_SYSTEMS, type ObservationHeader } from './observationHeader';
import { NO_END_OF_HEADER } from './opening';

/** A satellite as a number: the code of its system's letter, times this, plus its own number. */
const PER_SYSTEM = 128;
export const SATELLITE_IDS = 128 * PER_SYSTEM;
const MOST_TRACKS = 65_536;
/** Some bytes are spent on every measurement even in Hatanaka's form. */
const BYTES_PER_MEASUREMENT = { plain: 32, compact: 10 };
const GPS = 'G'.charCodeAt(0);

/** -1 if three bytes name no satellite. */
export function satelliteAt(bytes: Uint8Array, at: number): number {
  const letter = bytes[at] === SPACE ? GPS : bytes[at];
  const tens = bytes[at + 1] === SPACE ? 0 : bytes[at + 1] - ZERO;
  const ones = bytes[at + 2] - ZERO;
  const isSound = letter >= 65 && letter <= 90 && tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9;
  return isSound ? letter * PER_SYSTEM + 10 * tens + ones : -1;
}

const TIME_OF_SYSTEM: Partial<Record<string, string>> = { R: 'GLO', C: 'BDT' };
const TIME_SYSTEMS = ['GPS', 'GAL', 'QZS', 'IRN', 'GLO', 'UTC', 'BDT', 'BDS'];

export interface LaterSetup {
  /** The first epoch that it holds for. */
  fromMs: number;
  setup: Setup;
}

const mounting = ({ marker, antennaType, antennaSerial, antennaOffsetM }: Setup): string =>
  JSON.stringify([marker, antennaType, antennaSerial, antennaOffsetM]);

/** Turns the records of an observation file, plain or compact, into measurements. */
export class Collector {
  readonly builder: ObservationsBuilder;
  readonly faults: Faults;
  readonly laterSetups: LaterSetup[] = [];
  setup: Setup | undefined;
  /** The current record, by column: values, 0 where missing, and the byte of each loss-of-lock indicator. */
  readonly values = new Float64Array(MOST_COLUMNS);
  readonly indicators = new Uint8Array(MOST_COLUMNS);
  /** The line of the first epoch that is not later than the one before it. */
  disorderAt = 0;
  private layouts: (Layout | undefined)[] = [];
  /** By satellite: for each signal its track, or -1 while it has none. */
  private tracks: (Int32Array | undefined)[] = [];
  private readonly halfCycles = new Uint8Array(MOST_TRACKS);
  /** By track: 1 from a slip until a phase has carried it. */
  private readonly slipped = new Uint8Array(MOST_TRACKS);
  private readonly seenIn = new Int32Array(MOST_TRACKS);
  private serial = 0;
  private timeSystem = '';
  private lastMs = -Infinity;
  private changed: Setup | undefined;

  constructor(
    private readonly name: string,
    readonly lines: Lines,
    readonly header: ObservationHeader,
    compact: boolean,
    spent?: Observations,
  ) {
    this.faults = new Faults(name);
    this.builder = new ObservationsBuilder(
      lines.bytes.length / BYTES_PER_MEASUREMENT[compact ? 'compact' : 'plain'],
      spent,
    );
  }

  /** Reads from the next line to the end of a header. False if a later header is cut. */
  readHeader(): boolean {
    while (this.lines.next()) {
      if (this.readHeaderLine() !== 'END OF HEADER') continue;
      this.applyHeader();
      return true;
    }
    if (!this.setup) throw new InputError(this.name, NO_END_OF_HEADER, `line ${this.lines.number}`);
    this.faults.damage(this.lines.number, 'the file ends inside a header', 'The epochs before it are kept.');
    return false;
  }

  /** Whether the current line opens the header of another file that was appended to this one. */
  atHeader(): boolean {
    const { start, end, bytes } = this.lines;
    return end - start >= 66 && bytes[start + 61] >= 65 && /RINEX VERS/.test(this.lines.text());
  }

  /** Reads the header lines that follow an event. */
  readEvent({ flag, count }: EpochLine): void {
    const { lines } = this;
    if (flag === Flag.moving) {
      this.faults.remark(lines.number, 'the antenna is marked as moving from here on. Check that it was not carried.');
    }
    if (flag === Flag.newSite) this.loseLock();
    for (let line = 0; line < count && lines.next(); line++) {
      // A count that is too high must not swallow the epochs behind it.
      if (!lines.isBlank() && !/^.{60,}[A-Z]{3}/s.test(lines.text())) {
        if (!/^(>| [ \d]\d [ \d]\d [ \d]\d )/.test(lines.text())) continue;
        lines.putBack();
        break;
      }
      this.readHeaderLine();
    }
    if (count > 0) this.applyHeader();
  }

  /** Undefined for a system that is not used. */
  layoutFor(satellite: number): Layout | undefined {
    return this.layouts[satellite >> 7];
  }

  /** The next phase of every signal is marked as slipped. */
  loseLock(): void {
    this.slipped.fill(1, 0, this.builder.tracks.length);
  }

  beginEpoch({ flag }: EpochLine): void {
    this.serial++;
    if (flag === Flag.powerFailure) this.loseLock();
  }

  /** Takes the current record. In a record of slips, any value stands for one. */
  addRecord(satellite: number, { signals, scales, wanted }: Layout, ofSlips: boolean): void {
    const { values, indicators, slipped, seenIn, serial, builder } = this;
    const tracks = (this.tracks[satellite] ??= new Int32Array(signals.length).fill(-1));
    if (scales) for (const column of wanted) values[column] /= scales[column];
    for (let index = 0; index < signals.length; index++) {
      const { phase, codes, ownCodes, strength } = signals[index];
      const cycles = values[phase];
      const choices = cycles === 0 ? ownCodes : codes.length;
      let codeM = 0;
      for (let choice = 0; choice < choices && codeM === 0; choice++) codeM = values[codes[choice]];
      // A space has these bits clear, like the digit 0.
      const indicator = indicators[phase] & 3;
      let track = tracks[index];
      if (track >= 0) slipped[track] |= ofSlips ? Number(cycles !== 0) : indicator & Lock.slipped;
      if (ofSlips || (cycles === 0 && codeM === 0)) continue;
      if (track < 0) {
        track = tracks[index] = this.openTrack(satellite, signals[index].signal);
        slipped[track] |= indicator & Lock.slipped;
      }
      if (seenIn[track] === serial) continue;
      seenIn[track] = serial;
      const level = strength < 0 ? 0 : values[strength];
      const dbHz = level > 0 && level < 100 ? (level + 0.5) | 0 : 0;
      if (cycles === 0) builder.add(track, codeM, NaN, dbHz, 0);
      else {
        const lock = slipped[track] | ((indicator & Lock.halfCycleUnresolved) ^ this.halfCycles[track]);
        builder.add(track, codeM === 0 ? NaN : codeM, cycles, dbHz, lock);
        slipped[track] = 0;
      }
    }
  }

  endEpoch({ minuteMs, seconds, flag }: EpochLine): void {
    if (flag === Flag.slips) return;
    const wholeMs = Math.round(seconds * SECOND_MS);
    const timeMs = minuteMs + wholeMs + this.behindGpsMs(minuteMs);
    if (timeMs <= this.lastMs) this.disorderAt ||= this.lines.number;
    this.lastMs = timeMs;
    if (this.changed) this.laterSetups.push({ fromMs: timeMs, setup: this.changed });
    this.changed = undefined;
    // RINEX gives seven decimals of a second.
    this.builder.endEpoch(timeMs, (Math.round(seconds * 1e7) - wholeMs * 1e4) / 1e7);
  }

  /** Keeps so many epochs. The lost ones may have flagged slips. */
  discard(epochs: number, line: number, cause: string, loss: string): void {
    this.builder.keep(epochs);
    this.loseLock();
    this.faults.damage(line, cause, loss);
  }

  private behindGpsMs(minuteMs: number): number {
    const { timeSystem } = this;
    if (timeSystem === 'GPS') return 0;
    if (timeSystem === 'GLO' || timeSystem === 'UTC') return leapSecondsAt(calendarFromGps(minuteMs)) * SECOND_MS;
    return timeSystem.startsWith('BD') ? BEIDOU_BEHIND_MS : 0;
  }

  private openTrack(id: number, signal: string): number {
    const { channels, wavelengthFactors } = this.header;
    const satellite = satelliteOf(String.fromCharCode(id >> 7), id % PER_SYSTEM);
    const track = this.builder.trackOf(satellite, signal, channels.get(satellite));
    if (track >= MOST_TRACKS) this.refuse('it has more signals than there are in the sky');
    const factors = wavelengthFactors.get(satellite) ?? wavelengthFactors.get(ALL_SYSTEMS);
    // In version 2 the indicator's second bit stands for the opposite of the header's factor.
    const isHalved = satellite[0] === 'G' && factors?.[Number(signal[0]) - 1] === 2;
    this.halfCycles[track] = isHalved ? Lock.halfCycleUnresolved : 0;
    return track;
  }

  private readHeaderLine(): string {
    const text = this.lines.text();
    return this.header.read(text) ?? this.refuse(`the numbers of ${text.slice(60).trim()} cannot be read`);
  }

  private refuse(cause: string): never {
    throw new InputError(
      this.name,
      `${cause}. Mend the header, or convert the file again.`,
      `line ${this.lines.number}`,
    );
  }

  private applyHeader(): void {
    const { header } = this;
    for (const [system, { length }] of header.types) {
      const stated = header.statedCounts.get(system);
      if (length !== stated) this.refuse(`the header announces ${stated} observation types and lists ${length}`);
      if (length > MOST_COLUMNS) this.refuse(`the header lists more than ${MOST_COLUMNS} observation types`);
    }
    this.timeSystem = header.timeSystem || (TIME_OF_SYSTEM[header.system] ?? 'GPS');
    if (!TIME_SYSTEMS.includes(this.timeSystem)) this.refuse(`the time system ${this.timeSystem} is unknown`);
    this.layouts = new Array<Layout | undefined>(128).fill(undefined);
    this.tracks = new Array<Int32Array | undefined>(SATELLITE_IDS).fill(undefined);
    const layouts = SYSTEMS.flatMap((system) => layoutOf(header, system) ?? []);
    if (layouts.length === 0) this.refuse('the header lists no observation types of a system that the solver uses');
    for (const layout of layouts) this.layouts[layout.system.charCodeAt(0)] = layout;

    if (this.builder.epochs === 0) this.setup = header.setup;
    const before = this.laterSetups.at(-1)?.setup ?? this.setup ?? {};
    this.changed = mounting(before) === mounting(header.setup) ? undefined : header.setup;
    if (!this.changed) return;
    this.faults.remark(
      this.lines.number,
      'the marker, the antenna or its height changes here. If the receiver went to another station, split the file.',
    );
  }
}
