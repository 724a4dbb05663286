/**
 * Observations in about seven bytes a measurement, to RINEX's resolution of a millimetre and a thousandth of a cycle.
 * Each value is stored as what the three before it did not predict, in as few bytes as that takes.
 */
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

  expected(lane: number): number {
    return this.#lanes[4 * lane] + this.#lanes[4 * lane + 1] + this.#lanes[4 * lane + 2];
  }

  learn(lane: number, value: number): void {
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
    while (rest >= 128) {
      const higher = Math.floor(rest / 128);
      this.bytes[this.at++] = rest - 128 * higher + 128;
      rest = higher;
    }
    this.bytes[this.at++] = rest;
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

/** The epochs from index `from` up to `to`. */
export function packObservations(
  observations: Observations,
  from = 0,
  to = observations.timeMs.length,
): PackedObservations {
  const { timeMs, fractionSeconds, first, track, codeM, phaseCycles, strengthDbHz, lock } = observations;
  const measurements = first[to] - first[from];
  const stream = new Stream(new Uint8Array(MOST_PER_EPOCH * (to - from) + MOST_PER_MEASUREMENT * measurements));
  const predictor = new Predictor(observations.tracks.length);
  const tracks: Track[] = [];
  const renumbered = new Int32Array(observations.tracks.length).fill(-1);
  const write = (lane: number, value: number): void => {
    const units = Math.round(value * PER_UNIT);
    stream.write(units - predictor.expected(lane));
    predictor.learn(lane, units);
  };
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
      if (flags & HAS_CODE) write(2 * number, codeM[m]);
      if (flags & HAS_PHASE) write(2 * number + 1, phaseCycles[m]);
    }
  }
  return { tracks, epochs: to - from, measurements, bytes: stream.bytes.slice(0, stream.at) };
}

export function unpackObservations({ tracks, epochs, measurements, bytes }: PackedObservations): Observations {
  const observations = {
    tracks,
    timeMs: new Float64Array(epochs),
    fractionSeconds: new Float64Array(epochs),
    first: new Uint32Array(epochs + 1),
    track: new Uint16Array(measurements),
    codeM: new Float64Array(measurements),
    phaseCycles: new Float64Array(measurements),
    strengthDbHz: new Uint8Array(measurements),
    lock: new Uint8Array(measurements),
  };
  const { timeMs, fractionSeconds, first, track, codeM, phaseCycles, strengthDbHz, lock } = observations;
  const stream = new Stream(bytes);
  const predictor = new Predictor(tracks.length);
  const read = (lane: number): number => {
    const units = stream.read() + predictor.expected(lane);
    predictor.learn(lane, units);
    return units / PER_UNIT;
  };
  for (let epoch = 0, m = 0; epoch < epochs; epoch++) {
    timeMs[epoch] = stream.read() + (epoch > 0 ? timeMs[epoch - 1] : 0);
    fractionSeconds[epoch] = stream.read() / FRACTION_TICKS;
    const end = (first[epoch + 1] = Math.min(measurements, m + stream.read()));
    for (; m < end; m++) {
      const flags = stream.read();
      const number = (track[m] = flags >> 4);
      lock[m] = flags & 3;
      strengthDbHz[m] = bytes[stream.at++];
      codeM[m] = flags & HAS_CODE ? read(2 * number) : NaN;
      phaseCycles[m] = flags & HAS_PHASE ? read(2 * number + 1) : NaN;
    }
  }
  return observations;
}
