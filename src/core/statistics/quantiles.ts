import chiSquare from '@stdlib/stats-base-dists-chisquare-quantile';
import studentT from '@stdlib/stats-base-dists-t-quantile';

type Quantile = (probability: number, degreesOfFreedom: number) => number;

/** A quantile costs more than the block that asks for it, and few distinct ones are ever asked for. */
function remembered(quantile: Quantile): Quantile {
  const known = new Map<string, number>();
  return (probability, degreesOfFreedom) => {
    const key = `${probability} ${degreesOfFreedom}`;
    const value = known.get(key) ?? quantile(probability, degreesOfFreedom);
    known.set(key, value);
    return value;
  };
}

export const tQuantile: Quantile = remembered(studentT);

export const chiSquareQuantile: Quantile = remembered(chiSquare);

/** The normal quantile at 90 %: a step this many s above a threshold passes it nine times in ten. */
export const POWER_Z = 1.2816;
