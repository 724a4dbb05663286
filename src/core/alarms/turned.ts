import type { Triple } from '../basics/triple';
import { worstLight } from '../model/light';
import type { Verdict } from '../model/verdict';
import { spreadOnAxes, toAxes } from './limits';

/** A verdict along, across and up, for drawing. The lights were tested east and north, so both level axes get the worse. */
export function turnedVerdict<Some extends Verdict>(verdict: Some, azimuthDeg: number): Some {
  const { lights, correlationEastNorth } = verdict;
  const vector = (value: Triple): Triple => toAxes(value, azimuthDeg);
  const spread = (value: Triple): Triple => spreadOnAxes(value, correlationEastNorth, azimuthDeg);
  const level = worstLight([lights[0], lights[1]]);
  return {
    ...verdict,
    lights: [level, level, lights[2]],
    meanMm: vector(verdict.meanMm),
    expectedMm: vector(verdict.expectedMm),
    velocityMmPerDay: vector(verdict.velocityMmPerDay),
    bandMm: spread(verdict.bandMm),
    sVelocityMmPerDay: spread(verdict.sVelocityMmPerDay),
  };
}
