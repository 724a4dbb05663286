import { geographicFromEcef, localAxes } from '../../basics/geodesy';
import { MINUTE_MS, SECOND_MS } from '../../basics/time';
import { triple, type Triple } from '../../basics/triple';
import type { Ephemeris } from '../../gnss/ephemeris';
import { EARTH_RAD_PER_S, satelliteState } from '../../gnss/orbit';
import { LIGHT_M_PER_S } from '../../gnss/signals';

/** Where an antenna stands at rest. */
export interface Place {
  ecefM: Triple;
  axes: Triple<Triple>;
  zenithDelayM: number;
}

/** The troposphere is the standard atmosphere's: 2.3 m of dry delay, and 0.12 m of wet that thins out faster. */
export function placeAt(ecefM: Triple): Place {
  const geographic = geographicFromEcef(ecefM);
  const heightM = geographic[2];
  const zenithDelayM = 2.307 * (1 - 2.2557e-5 * heightM) ** 5.2568 + 0.12 * Math.exp(-heightM / 2500);
  return { ecefM, axes: localAxes(geographic), zenithDelayM };
}

/** Black and Eisner's mapping function. */
export const slantFactor = (sinElevation: number): number => 1.001 / Math.sqrt(0.002001 + sinElevation * sinElevation);

const state = new Float64Array(4);

/** For a signal that arrives at a time: its range less the satellite's clock, then east, north and up of its direction. */
export function sight(ephemeris: Ephemeris, { ecefM, axes }: Place, timeMs: number, seconds = 0, rounds = 3): number[] {
  let [x, y, z, rangeM] = [0, 0, 0, 2.3e7];
  for (let round = 0; round < rounds; round++) {
    const flightSeconds = rangeM / LIGHT_M_PER_S;
    satelliteState(ephemeris, timeMs, seconds - flightSeconds, state);
    const [sin, cos] = [Math.sin(EARTH_RAD_PER_S * flightSeconds), Math.cos(EARTH_RAD_PER_S * flightSeconds)];
    x = state[0] * cos + state[1] * sin - ecefM[0];
    y = state[1] * cos - state[0] * sin - ecefM[1];
    z = state[2] - ecefM[2];
    rangeM = Math.sqrt(x * x + y * y + z * z);
  }
  const direction = triple((c) => (axes[c][0] * x + axes[c][1] * y + axes[c][2] * z) / rangeM);
  return [rangeM - LIGHT_M_PER_S * state[3], ...direction];
}

/** Over so long, a polynomial through six of Chebyshev's nodes follows a range to about 0.01 mm. */
export const WINDOW_MS = 5 * MINUTE_MS;
const NODE_SECONDS = Float64Array.from(
  { length: 6 },
  (_, node) => ((WINDOW_MS / SECOND_MS) * (1 - Math.cos((Math.PI * (node + 0.5)) / 6))) / 2,
);

/** The four values of `sight` over one window, each as Newton's divided differences. */
export function fitWindow(ephemeris: Ephemeris, place: Place, startMs: number): Float64Array[] {
  const sights = Array.from(NODE_SECONDS, (seconds) => sight(ephemeris, place, startMs, seconds));
  return sights[0].map((_, value) => {
    const terms = Float64Array.from(sights, (each) => each[value]);
    for (let order = 1; order < terms.length; order++) {
      for (let i = terms.length - 1; i >= order; i--) {
        terms[i] = (terms[i] - terms[i - 1]) / (NODE_SECONDS[i] - NODE_SECONDS[i - order]);
      }
    }
    return terms;
  });
}

/** `seconds` count from the window's start. */
export function valueAt(terms: Float64Array, seconds: number): number {
  let value = terms[5];
  for (let i = 4; i >= 0; i--) value = value * (seconds - NODE_SECONDS[i]) + terms[i];
  return value;
}
