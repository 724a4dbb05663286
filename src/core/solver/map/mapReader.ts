/** Takes the map's multipath off an epoch's phases, and notes what the epoch teaches. */
import { SECOND_MS, floorTo } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import { LIGHT_M_PER_S, wavelengthM } from '../../gnss/signals';
import type { Fit } from '../fit';
import type { Rows } from '../model/rows';
import { SLOTS, bandOfSlot, systemOfSlot } from '../model/slots';
import { Corners, LAYERS } from './layers';
import { advanceMap, type SkyMap } from './skyMap';
import { testTrust } from './trust';

/** A satellite crosses a tenth of the finest cell in this time. */
const READ_MS = 5 * SECOND_MS;
/** Lessons in the finest cell, from which a direction counts as seen and as well known. */
const [SEEN, WELL_KNOWN] = [0.3, 3];
/** One residual says at most this much about its direction's variance. */
const MOST_Z_SQUARED = 12;

/** Systems share a sky where they share a frequency. GLONASS's channels are near enough to share one. */
const CARRIERS_MHZ = Uint16Array.from({ length: SLOTS }, (_, slot) =>
  Math.round(LIGHT_M_PER_S / 1e6 / wavelengthM(systemOfSlot(slot), bandOfSlot(slot), 0)),
);

export class MapReader {
  readonly #corners = new Corners();

  constructor(
    private readonly map: SkyMap,
    private readonly on: boolean,
  ) {}

  correct(rows: Rows): void {
    if (!this.on) return;
    advanceMap(this.map, rows.timeMs);
    if (this.map.days === 0) return;
    const { readMs, multipathM } = this.map.now;
    const tickMs = floorTo(rows.timeMs, READ_MS);
    for (let i = 0; i < rows.count; i++) {
      const slot = rows.slot[i];
      if (readMs[slot] !== tickMs) this.#read(rows, i);
      readMs[slot] = tickMs;
      rows.phaseM[i] -= multipathM[slot];
    }
  }

  /** `fit` holds the epoch's fixed solution, and `x` its position. */
  learn(rows: Rows, fit: Fit, x: Triple): void {
    if (!this.on || fit.redundancy < 2) return;
    const { quarter, trust, now } = this.map;
    const { lessons, squares, positionsM } = quarter;
    const { design, sinElevation } = rows;
    const { centred } = fit;
    positionsM.push([...x]);
    const [east, north, up] = x.map((value, c) => value - positionsM[0][c]);
    for (let i = 0; i < rows.count; i++) {
      const leftM = fit.residualM[i];
      // An outlier may be strong multipath, which is worth learning. A quarter of a cycle is the most that a reflection adds.
      if (fit.members[rows.group[i]] < 3 || !(Math.abs(leftM) < rows.wavelengthM[i] / 4)) continue;
      const slot = rows.slot[i];
      const seenM = leftM + now.multipathM[slot];
      const zSquared = Math.min(MOST_Z_SQUARED, (leftM * leftM) / (rows.varianceM2[i] * Math.max(0.1, fit.share(i))));
      const movedM = centred[3 * i] * east + centred[3 * i + 1] * north + centred[3 * i + 2] * up;
      lessons.push(CARRIERS_MHZ[slot], -design[3 * i], -design[3 * i + 1], sinElevation[i]);
      lessons.push(centred[3 * i], centred[3 * i + 1], centred[3 * i + 2]);
      lessons.push(seenM + movedM, zSquared * now.varianceFactor[slot]);
      testTrust(trust[now.cover[slot]], now.partsM, LAYERS * slot, seenM, 1 / rows.varianceM2[i]);
      const weight = sinElevation[i] * sinElevation[i];
      squares.count += weight;
      squares.raw += weight * seenM * seenM;
      squares.left += weight * leftM * leftM;
    }
  }

  #read({ slot: slots, design, sinElevation }: Rows, row: number): void {
    const { skies, trust, now } = this.map;
    const corners = this.#corners;
    const slot = slots[row];
    const layers = skies.get(CARRIERS_MHZ[slot]);
    if (!layers) return;
    corners.point(-design[3 * row], -design[3 * row + 1], sinElevation[row]);
    corners.read(layers);
    const cover = (now.cover[slot] = corners.lessons < SEEN ? 0 : corners.lessons < WELL_KNOWN ? 1 : 2);
    let multipathM = 0;
    for (let layer = 0; layer < LAYERS; layer++)
      multipathM += trust[cover].factors[layer] * (now.partsM[LAYERS * slot + layer] = corners.partsM[layer]);
    now.multipathM[slot] = multipathM;
    now.varianceFactor[slot] = corners.varianceFactor;
  }
}
