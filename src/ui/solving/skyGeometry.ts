/** The sky from above, as on a map: north is up, the zenith in the middle, and one unit is one degree. */
import { RADIANS_PER_DEGREE } from '../../core/basics/geodesy';
import { SKY_AZIMUTH_STEP_DEG, SKY_ELEVATION_STEP_DEG, skyCellDirection } from '../../core/solver/skyResiduals';

type Range = [number, number];

export function skyPlace(azimuthDeg: number, elevationDeg: number): { x: number; y: number } {
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  return { x: (90 - elevationDeg) * Math.sin(azimuth), y: (elevationDeg - 90) * Math.cos(azimuth) };
}

export function patchPath([from, to]: Range, [low, high]: Range): string {
  const at = (azimuthDeg: number, elevationDeg: number): string => {
    const { x, y } = skyPlace(azimuthDeg, elevationDeg);
    return `${x.toFixed(2)} ${y.toFixed(2)}`;
  };
  const [outer, inner] = [90 - low, 90 - high];
  return `M${at(from, low)}A${outer} ${outer} 0 0 1 ${at(to, low)}L${at(to, high)}A${inner} ${inner} 0 0 0 ${at(from, high)}Z`;
}

export function cellPath(cell: number): string {
  const { azimuthDeg, elevationDeg } = skyCellDirection(cell);
  const around = (middle: number, step: number): Range => [middle - step / 2, middle + step / 2];
  return patchPath(around(azimuthDeg, SKY_AZIMUTH_STEP_DEG), around(elevationDeg, SKY_ELEVATION_STEP_DEG));
}

export const SHADES = 5;

/** A round width for each shade, such that one wild cell does not bleach the rest. */
export function shadeWidth(values: ArrayLike<number>): number {
  const known = Float64Array.from(values)
    .filter((value) => value > 0)
    .sort();
  const least = (known[Math.floor(0.95 * known.length)] ?? SHADES) / SHADES;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 1.5, 2, 3, 5].find((factor) => factor * power >= least) ?? 10);
}
