/** The patches of sky whose multipath pulls hardest on the position. */
import { RADIANS_PER_DEGREE } from '../../basics/geodesy';
import { SECTORS, SKY_AZIMUTH_STEP_DEG, SKY_CELLS, SKY_ELEVATION_STEP_DEG, skyCellDirection } from '../skyResiduals';

export interface Patch {
  /** Clockwise from the first to the second, which may lie past north. */
  azimuthDeg: [number, number];
  elevationDeg: [number, number];
  /** The root mean square. */
  multipathMm: number;
}

/** In cells. A smaller patch would follow one satellite's track, and a larger one would blur two reflectors. */
const [WIDE, HIGH] = [4, 3];

/** A signal's usual weight in a position: low ones count for little. */
const weightOf = (cell: number): number =>
  1 / (1 + 1 / Math.sin(skyCellDirection(cell).elevationDeg * RADIANS_PER_DEGREE) ** 2);

const cellsFrom = (corner: number): number[] =>
  Array.from(
    { length: WIDE * HIGH },
    (_, k) => (Math.floor(corner / SECTORS) + Math.floor(k / WIDE)) * SECTORS + ((corner + (k % WIDE)) % SECTORS),
  );

/** The worst first. No two overlap. */
export function mostHarmful(multipathMm: Float32Array, most = 3): Patch[] {
  const candidates = Array.from({ length: SKY_CELLS - (HIGH - 1) * SECTORS }, (_, corner) => {
    const cells = cellsFrom(corner);
    const known = cells.filter((cell) => multipathMm[cell] > 0);
    const harm = known.reduce((total, cell) => total + weightOf(cell) * multipathMm[cell] ** 2, 0);
    return { corner, cells, known, harm };
  });
  const taken = new Set<number>();
  const patches: Patch[] = [];
  for (const { corner, cells, known, harm } of candidates.sort((a, b) => b.harm - a.harm)) {
    if (patches.length === most || harm === 0) break;
    if (cells.some((cell) => taken.has(cell))) continue;
    for (const cell of cells) taken.add(cell);
    const [fromDeg, lowDeg] = [
      (corner % SECTORS) * SKY_AZIMUTH_STEP_DEG,
      Math.floor(corner / SECTORS) * SKY_ELEVATION_STEP_DEG,
    ];
    patches.push({
      azimuthDeg: [fromDeg, fromDeg + WIDE * SKY_AZIMUTH_STEP_DEG],
      elevationDeg: [lowDeg, lowDeg + HIGH * SKY_ELEVATION_STEP_DEG],
      multipathMm: Math.sqrt(known.reduce((total, cell) => total + multipathMm[cell] ** 2, 0) / known.length),
    });
  }
  return patches;
}
