/** Orbits as short polynomials, which cost a tenth of the broadcast formulas and are shared by all receivers. */
import { Matrix, inverse } from 'ml-matrix';
import { groupBy } from '../../basics/groups';
import { HOUR_MS, MINUTE_MS, SECOND_MS, dayOf, floorTo } from '../../basics/time';
import { chooseEphemeris, type Ephemeris } from '../../gnss/ephemeris';
import { satelliteState } from '../../gnss/orbit';

/** Six terms follow an orbit for this long to about a millimetre. */
export const ARC_MS = 15 * MINUTE_MS;
/** No ephemeris is used farther from its reference time. */
export const REACH_MS = 5 * HOUR_MS;
const TERMS = 6;
const HALF_SECONDS = ARC_MS / 2 / SECOND_MS;

/** Chebyshev's nodes, from −1 to 1. */
const NODES = Array.from({ length: TERMS }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / TERMS));
const FROM_NODES = inverse(new Matrix(NODES.map((node) => NODES.map((_, power) => node ** power)))).to1DArray();

export interface Arc {
  middleMs: number;
  /** Of X, Y, Z in metres and the clock in seconds, the lowest power first. */
  coefficients: Float64Array;
  channel: number | undefined;
}

function arcOf(ephemeris: Ephemeris, middleMs: number): Arc {
  const coefficients = new Float64Array(4 * TERMS);
  const state = new Float64Array(4);
  for (let k = 0; k < TERMS; k++) {
    satelliteState(ephemeris, middleMs, NODES[k] * HALF_SECONDS, state);
    for (let c = 0; c < 4; c++)
      for (let power = 0; power < TERMS; power++)
        coefficients[c * TERMS + power] += FROM_NODES[power * TERMS + k] * state[c];
  }
  return { middleMs, coefficients, channel: 'channel' in ephemeris ? ephemeris.channel : undefined };
}

/**
 * Takes the time of sending by the satellite's clock in `state[3]`, from the arc's middle, and leaves X, Y, Z and the
 * clock's error there. Numbers that are passed or returned would be allocated, twice for every measurement.
 */
export function stateAtSending({ coefficients: a }: Arc, state: Float64Array): void {
  const sentByItsClock = state[3];
  let t = sentByItsClock / HALF_SECONDS;
  for (let coordinate = 3; coordinate >= 0; coordinate--) {
    const at = coordinate * TERMS;
    state[coordinate] = a[at] + t * (a[at + 1] + t * (a[at + 2] + t * (a[at + 3] + t * (a[at + 4] + t * a[at + 5]))));
    if (coordinate === 3) t = (sentByItsClock - state[3]) / HALF_SECONDS;
  }
}

export const arcMiddleAt = (timeMs: number): number => floorTo(timeMs, ARC_MS) + ARC_MS / 2;

/** One ephemeris serves a whole arc, so both ends of a baseline always use the same. */
export class Orbits {
  /** By satellite and day. */
  readonly #ephemerides: Map<string, Ephemeris[]>;
  readonly #arcs = new Map<string, Map<number, Arc | undefined>>();

  constructor(ephemerides: readonly Ephemeris[]) {
    this.#ephemerides = groupBy(ephemerides, ({ satellite, referenceMs }) => satellite + dayOf(referenceMs));
  }

  /** Undefined for a satellite that is unhealthy or has no orbit at that time. */
  arcAt(satellite: string, timeMs: number): Arc | undefined {
    const middleMs = arcMiddleAt(timeMs);
    let arcs = this.#arcs.get(satellite);
    if (!arcs) this.#arcs.set(satellite, (arcs = new Map()));
    if (!arcs.has(middleMs)) {
      const days = new Set([dayOf(middleMs - REACH_MS), dayOf(middleMs + REACH_MS)]);
      const near = [...days].flatMap((day) => this.#ephemerides.get(satellite + day) ?? []);
      const ephemeris = chooseEphemeris(near, middleMs);
      arcs.set(middleMs, ephemeris?.healthy ? arcOf(ephemeris, middleMs) : undefined);
    }
    return arcs.get(middleMs);
  }
}
