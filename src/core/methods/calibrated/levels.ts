/** Means of the latest blocks, and how far they stand out from the noise. */
import { varianceOfMean, type NoiseModel } from '../../noise/model';
import { clamp } from '../../statistics/moments';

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

/** Gives the mean of the latest so many blocks, each clipped at `clipMm`. Its s includes the reference's uncertainty. */
export type Levels = (blocks: number, clipMm?: number) => Level;

export function levelsOf(recent: readonly RecentBlock[], model: NoiseModel, referenceMm2: number): Levels {
  return (wanted, clipMm = Infinity) => {
    const blocks = Math.min(wanted, recent.length);
    let [sum, factors] = [0, 0];
    for (let i = recent.length - blocks; i < recent.length; i++) {
      sum += clamp(recent[i].valueMm, -clipMm, clipMm);
      factors += recent[i].factor;
    }
    const sMm = Math.sqrt((factors / blocks) * varianceOfMean(model, blocks) + referenceMm2);
    return { meanMm: sum / blocks, sMm, z: Math.abs(sum / blocks) / sMm, blocks };
  };
}
