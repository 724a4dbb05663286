import { resized, reused } from '../basics/columns';
import type { Observations, Track } from './observations';

/** Gathers measurements into columns: `add` those of an epoch, then `endEpoch`. */
export class ObservationsBuilder {
  readonly tracks: Track[] = [];
  epochs = 0;
  private readonly trackByName = new Map<string, number>();
  private count = 0;
  private timeMs = new Float64Array(16);
  private fractionSeconds = new Float64Array(16);
  private first = new Uint32Array(17);
  private track: Uint16Array;
  private codeM: Float64Array;
  private phaseCycles: Float64Array;
  private strengthDbHz: Uint8Array;
  private lock: Uint8Array;

  /** A generous guess costs no memory until it is used. That of `spent` is used again where it is large enough. */
  constructor(expectedMeasurements = 0, spent?: Observations) {
    const length = Math.max(64, Math.ceil(expectedMeasurements));
    this.track = reused(Uint16Array, length, spent?.track);
    this.codeM = reused(Float64Array, length, spent?.codeM);
    this.phaseCycles = reused(Float64Array, length, spent?.phaseCycles);
    this.strengthDbHz = reused(Uint8Array, length, spent?.strengthDbHz);
    this.lock = reused(Uint8Array, length, spent?.lock);
  }

  /** Slow: a caller keeps the index. */
  trackOf(satellite: string, signal: string, channel?: number): number {
    const name = `${satellite}${signal}${channel ?? ''}`;
    let index = this.trackByName.get(name);
    if (index === undefined) {
      index = this.tracks.push(channel === undefined ? { satellite, signal } : { satellite, signal, channel }) - 1;
      this.trackByName.set(name, index);
    }
    return index;
  }

  add(track: number, codeM: number, phaseCycles: number, strengthDbHz: number, lock: number): void {
    const at = this.count++;
    if (at === this.track.length) this.reserve(2 * at);
    this.track[at] = track;
    this.codeM[at] = codeM;
    this.phaseCycles[at] = phaseCycles;
    this.strengthDbHz[at] = strengthDbHz;
    this.lock[at] = lock;
  }

  /** An epoch without measurements is left out. */
  endEpoch(timeMs: number, fractionSeconds: number): void {
    const at = this.epochs;
    if (this.count === this.first[at]) return;
    if (at === this.timeMs.length) {
      this.timeMs = resized(this.timeMs, 2 * at);
      this.fractionSeconds = resized(this.fractionSeconds, 2 * at);
      this.first = resized(this.first, 2 * at + 1);
    }
    this.timeMs[at] = timeMs;
    this.fractionSeconds[at] = fractionSeconds;
    this.first[++this.epochs] = this.count;
  }

  /** Forgets whatever came after the first `epochs` epochs. */
  keep(epochs: number): void {
    this.epochs = epochs;
    this.count = this.first[epochs];
  }

  /** The ended epochs, without a copy. Nothing may be added afterwards. */
  finish(): Observations {
    const { epochs } = this;
    const count = this.first[epochs];
    return {
      tracks: [...this.tracks],
      timeMs: this.timeMs.slice(0, epochs),
      fractionSeconds: this.fractionSeconds.slice(0, epochs),
      first: this.first.slice(0, epochs + 1),
      track: this.track.subarray(0, count),
      codeM: this.codeM.subarray(0, count),
      phaseCycles: this.phaseCycles.subarray(0, count),
      strengthDbHz: this.strengthDbHz.subarray(0, count),
      lock: this.lock.subarray(0, count),
    };
  }

  /** Hands over the ended epochs and starts afresh. Tracks keep their indices. */
  take(): Observations {
    const { track, codeM, phaseCycles, strengthDbHz, lock, ...rest } = this.finish();
    this.keep(0);
    return {
      ...rest,
      track: track.slice(),
      codeM: codeM.slice(),
      phaseCycles: phaseCycles.slice(),
      strengthDbHz: strengthDbHz.slice(),
      lock: lock.slice(),
    };
  }

  private reserve(length: number): void {
    this.track = resized(this.track, length);
    this.codeM = resized(this.codeM, length);
    this.phaseCycles = resized(this.phaseCycles, length);
    this.strengthDbHz = resized(this.strengthDbHz, length);
    this.lock = resized(this.lock, length);
  }
}

/** The epochs of several parts in order of time. Of two with one stamp the fuller is kept, or else the first. */
export function joinObservations(parts: readonly Observations[]): Observations {
  const builder = new ObservationsBuilder(parts.reduce((sum, part) => sum + part.track.length, 0));
  const renamed = parts.map(({ tracks }) =>
    tracks.map(({ satellite, signal, channel }) => builder.trackOf(satellite, signal, channel)),
  );
  const total = parts.reduce((sum, part) => sum + part.timeMs.length, 0);
  const [partOf, epochOf, sizeOf] = [new Uint32Array(total), new Uint32Array(total), new Uint32Array(total)];
  const timeOf = new Float64Array(total);
  let next = 0;
  parts.forEach(({ timeMs, first }, part) => {
    timeOf.set(timeMs, next);
    for (let epoch = 0; epoch < timeMs.length; epoch++, next++) {
      partOf[next] = part;
      epochOf[next] = epoch;
      sizeOf[next] = first[epoch + 1] - first[epoch];
    }
  });
  const order = Array.from(timeOf.keys()).sort((a, b) => timeOf[a] - timeOf[b] || sizeOf[b] - sizeOf[a]);
  let lastMs = NaN;
  for (const index of order) {
    if (timeOf[index] === lastMs) continue;
    lastMs = timeOf[index];
    const { first, track, codeM, phaseCycles, strengthDbHz, lock, fractionSeconds } = parts[partOf[index]];
    const [epoch, names] = [epochOf[index], renamed[partOf[index]]];
    for (let at = first[epoch]; at < first[epoch + 1]; at++) {
      builder.add(names[track[at]], codeM[at], phaseCycles[at], strengthDbHz[at], lock[at]);
    }
    builder.endEpoch(lastMs, fractionSeconds[epoch]);
  }
  return builder.take();
}
