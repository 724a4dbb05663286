/** The map as a surveyor sees it. */
import { RADIANS_PER_DEGREE } from '../../basics/geodesy';
import { MASK_DEG } from '../model/differencer';
import { SKY_AZIMUTH_STEP_DEG, SKY_CELLS, SKY_ELEVATION_STEP_DEG, skyCellDirection } from '../skyResiduals';
import { gainOf } from './gain';
import { Corners } from './layers';
import type { SkyMap } from './skyMap';

/** Each cell of the picture is sampled this many times along either side. */
const SAMPLES = 8;
const LEAST_LESSONS = 0.3;

export interface MapSummary {
  days: number;
  /** The share of the residuals' s that it has taken off over the last days. */
  gain: number;
  /** When the surroundings last seemed to change. */
  changedMs?: number;
  /** Per sky cell, the root mean square of the multipath over all wavelengths; NaN where no satellite has passed. */
  multipathMm: Float32Array;
}

export function summariseMap({ skies, days, gain }: SkyMap): MapSummary {
  const corners = new Corners();
  const offset = (k: number): number => (k + 0.5) / SAMPLES - 0.5;
  const multipathMm = Float32Array.from({ length: SKY_CELLS }, (_, cell) => {
    const { azimuthDeg, elevationDeg } = skyCellDirection(cell);
    let [count, squares] = [0, 0];
    for (let k = 0; k < SAMPLES * SAMPLES && elevationDeg > MASK_DEG && days > 0; k++) {
      const azimuth = (azimuthDeg + SKY_AZIMUTH_STEP_DEG * offset(k % SAMPLES)) * RADIANS_PER_DEGREE;
      const elevation = (elevationDeg + SKY_ELEVATION_STEP_DEG * offset(Math.floor(k / SAMPLES))) * RADIANS_PER_DEGREE;
      corners.point(
        Math.sin(azimuth) * Math.cos(elevation),
        Math.cos(azimuth) * Math.cos(elevation),
        Math.sin(elevation),
      );
      for (const layers of skies.values()) {
        corners.read(layers);
        if (corners.lessons < LEAST_LESSONS) continue;
        count++;
        squares += corners.partsM.reduce((total, partM) => total + partM) ** 2;
      }
    }
    return 1000 * Math.sqrt(squares / count);
  });
  return { days, gain: gainOf(gain.usual), changedMs: gain.changedMs, multipathMm };
}
