/** What a receiver at a known place should measure to a satellite. */
import { geographicFromEcef, localAxes } from '../../basics/geodesy';
import { triple, type Triple } from '../../basics/triple';
import { EARTH_RAD_PER_S } from '../../gnss/orbit';
import { LIGHT_M_PER_S } from '../../gnss/signals';
import { clamp } from '../../statistics/moments';
import { stateAtSending, type Arc } from './arcs';

/** The dry delay overhead in the standard atmosphere (Saastamoinen). The wet part is nearly the same at both ends. */
const zenithDelayM = (heightM: number): number => 2.307 * (1 - 2.2557e-5 * clamp(heightM, -500, 9000)) ** 5.2568;

const state = new Float64Array(4);

export class Place {
  readonly axes: Triple<Triple>;
  readonly zenithM: number;
  /** How the zenith delay changes per metre of height. */
  readonly zenithPerM: number;

  /** To be set before `sight`: the receiver's own stamp, from the arc's middle. */
  stampSeconds = NaN;
  /** Of the last `sight`: the range, less the satellite's clock and with the troposphere. */
  rangeM = NaN;
  /** The unit vector to the satellite, in ECEF. */
  x = NaN;
  y = NaN;
  z = NaN;
  sinElevation = NaN;
  /** The slant delay over the zenith delay. */
  slant = NaN;

  constructor(readonly ecefM: Triple) {
    const geographic = geographicFromEcef(ecefM);
    this.axes = localAxes(geographic);
    this.zenithM = zenithDelayM(geographic[2]);
    this.zenithPerM = zenithDelayM(geographic[2] + 0.5) - zenithDelayM(geographic[2] - 0.5);
  }

  /** The place that lies east, north and up of this one. */
  moved(enuM: Triple): Place {
    const [east, north, up] = this.axes;
    return new Place(triple((c) => this.ecefM[c] + east[c] * enuM[0] + north[c] * enuM[1] + up[c] * enuM[2]));
  }

  /** Stamp less code is the time of sending, however wrong the receiver's clock is. */
  sight(arc: Arc, codesM: Float64Array, measurement: number): void {
    state[3] = this.stampSeconds - codesM[measurement] / LIGHT_M_PER_S;
    stateAtSending(arc, state);
    const clockSeconds = state[3];
    const { ecefM } = this;
    const up = this.axes[2];
    const x = state[0] - ecefM[0];
    const y = state[1] - ecefM[1];
    const z = state[2] - ecefM[2];
    const distanceM = Math.sqrt(x * x + y * y + z * z);
    const perM = 1 / distanceM;
    this.x = x * perM;
    this.y = y * perM;
    this.z = z * perM;
    const sin = (this.sinElevation = this.x * up[0] + this.y * up[1] + this.z * up[2]);
    this.slant = 1.001 / Math.sqrt(0.002001 + sin * sin);
    const turnedM = (EARTH_RAD_PER_S / LIGHT_M_PER_S) * (x * ecefM[1] - y * ecefM[0]);
    this.rangeM = distanceM + turnedM - LIGHT_M_PER_S * clockSeconds + this.zenithM * this.slant;
  }

  /** The part of the last line of sight that lies along an axis. */
  along(axis: Triple): number {
    return this.x * axis[0] + this.y * axis[1] + this.z * axis[2];
  }
}
