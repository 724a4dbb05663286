import type { Triple } from '../basics/triple';
import type { GlonassEphemeris } from './ephemeris';

/** PZ-90, from the GLONASS interface control document, A.3.1.2. */
const GRAVITY = 3.9860044e14;
const J2 = 1.0826257e-3;
const EQUATOR_M = 6_378_136;
const SPIN = 7.292115e-5;

/** Runge-Kutta's error stays near a millimetre. Only the last step is shorter, so the orbit has no jumps. */
const STEP_SECONDS = 60;

/** Position, then velocity. */
const state = new Float64Array(6);
const trial = new Float64Array(6);
const slope = new Float64Array(6);
const sum = new Float64Array(6);

function findSlope(at: Float64Array, pull: Triple): void {
  const square = at[0] * at[0] + at[1] * at[1] + at[2] * at[2];
  const central = GRAVITY / (square * Math.sqrt(square));
  const flattening = (1.5 * J2 * central * EQUATOR_M * EQUATOR_M) / square;
  const inward = -central - flattening * (1 - (5 * at[2] * at[2]) / square);
  slope[0] = at[3];
  slope[1] = at[4];
  slope[2] = at[5];
  slope[3] = (inward + SPIN * SPIN) * at[0] + 2 * SPIN * at[4] + pull[0];
  slope[4] = (inward + SPIN * SPIN) * at[1] - 2 * SPIN * at[3] + pull[1];
  slope[5] = (inward - 2 * flattening) * at[2] + pull[2];
}

function advance(seconds: number, pull: Triple): void {
  sum.fill(0);
  for (let stage = 0; stage < 4; stage++) {
    findSlope(stage === 0 ? state : trial, pull);
    const weight = stage === 0 || stage === 3 ? 1 : 2;
    const reach = stage === 2 ? seconds : seconds / 2;
    for (let i = 0; i < 6; i++) {
      sum[i] += weight * slope[i];
      trial[i] = state[i] + reach * slope[i];
    }
  }
  for (let i = 0; i < 6; i++) state[i] += (seconds * sum[i]) / 6;
}

/** Integrates the broadcast state over `age` seconds. The broadcast clock already allows for relativity. */
export function glonassState(orbit: GlonassEphemeris, age: number, out: Float64Array): void {
  for (let c = 0; c < 3; c++) {
    state[c] = orbit.positionM[c];
    state[c + 3] = orbit.velocityMPerS[c];
  }
  const step = age < 0 ? -STEP_SECONDS : STEP_SECONDS;
  const wholeSteps = Math.floor(age / step);
  for (let count = 0; count < wholeSteps; count++) advance(step, orbit.accelerationMPerS2);
  advance(age - wholeSteps * step, orbit.accelerationMPerS2);
  for (let c = 0; c < 3; c++) out[c] = state[c];
  out[3] = orbit.af0 + orbit.af1 * age;
}
