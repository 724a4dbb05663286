import { RADIANS_PER_DEGREE } from '../../core/basics/geodesy';

/** The sky from above, as on a map: north is up, the zenith in the middle, and one unit is one degree. */
export function skyPlace(azimuthDeg: number, elevationDeg: number): { x: number; y: number } {
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  return { x: (90 - elevationDeg) * Math.sin(azimuth), y: (elevationDeg - 90) * Math.cos(azimuth) };
}
