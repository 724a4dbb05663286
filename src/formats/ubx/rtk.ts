import type { CoordinateKind, Positions } from '../../core/model/positions';
import { triple, type Triple } from '../../core/basics/triple';
import { inWeekNear } from './clock';
import { decode, joinMetres, payloadOf } from './codec';
import { fixOf } from './fix';
import type { Frame } from './framer';
import { NAV_HPPOSLLH, NAV_PVT, NAV_RELPOSNED } from './messages';

/** Of the flags in the message table, fix OK, valid and fixed must be set, and the others clear. */
const TESTED_FLAGS = 0b10_1101_1101;
const WANTED_FLAGS = 0b00_0001_0101;

class Columns {
  private timeMs: number[] = [];
  private coordinates = triple((): number[] => []);

  constructor(private readonly kind: CoordinateKind) {}

  add(timeMs: number, place: Triple): void {
    this.timeMs.push(timeMs);
    place.forEach((value, c) => this.coordinates[c].push(value));
  }

  /** In ascending time, whatever order the epochs came in. */
  take(): Positions | undefined {
    const { kind, timeMs, coordinates } = this;
    if (timeMs.length === 0) return undefined;
    this.timeMs = [];
    this.coordinates = triple(() => []);
    const order = Uint32Array.from(timeMs.keys())
      .sort((a, b) => timeMs[a] - timeMs[b] || a - b)
      .filter((index, at, sorted) => at === 0 || timeMs[index] > timeMs[sorted[at - 1]]);
    const column = (values: number[]): Float64Array => Float64Array.from(order, (index) => values[index]);
    const fixed = new Uint8Array(order.length).fill(1);
    return { kind, timeMs: column(timeMs), coordinates: triple((c) => column(coordinates[c])), fixed };
  }
}

/** Collects a rover's fixed RTK epochs: its vectors from the base if it gives any, or else its precise positions. */
export class RtkReader {
  /** Fixed epochs that were left out, because they were measured from another base than `referenceId`. */
  foreignEpochs = 0;
  /** Whether the latest fixed epoch was one of them. */
  onForeignBase = false;
  private readonly vectors = new Columns('local');
  private readonly places = new Columns('geographic');
  private givesVectors = false;
  /** NAV-HPPOSLLH does not say whether it is fixed. NAV-PVT does, and may come before or after it. */
  private open: { timeMs: number; fixed?: boolean; place?: Triple } | undefined;

  /** `referenceId` is the base's number in its corrections; by default that of the first fixed epoch. */
  constructor(public referenceId?: number) {}

  /** `nearMs` settles the week. */
  read(frame: Frame, nearMs: number): void {
    if (frame.protocol !== 'ubx') return;
    if (frame.type === NAV_RELPOSNED[0].type) return this.readVector(frame, nearMs);
    if (this.givesVectors) return;
    const precise = decode(NAV_HPPOSLLH, frame);
    const towMs = (precise ?? decode(NAV_PVT, frame))?.towMs;
    if (towMs === undefined) return;
    const timeMs = inWeekNear(towMs, nearMs);
    if (this.open?.timeMs !== timeMs) this.closeEpoch();
    this.open ??= { timeMs };
    if (!precise) this.open.fixed = fixOf(frame)?.kind === 'fixed';
    else if (!(precise.invalid & 1)) {
      this.open.place = [
        (precise.latitudeE7 * 100 + precise.latitudeRest) / 1e9,
        (precise.longitudeE7 * 100 + precise.longitudeRest) / 1e9,
        (precise.heightMm * 10 + precise.heightRest) / 10_000,
      ];
    }
  }

  /** Call this at the end of a log, where no next epoch will close the last one. */
  closeEpoch(): void {
    if (this.open?.fixed && this.open.place) this.places.add(this.open.timeMs, this.open.place);
    this.open = undefined;
  }

  /** The epochs since the last call. */
  take(): Positions | undefined {
    const places = this.places.take();
    return this.givesVectors ? this.vectors.take() : places;
  }

  private readVector(frame: Frame, nearMs: number): void {
    const message = NAV_RELPOSNED.at(payloadOf(frame)[0]);
    const vector = message && decode(message, frame);
    if (!vector || (vector.flags & TESTED_FLAGS) !== WANTED_FLAGS) return;
    this.givesVectors = true;
    this.referenceId ??= vector.referenceId;
    this.onForeignBase = vector.referenceId !== this.referenceId;
    if (this.onForeignBase) {
      this.foreignEpochs++;
      return;
    }
    this.vectors.add(inWeekNear(vector.towMs, nearMs), [
      joinMetres(vector.eastCm, vector.eastRest),
      joinMetres(vector.northCm, vector.northRest),
      -joinMetres(vector.downCm, vector.downRest),
    ]);
  }
}
