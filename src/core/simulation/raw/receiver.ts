import { RADIANS_PER_DEGREE } from '../../basics/geodesy';
import { HOUR_MS, SECOND_MS, floorTo, type Period } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import { Lock, type Observations } from '../../gnss/observations';
import { ObservationsBuilder } from '../../gnss/observationsBuilder';
import { LIGHT_M_PER_S, wavelengthM } from '../../gnss/signals';
import { seedOf } from '../random';
import { ambiguityOf, slipsOf, type Slip } from './ambiguities';
import { mixed, quickNormal, seedAt, uniformOf } from './chance';
import { broadcastAt, type Satellite } from './constellation';
import { WINDOW_MS, fitWindow, sight, slantFactor, valueAt, type Place } from './path';
import { multipathOf, type Multipath } from './reflections';
import type { RawReceiver, RawScenario } from './scenario';

const SIGNALS = { G: ['1C', '2L'], E: ['1C', '7Q'] };
const CLOCK_SPAN_SECONDS = { geodetic: 0.001, ublox: 0.016 };
/** Multipath takes minutes to swing, so it is worked out this often and interpolated. */
const MULTIPATH_STEP_MS = 10 * SECOND_MS;
/** Code suffers this many times as much as phase. */
const CODE_MULTIPATH = 60;
/** In half a window, the sine of an elevation changes by less. */
const RISE_MARGIN = 0.03;
/** The earth's radius over that of the ionosphere's shell. */
const SHELL = 0.948;

interface Signal {
  track: number;
  seed: number;
  wavelengthM: number;
  ionosphereM: number;
  /** The receiver's and the satellite's parts of a cycle, which cancel in double differences. */
  biasCycles: number;
  multipath: Multipath;
  /** Of the current window. */
  passSeed: number;
  slips: Slip[];
  /** The multipath at one step, and at the next once that was needed. */
  stepMs: number;
  atStepM: number;
  atNextM: number;
}

interface InView {
  fit: Float64Array[];
  signals: Signal[];
}

/** One receiver's measurements. Each epoch depends on its time alone; what is kept between them only saves work. */
export class ReceiverModel {
  private readonly tracks = new ObservationsBuilder();
  private readonly signals: Signal[][];
  private readonly seed: number;
  private readonly sinMask: number;
  private windowMs = NaN;
  private inView: InView[] = [];

  constructor(
    private readonly scenario: RawScenario,
    private readonly receiver: RawReceiver,
    readonly place: Place,
    private readonly satellites: Satellite[],
  ) {
    this.seed = seedOf(scenario.seed, 'receiver', receiver.name);
    this.sinMask = Math.sin(scenario.maskDeg * RADIANS_PER_DEGREE);
    this.signals = satellites.map(({ name, system }) =>
      SIGNALS[system].slice(0, scenario.bands).map((signal) => {
        const lengthM = wavelengthM(system, signal[0]);
        return {
          track: this.tracks.trackOf(name, signal),
          seed: seedOf(this.seed, name, signal),
          wavelengthM: lengthM,
          ionosphereM: scenario.ionosphereM * (lengthM / wavelengthM('G', '1')) ** 2,
          biasCycles:
            uniformOf(seedOf(this.seed, system, signal), 0) + uniformOf(seedOf(scenario.seed, name, signal), 0),
          multipath: multipathOf(scenario, receiver, lengthM),
          ...{ passSeed: 0, slips: [], stepMs: NaN, atStepM: NaN, atNextM: NaN },
        };
      }),
    );
  }

  /** The epochs whose nominal time lies in the period. */
  observe({ startMs, endMs }: Period): Observations {
    const intervalMs = Math.round(this.scenario.intervalSeconds * SECOND_MS);
    const { tracks } = this.tracks;
    const builder = new ObservationsBuilder((((endMs - startMs) / intervalMs) * tracks.length) / 2);
    for (let timeMs = Math.ceil(startMs / intervalMs) * intervalMs; timeMs < endMs; timeMs += intervalMs) {
      this.addEpoch(builder, timeMs, intervalMs);
    }
    return { ...builder.take(), tracks: [...tracks] };
  }

  /** How far the receiver's clock is ahead. It drifts, and jumps back by whole milliseconds. */
  private clockSeconds(timeMs: number): number {
    const span = CLOCK_SPAN_SECONDS[this.scenario.clocks];
    const drift = (uniformOf(this.seed, 1) - 0.5) * 1e-6;
    const turns = uniformOf(this.seed, 0) + (drift * timeMs) / SECOND_MS / span;
    return span * (turns - Math.round(turns));
  }

  private addEpoch(builder: ObservationsBuilder, timeMs: number, intervalMs: number): void {
    const { scenario, receiver, place } = this;
    let outages = 0;
    for (const { startMs, endMs } of receiver.outages ?? []) {
      if (timeMs >= endMs) outages++;
      else if (timeMs >= startMs) return;
    }
    if (floorTo(timeMs, WINDOW_MS) !== this.windowMs) this.openWindow(floorTo(timeMs, WINDOW_MS));
    const clockSeconds = this.clockSeconds(timeMs);
    const stampAheadMs = Math.round(clockSeconds * SECOND_MS);
    const seconds = (timeMs - this.windowMs + stampAheadMs) / SECOND_MS - clockSeconds;
    const moved = receiver.movementM?.(timeMs);
    const epochSeed = seedAt(this.seed, timeMs);

    for (const { fit, signals } of this.inView) {
      const up = valueAt(fit[3], seconds);
      if (up < this.sinMask) continue;
      let rangeM = valueAt(fit[0], seconds) + LIGHT_M_PER_S * clockSeconds + place.zenithDelayM * slantFactor(up);
      if (moved) rangeM -= moved[0] * valueAt(fit[1], seconds) + moved[1] * valueAt(fit[2], seconds) + moved[2] * up;
      const noisier = Math.sqrt(0.5 + 0.5 / (up * up + 0.001));
      const slant = 1 / Math.sqrt(1 - SHELL * SHELL * (1 - up * up));
      for (const signal of signals) {
        let cycles = ambiguityOf(signal.passSeed, outages) + signal.biasCycles;
        let lock = 0;
        for (const slip of signal.slips) {
          if (slip.timeMs > timeMs) break;
          cycles += slip.cycles;
          if (slip.flagged && slip.timeMs > timeMs - intervalMs) lock = Lock.slipped;
        }
        const multipathM = this.multipathAt(signal, fit, timeMs);
        const delayM = signal.ionosphereM * slant;
        const word = mixed(epochSeed ^ signal.seed);
        const codeErrorM = CODE_MULTIPATH * multipathM + scenario.codeNoiseM * noisier * quickNormal(word);
        const phaseErrorM = multipathM + scenario.phaseNoiseM * noisier * quickNormal(mixed(word + 1));
        cycles += (rangeM - delayM + phaseErrorM) / signal.wavelengthM;
        builder.add(signal.track, rangeM + delayM + codeErrorM, cycles, Math.round(34 + 16 * up), lock);
      }
    }
    builder.endEpoch(timeMs + stampAheadMs, 0);
  }

  private multipathAt(signal: Signal, fit: Float64Array[], timeMs: number): number {
    const stepMs = floorTo(timeMs, MULTIPATH_STEP_MS);
    if (stepMs !== signal.stepMs) {
      const isKnown = stepMs === signal.stepMs + MULTIPATH_STEP_MS && !Number.isNaN(signal.atNextM);
      signal.atStepM = isKnown ? signal.atNextM : this.multipathAtStep(signal, fit, stepMs);
      signal.atNextM = NaN;
      signal.stepMs = stepMs;
    }
    if (timeMs === stepMs) return signal.atStepM;
    if (Number.isNaN(signal.atNextM)) signal.atNextM = this.multipathAtStep(signal, fit, stepMs + MULTIPATH_STEP_MS);
    return signal.atStepM + ((signal.atNextM - signal.atStepM) * (timeMs - stepMs)) / MULTIPATH_STEP_MS;
  }

  private multipathAtStep(signal: Signal, fit: Float64Array[], timeMs: number): number {
    const seconds = (timeMs - this.windowMs) / SECOND_MS;
    const direction: Triple = [valueAt(fit[1], seconds), valueAt(fit[2], seconds), valueAt(fit[3], seconds)];
    return signal.multipath(direction, timeMs, signal.seed);
  }

  private openWindow(windowMs: number): void {
    this.windowMs = windowMs;
    this.inView = this.satellites.flatMap((satellite, index) => {
      const ephemeris = broadcastAt(satellite, windowMs);
      const upAt = (timeMs: number): number => sight(ephemeris, this.place, timeMs, 0, 1)[3];
      if (upAt(windowMs + WINDOW_MS / 2) < this.sinMask - RISE_MARGIN) return [];
      // A pass counts from the last full hour at which the satellite was out of sight.
      let passMs = floorTo(windowMs, HOUR_MS);
      while (upAt(passMs) > this.sinMask - RISE_MARGIN && passMs > windowMs - 24 * HOUR_MS) passMs -= HOUR_MS;
      const signals = this.signals[index];
      for (const signal of signals) {
        signal.passSeed = seedAt(signal.seed, passMs);
        signal.slips = slipsOf(this.scenario, signal.seed, passMs, windowMs);
        signal.stepMs = NaN;
      }
      return { fit: fitWindow(ephemeris, this.place, windowMs), signals };
    });
  }
}
