/** Means of the latest blocks, and how far they stand out from the noise. */
import { varianceOfMean, type NoiseModel } from '../../noise/model';

export interface RecentBlock {
  /** The block's number; missing blocks count too. */
  clock: number;
  valueMm: number;
  /** Its variance relative to the model's, and the part of that which is due to reception. */
  factor: number;
  receptionFactor: number;
}

export interface Level {
  meanMm: number;
  sMm: number;
  z: number;
  blocks: number;
}

/** Gives the mean of the latest so many blocks, each clipped at `clipMm`. Its s includes `steadyMm2`, which no mean reduces. */
export type Levels = (blocks: number, clipMm?: number) => Level;

export function levelsOf(recent: readonly RecentBlock[], model: NoiseModel, steadyMm2: number): Levels {
  return (wanted, clipMm = Infinity) => {
    const blocks = Math.min(wanted, recent.length);
    let sum = 0;
    let factors = 0;
    for (let i = recent.length - blocks; i < recent.length; i++) {
      const { valueMm, factor } = recent[i];
      sum += valueMm > clipMm ? clipMm : valueMm < -clipMm ? -clipMm : valueMm;
      factors += factor;
    }
    const sMm = Math.sqrt((factors / blocks) * varianceOfMean(model, blocks) + steadyMm2);
    return { meanMm: sum / blocks, sMm, z: Math.abs(sum / blocks) / sMm, blocks };
  };
}
