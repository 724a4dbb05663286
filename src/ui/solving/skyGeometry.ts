/** Patches and cells of the sky as SVG paths, and their shades. */
import { SKY_AZIMUTH_STEP_DEG, SKY_ELEVATION_STEP_DEG, skyCellDirection } from '../../core/solver/skyResiduals';
import { skyPlace } from '../parts/skyPlace';

type Range = [number, number];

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
