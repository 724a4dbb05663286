/**
 * Observations in about seven bytes a measurement, to RINEX's resolution of a millimetre and a thousandth of a cycle.
 * Each value is stored as what the three before it did not predict, in as few bytes as that takes.
 */
import { reused } from '../../core/basics/columns';
import type { Observations, Track } from '../../core/gnss/observations';

export interface PackedObservations {
  tracks: Track[];
  epochs: number;
  measurements: number;
  bytes: Uint8Array;
}

const PER_UNIT = 1000;
const FRACTION_TICKS = 1e10;
const [HAS_CODE, HAS_PHASE] = [4, 8];
/** A number takes at most eight bytes. */
const [MOST_PER_EPOCH, MOST_PER_MEASUREMENT] = [24, 21];

/** Follows the code and the phase of each track, as two lanes. */
class Predictor {
  /** Per lane: the last value, its first and its second difference, and how many values it has had. */
  readonly #lanes: Float64Array;

  constructor(tracks: number) {
    this.#lanes = new Float64Array(8 * tracks);
  }

  /** What a value adds to the prediction. Values come and go in their columns: a large number would be allocated. */
  reduce(lane: number, column: Float64Array, at: number): number {
    const units = Math.round(column[at] * PER_UNIT);
    const rest = units - this.#expected(lane);
    this.#learn(lane, units);
    return rest;
  }

  restore(lane: number, rest: number, column: Float64Array, at: number): void {
    const units = rest + this.#expected(lane);
    this.#learn(lane, units);
    column[at] = units / PER_UNIT;
  }

  #expected(lane: number): number {
    return this.#lanes[4 * lane] + this.#lanes[4 * lane + 1] + this.#lanes[4 * lane + 2];
  }

  #learn(lane: number, value: number): void {
    const lanes = this.#lanes;
    const at = 4 * lane;
    const seen = lanes[at + 3]++;
    const step = seen > 0 ? value - lanes[at] : 0;
    lanes[at + 2] = seen > 1 ? step - lanes[at + 1] : 0;
    lanes[at + 1] = step;
    lanes[at] = value;
  }
}

/** Whole numbers of either sign, seven bits to a byte. */
class Stream {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  write(value: number): void {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    while (rest >= 2 ** 30) {
      const higher = Math.floor(rest / 128);
      this.bytes[this.at++] = rest - 128 * higher + 128;
      rest = higher;
    }
    let small = rest | 0;
    for (; small >= 128; small >>= 7) this.bytes[this.at++] = small | 128;
    this.bytes[this.at++] = small;
  }

  read(): number {
    let byte = this.bytes[this.at++];
    const negative = byte & 1;
    let value = (byte & 127) >> 1;
    for (let scale = 64; byte >= 128; scale *= 128) value += ((byte = this.bytes[this.at++]) & 127) * scale;
    return negative ? -value - 1 : value;
  }
}

/** Ten digits before the point, as in RINEX. Differences of larger values would not be exact. */
const storable = (value: number): boolean => Math.abs(value) < 1e10;

let scratch: Uint8Array | undefined;

/** The epochs from index `from` up to `to`. */
export function packObservations(
  observations: Observations,
  from = 0,
  to = observations.timeMs.length,
): PackedObservations {
  const { timeMs, fractionSeconds, first, track, codeM, phaseCycles, strengthDbHz, lock } = observations;
  const measurements = first[to] - first[from];
  scratch = reused(Uint8Array, MOST_PER_EPOCH * (to - from) + MOST_PER_MEASUREMENT * measurements, scratch);
  const stream = new Stream(scratch);
  const predictor = new Predictor(observations.tracks.length);
  const tracks: Track[] = [];
  const renumbered = new Int32Array(observations.tracks.length).fill(-1);
  for (let epoch = from; epoch < to; epoch++) {
    stream.write(timeMs[epoch] - (epoch > from ? timeMs[epoch - 1] : 0));
    stream.write(Math.round(fractionSeconds[epoch] * FRACTION_TICKS));
    stream.write(first[epoch + 1] - first[epoch]);
    for (let m = first[epoch]; m < first[epoch + 1]; m++) {
      if (renumbered[track[m]] < 0) renumbered[track[m]] = tracks.push(observations.tracks[track[m]]) - 1;
      const number = renumbered[track[m]];
      const flags = (lock[m] & 3) | (storable(codeM[m]) ? HAS_CODE : 0) | (storable(phaseCycles[m]) ? HAS_PHASE : 0);
      stream.write(16 * number + flags);
      stream.bytes[stream.at++] = strengthDbHz[m];
      if (flags & HAS_CODE) stream.write(predictor.reduce(2 * number, codeM, m));
      if (flags & HAS_PHASE) stream.write(predictor.reduce(2 * number + 1, phaseCycles, m));
    }
  }
  return { tracks, epochs: to - from, measurements, bytes: stream.bytes.slice(0, stream.at) };
}

/** With `spent`, observations that are no longer needed, their memory is used again where it is large enough. */
export function unpackObservations(
  { tracks, epochs, measurements, bytes }: PackedObservations,
  spent?: Observations,
): Observations {
  const observations = {
    tracks,
    timeMs: reused(Float64Array, epochs, spent?.timeMs),
    fractionSeconds: reused(Float64Array, epochs, spent?.fractionSeconds),
    first: reused(Uint32Array, epochs + 1, spent?.first),
    track: reused(Uint16Array, measurements, spent?.track),
    codeM: reused(Float64Array, measurements, spent?.codeM),
    phaseCycles: reused(Float64Array, measurements, spent?.phaseCycles),
    strengthDbHz: reused(Uint8Array, measurements, spent?.strengthDbHz),
    lock: reused(Uint8Array, measurements, spent?.lock),
  };
  const { timeMs, fractionSeconds, first, track, codeM, phaseCycles, strengthDbHz, lock } = observations;
  const stream = new Stream(bytes);
  const predictor = new Predictor(tracks.length);
  for (let epoch = 0, m = 0; epoch < epochs; epoch++) {
    timeMs[epoch] = stream.read() + (epoch > 0 ? timeMs[epoch - 1] : 0);
    fractionSeconds[epoch] = stream.read() / FRACTION_TICKS;
    const end = (first[epoch + 1] = Math.min(measurements, m + stream.read()));
    for (; m < end; m++) {
      const flags = stream.read();
      const number = (track[m] = flags >> 4);
      lock[m] = flags & 3;
      strengthDbHz[m] = bytes[stream.at++];
      if (flags & HAS_CODE) predictor.restore(2 * number, stream.read(), codeM, m);
      else codeM[m] = NaN;
      if (flags & HAS_PHASE) predictor.restore(2 * number + 1, stream.read(), phaseCycles, m);
      else phaseCycles[m] = NaN;
    }
  }
  return observations;
}
