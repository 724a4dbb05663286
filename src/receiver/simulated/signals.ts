/** What a simulated receiver's antenna gets from the raw simulator's GPS satellites, and how it is tracked. */
import { ecefFromGeographic, geographicFromEcef, type Geographic } from '../../core/basics/geodesy';
import { SECOND_MS } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import { wavelengthM } from '../../core/gnss/signals';
import { placeOf } from '../../core/model/frame';
import { seedOf } from '../../core/simulation/random';
import { rawScenario } from '../../core/simulation/raw/scenario';
import { RawSimulator, type SatelliteInView } from '../../core/simulation/raw/simulator';
import { subframeOf } from '../../formats/ubx/navigation/gps';
import type { Traits } from './configuration';

/** Where the base stands, in Stuttgart. */
const ORIGIN = geographicFromEcef(rawScenario().originEcefM);
const L1_WAVELENGTH_M = wavelengthM('G', '1');
const SUBFRAME_MS = 6 * SECOND_MS;
/** A new lock counts its cycles from anywhere. */
const MOST_START_CYCLES = 1000;

export const ecefAt = (origin: Geographic, enuM: Triple): Triple =>
  ecefFromGeographic(
    placeOf(
      { kind: 'earth', origin },
      triple((c) => enuM[c] * 1000),
    ),
  );

export interface Signal {
  prn: number;
  rangeM: number;
  phaseCycles: number;
  dopplerHz: number;
  strengthDbHz: number;
  elevationDeg: number;
  azimuthDeg: number;
  /** How long its phase has been followed without a slip that the receiver knows of. */
  lockMs: number;
  /** Until a subframe has shown which way up the signal is, the phase may be half a cycle off. */
  halfCycleOpen: boolean;
}

export interface Epoch {
  timeMs: number;
  /** By the receiver's clock, to which the measurements belong. */
  stampMs: number;
  signals: Signal[];
  /** Ten words of 24 bits each. */
  subframes: { prn: number; words: number[] }[];
}

const prnOf = (satellite: string): number => Number(satellite.slice(1));

export class Antenna {
  private readonly simulator: RawSimulator;
  private readonly intervalMs: number;
  /** Since when each satellite has been locked. Undefined before the first epoch. */
  private lockedMs: Map<number, number> | undefined;
  private sky: SatelliteInView[] = [];

  /** `placeM` gives east, north and up from the base, and may change by some metres. */
  constructor(
    private readonly name: string,
    private readonly placeM: () => Triple,
    { intervalMs = SECOND_MS, steeredClock }: Traits,
  ) {
    const enuM: Triple = [...placeM()];
    const receivers = [{ name, enuM, movementM: () => triple((c) => placeM()[c] - enuM[c]) }];
    const clocks = steeredClock ? 'geodetic' : 'ublox';
    this.intervalMs = intervalMs;
    this.simulator = new RawSimulator(
      rawScenario({ intervalSeconds: intervalMs / SECOND_MS, systems: ['G'], bands: 1, clocks, receivers }),
    );
  }

  get ecefM(): Triple {
    return ecefAt(ORIGIN, this.placeM());
  }

  /** `timeMs` is a multiple of the interval. */
  measure(timeMs: number): Epoch {
    const measured = this.simulator.observations(this.name, { startMs: timeMs, endMs: timeMs + 1 });
    // The sky is the dearest part, and a Doppler shift changes by a few hertz at most within a subframe.
    if (!this.lockedMs || timeMs % SUBFRAME_MS < this.intervalMs) this.sky = this.simulator.skyAt(this.name, timeMs);
    const { sky } = this;
    const [before, lockedMs] = [this.lockedMs, new Map<number, number>()];
    const signals = [...measured.track].flatMap((track, m): Signal[] => {
      const { satellite } = measured.tracks[track];
      const inView = sky.find(({ ephemeris }) => ephemeris.satellite === satellite);
      if (!inView) return [];
      const prn = prnOf(satellite);
      // What is in view at the start was locked while the port was being found.
      const sinceMs = before ? (!measured.lock[m] && before.get(prn)) || timeMs : timeMs - SUBFRAME_MS;
      lockedMs.set(prn, sinceMs);
      const halfCycleOpen = timeMs - sinceMs < SUBFRAME_MS;
      const startCycles = seedOf(this.name, prn, sinceMs) % MOST_START_CYCLES;
      return [
        {
          prn,
          halfCycleOpen,
          elevationDeg: inView.elevationDeg,
          azimuthDeg: inView.azimuthDeg,
          rangeM: measured.codeM[m],
          phaseCycles: measured.phaseCycles[m] + startCycles + (halfCycleOpen ? (startCycles % 2) / 2 : 0),
          dopplerHz: -inView.rangeRateMPerS / L1_WAVELENGTH_M,
          strengthDbHz: measured.strengthDbHz[m],
          lockMs: timeMs - sinceMs,
        },
      ];
    });
    this.lockedMs = lockedMs;
    return { timeMs, stampMs: measured.timeMs[0], signals, subframes: this.subframes(timeMs, sky) };
  }

  /** All satellites end a subframe together. With slow epochs, each brings one, and the almanac's two are left out. */
  private subframes(timeMs: number, sky: SatelliteInView[]): Epoch['subframes'] {
    const [stepMs, count] = this.intervalMs > SUBFRAME_MS ? [this.intervalMs, 3] : [SUBFRAME_MS, 5];
    if (timeMs % stepMs >= this.intervalMs) return [];
    const id = 1 + ((Math.floor(timeMs / stepMs) - 1) % count);
    return sky.map(({ ephemeris }) => ({ prn: prnOf(ephemeris.satellite), words: subframeOf(id, timeMs, ephemeris) }));
  }
}
