/** Means of the latest blocks, and how far they stand out from the noise. */
import { varianceOfMean, type NoiseModel } from '../../noise/model';

/** The latest blocks that had data, as columns. Up to twice `most` are kept, so that trimming is rare. */
export interface Recent {
  most: number;
  /** The blocks' numbers; missing blocks count too. */
  clocks: number[];
  valuesMm: number[];
  /** Each one's variance relative to the model's, and the part of that which is due to reception. */
  factors: number[];
  receptionFactors: number[];
}

export const startRecent = (most: number): Recent => ({
  most,
  clocks: [],
  valuesMm: [],
  factors: [],
  receptionFactors: [],
});

export function addRecent(recent: Recent, clock: number, valueMm: number, factor: number, reception: number): void {
  const { most, clocks, valuesMm, factors, receptionFactors } = recent;
  if (clocks.length >= 2 * most)
    for (const column of [clocks, valuesMm, factors, receptionFactors]) column.splice(0, most);
  clocks.push(clock);
  valuesMm.push(valueMm);
  factors.push(factor);
  receptionFactors.push(reception);
}

export interface Level {
  meanMm: number;
  sMm: number;
  z: number;
  blocks: number;
}

/** `steadyMm2` is the variance that no mean reduces, such as the reference's. */
export interface Levels {
  recent: Recent;
  model: NoiseModel;
  steadyMm2: number;
}

/** The mean of the latest so many blocks, each clipped at `clipMm`. */
export function levelOf({ recent, model, steadyMm2 }: Levels, wanted: number, clipMm = Infinity): Level {
  const { valuesMm, factors } = recent;
  const { length } = valuesMm;
  const blocks = Math.min(wanted, length, recent.most);
  let sum = 0;
  let factor = 0;
  for (let i = length - blocks; i < length; i++) {
    const valueMm = valuesMm[i];
    sum += valueMm > clipMm ? clipMm : valueMm < -clipMm ? -clipMm : valueMm;
    factor += factors[i];
  }
  const sMm = Math.sqrt((factor / blocks) * varianceOfMean(model, blocks) + steadyMm2);
  return { meanMm: sum / blocks, sMm, z: Math.abs(sum / blocks) / sMm, blocks };
}
