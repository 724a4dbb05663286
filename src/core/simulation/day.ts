import { clamp } from '../statistics/moments';
import { DAY_MS, SECOND_MS } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import { FASTEST_RAD_PER_S, constellation } from './orbits';
import type { Random } from './random';
import type { Scenario } from './scenario';
import { skyAt, type Sighting, type Sky } from './sky';
import type { Surface } from './surfaces';

/** East, north and up of every epoch, in millimetres. */
export type Columns = Triple<Float64Array>;

const LONGEST_NODE_STEP_SECONDS = 10;
const NODES_PER_PERIOD = 8;

/** One day's epochs and their geometry. What changes slowly is worked out at nodes and interpolated. */
export class Day {
  readonly timeMs: Float64Array;
  private readonly epochsPerNode: number;
  private readonly nodes: { seconds: number; sky: Sky }[];

  constructor(scenario: Scenario, surfaces: Surface[], dayIndex: number) {
    const stepMs = Math.round(scenario.intervalSeconds * SECOND_MS);
    const [first, end] = [dayIndex, dayIndex + 1].map((day) => Math.ceil((day * DAY_MS) / stepMs));
    this.timeMs = new Float64Array(end - first).map((_, i) => scenario.startMs + (first + i) * stepMs);

    const shortestPeriods = surfaces.map((each) => each.wavelengthM / (2 * each.distanceM * FASTEST_RAD_PER_S));
    const nodeSeconds = clamp(Math.min(...shortestPeriods) / NODES_PER_PERIOD, 1, LONGEST_NODE_STEP_SECONDS);
    this.epochsPerNode = Math.max(1, Math.floor(nodeSeconds / scenario.intervalSeconds));
    const orbits = constellation(scenario.seed);
    this.nodes = Array.from({ length: Math.ceil(this.timeMs.length / this.epochsPerNode) + 1 }, (_, node) => {
      const seconds = ((first + node * this.epochsPerNode) * stepMs) / SECOND_MS;
      return { seconds, sky: skyAt(orbits, surfaces, seconds) };
    });
  }

  skyOf(epoch: number): Sky {
    return this.nodes[Math.floor(epoch / this.epochsPerNode)].sky;
  }

  /** The position errors that follow from slowly changing errors in the ranges. */
  solve(rangeErrorMm: (sighting: Sighting, seconds: number) => number): Columns {
    const atNodes = triple(() => new Float64Array(this.nodes.length));
    this.nodes.forEach(({ seconds, sky }, node) => {
      for (const sighting of sky.sightings) {
        const errorMm = rangeErrorMm(sighting, seconds);
        for (let c = 0; c < 3; c++) atNodes[c][node] += sighting.gain[c] * errorMm;
      }
    });
    const columns = triple(() => new Float64Array(this.timeMs.length));
    for (const c of COMPONENTS) {
      const [column, known] = [columns[c], atNodes[c]];
      for (let i = 0; i < column.length; i++) {
        const place = i / this.epochsPerNode;
        const node = Math.floor(place);
        column[i] = known[node] + (known[node + 1] - known[node]) * (place - node);
      }
    }
    return columns;
  }

  /** `sigmaMm` is the noise of a range from the zenith. */
  addWhiteNoise(columns: Columns, sigmaMm: number, random: Random): void {
    for (let i = 0; i < this.timeMs.length; i++) {
      const factor = this.skyOf(i).noiseFactor;
      const x = sigmaMm * random.normal();
      const y = sigmaMm * random.normal();
      const z = sigmaMm * random.normal();
      for (let c = 0; c < 3; c++) columns[c][i] += factor[3 * c] * x + factor[3 * c + 1] * y + factor[3 * c + 2] * z;
    }
  }
}
