import type { CoordinateKind, Positions } from '../../core/model/positions';
import { triple, type Triple } from '../../core/basics/triple';
import { basePositionOf } from '../rtcm/messages';
import { inWeekNear } from './clock';
import { decode, joinMetres, payloadOf } from './codec';
import { fixOf } from './fix';
import type { Frame } from './framer';
import { NAV_HPPOSLLH, NAV_PVT, NAV_RELPOSNED } from './messages';
import { OriginWatch, baseBehind, type Origin } from './origin';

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

interface Vector {
  timeMs: number;
  referenceId: number;
  enuM: Triple;
  announcedM?: Triple;
}

/** Collects a rover's fixed RTK epochs: its vectors from the base if it gives any, or else its precise positions. */
export class RtkReader {
  /** Fixed epochs that were left out, because they were measured from another base than the first. */
  foreignEpochs = 0;
  /** Whether the latest fixed epoch was one of them. */
  onForeignBase = false;
  private readonly vectors = new Columns('local');
  private readonly places = new Columns('geographic');
  private readonly watch: OriginWatch;
  private givesVectors = false;
  /** What RTCM in the same stream says of the base. */
  private announcedM: Triple | undefined;
  /** The messages of an epoch come in any order, and NAV-HPPOSLLH does not say whether it is fixed. */
  private open: { timeMs: number; roverM?: Triple; place?: Triple; vector?: Vector } | undefined;

  /** `referenceId` is the base's number in its corrections. It and `origin` are by default the first fixed epoch's. */
  constructor(
    public referenceId?: number,
    origin?: Origin,
  ) {
    this.watch = new OriginWatch(origin);
  }

  get origin(): Origin | undefined {
    return this.watch.origin;
  }

  /** `nearMs` settles the week. */
  read(frame: Frame, nearMs: number): void {
    this.announcedM = basePositionOf(frame) ?? this.announcedM;
    if (frame.protocol !== 'ubx') return;
    const vector = vectorOf(frame, nearMs);
    const precise = decode(NAV_HPPOSLLH, frame);
    const towMs = (precise ?? decode(NAV_PVT, frame))?.towMs;
    const timeMs = vector?.timeMs ?? (towMs === undefined ? undefined : inWeekNear(towMs, nearMs));
    if (timeMs === undefined) return;
    if (this.open?.timeMs !== timeMs) this.closeEpoch();
    const open = (this.open ??= { timeMs });
    if (vector) {
      this.givesVectors = true;
      open.vector ??= { ...vector, announcedM: this.announcedM };
    } else if (!precise) {
      const fix = fixOf(frame);
      open.roverM = fix?.kind === 'fixed' ? fix.ecefM : undefined;
    } else if (!(precise.invalid & 1)) {
      open.place = [
        (precise.latitudeE7 * 100 + precise.latitudeRest) / 1e9,
        (precise.longitudeE7 * 100 + precise.longitudeRest) / 1e9,
        (precise.heightMm * 10 + precise.heightRest) / 10_000,
      ];
    }
    if (open.vector && open.roverM) this.closeEpoch();
  }

  /** Call this at the end of a log, where no next epoch will close the last one. */
  closeEpoch(): void {
    const { timeMs = 0, roverM, place, vector } = this.open ?? {};
    this.open = undefined;
    if (vector) this.addVector(vector, roverM ? baseBehind(roverM, vector.enuM) : vector.announcedM);
    else if (roverM && place && !this.givesVectors) this.places.add(timeMs, place);
  }

  /** The epochs since the last call. */
  take(): Positions | undefined {
    const places = this.places.take();
    return this.givesVectors ? this.vectors.take() : places;
  }

  private addVector({ timeMs, referenceId, enuM }: Vector, baseM: Triple | undefined): void {
    this.referenceId ??= referenceId;
    this.onForeignBase = referenceId !== this.referenceId || this.watch.isForeign(baseM, enuM);
    if (this.onForeignBase) this.foreignEpochs++;
    else this.vectors.add(timeMs, enuM);
  }
}

function vectorOf(frame: Frame, nearMs: number): Vector | undefined {
  const message = frame.type === NAV_RELPOSNED[0].type ? NAV_RELPOSNED.at(payloadOf(frame)[0]) : undefined;
  const vector = message && decode(message, frame);
  if (!vector || (vector.flags & TESTED_FLAGS) !== WANTED_FLAGS) return undefined;
  return {
    timeMs: inWeekNear(vector.towMs, nearMs),
    referenceId: vector.referenceId,
    enuM: [
      joinMetres(vector.eastCm, vector.eastRest),
      joinMetres(vector.northCm, vector.northRest),
      -joinMetres(vector.downCm, vector.downRest),
    ],
  };
}
