import { RADIANS_PER_DEGREE } from '../../basics/geodesy';
import type { Period } from '../../basics/time';
import { triple, type Triple } from '../../basics/triple';
import type { KeplerEphemeris } from '../../gnss/ephemeris';
import type { Observations } from '../../gnss/observations';
import { broadcastAt, broadcastsIn, satellitesOf, type Satellite } from './constellation';
import { placeAt, sight } from './path';
import { ReceiverModel } from './receiver';
import type { RawScenario } from './scenario';

/** What a simulated receiver reports of a satellite, besides its measurements. */
export interface SatelliteInView {
  /** As broadcast at that time. */
  ephemeris: KeplerEphemeris;
  elevationDeg: number;
  azimuthDeg: number;
  rangeRateMPerS: number;
}

/** Seeded raw data for any receiver and period. A period is the same however it is cut, and in whatever order. */
export class RawSimulator {
  private readonly satellites: Satellite[];
  private readonly models = new Map<string, ReceiverModel>();

  constructor(readonly scenario: RawScenario) {
    this.satellites = satellitesOf(scenario);
  }

  observations(name: string, period: Period): Observations {
    return this.modelOf(name).observe(period);
  }

  /** Enough to solve the period. */
  ephemerides(period: Period): KeplerEphemeris[] {
    return broadcastsIn(this.satellites, period);
  }

  /** Where an antenna stands at rest. */
  ecefM(name: string): Triple {
    return this.modelOf(name).place.ecefM;
  }

  /** The satellites above the mask. */
  skyAt(name: string, timeMs: number): SatelliteInView[] {
    const { place } = this.modelOf(name);
    return this.satellites.flatMap((satellite) => {
      const ephemeris = broadcastAt(satellite, timeMs);
      const [, east, north, up] = sight(ephemeris, place, timeMs);
      const elevationDeg = Math.asin(up) / RADIANS_PER_DEGREE;
      if (elevationDeg < this.scenario.maskDeg) return [];
      const azimuthDeg = (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
      const rangeRateMPerS = sight(ephemeris, place, timeMs, 0.5)[0] - sight(ephemeris, place, timeMs, -0.5)[0];
      return { ephemeris, elevationDeg, azimuthDeg, rangeRateMPerS };
    });
  }

  private modelOf(name: string): ReceiverModel {
    let model = this.models.get(name);
    if (model) return model;
    const receiver = this.scenario.receivers.find((each) => each.name === name);
    if (!receiver) throw new Error(`The scenario has no receiver ${name}.`);
    const { ecefM, axes } = placeAt(this.scenario.originEcefM);
    const place = placeAt(
      triple((c) => receiver.enuM.reduce((sum, metres, axis) => sum + metres * axes[axis][c], ecefM[c])),
    );
    model = new ReceiverModel(this.scenario, receiver, place, this.satellites);
    this.models.set(name, model);
    return model;
  }
}
