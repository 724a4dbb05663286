/**
 * The variance of a phase, learnt from the baseline's own residuals. Three parts follow the elevation: a floor,
 * multipath and the atmosphere. Their sum is multiplied by one factor each for the phase's group, for how much weaker it
 * is at one end, for how well the multipath map knows its direction, and for the present hour.
 */
import { clamp } from '../statistics/moments';
import type { Fit } from './fit';
import { MOST_GROUPS, type Rows } from './model/rows';

/** What a cheap antenna's floor and multipath each give in the zenith, before anything is learnt. */
const USUAL_M2 = 0.0018 ** 2;
/** The atmosphere's s in the zenith, per metre of baseline. */
const ATMOSPHERE = 0.15e-6;
/** Antennas differ by this much in gain. Beyond it, something is in the way. */
const HARMLESS_FADE_DB = 6;

const FADE_BINS = 21;
const FADE_BIN_DB = 3;
export const COVERS = 3;

/** Where each kind of factor lies in `factors`, behind those of the groups. */
const PARTS = MOST_GROUPS;
const FADES = PARTS + 3;
const COVER = FADES + FADE_BINS;
const HOUR = COVER + COVERS;

/** A factor's first guess counts for this many residuals, which are far from independent. */
const PRIOR_COUNT = 40;
/**
 * The last factor follows about an hour's residuals, and the others a week's. Antennas that differ put each band and
 * elevation at another height, so weights that changed faster against each other would move the position.
 */
const [HOUR_COUNT, WEEK_COUNT] = [1000, 150_000];
/** One residual raises a factor as if it were at most this many s², so that a blunder teaches little. */
const MOST_Z_SQUARED = 12;

export interface Noise {
  factors: Float64Array;
  counts: Float64Array;
}

export function startNoise(): Noise {
  const factors = new Float64Array(HOUR + 1).fill(1);
  for (let bin = 0; bin < FADE_BINS; bin++) {
    const fadeDb = Math.abs(bin - (FADE_BINS >> 1)) * FADE_BIN_DB;
    factors[FADES + bin] = 10 ** (Math.max(0, fadeDb - HARMLESS_FADE_DB) / 10);
  }
  return { factors, counts: new Float64Array(HOUR + 1).fill(PRIOR_COUNT) };
}

const fadeCell = (fadeDb: number): number =>
  FADES + clamp(Math.floor(fadeDb / FADE_BIN_DB + FADE_BINS / 2), 0, FADE_BINS - 1);

/** What the map says of each slot's direction. */
export interface Directions {
  cover: Uint8Array;
  varianceFactor: Float64Array;
}

const L1_M = 0.19;

/** Against multipath. The ionosphere delays by the square of the wavelength. */
function atmosphereOf(rows: Rows, i: number, lengthM: number): number {
  const sM = (ATMOSPHERE * lengthM * rows.wavelengthM[i] * rows.wavelengthM[i]) / (L1_M * L1_M);
  return (sM * sM) / (USUAL_M2 * rows.sinElevation[i] * rows.sinElevation[i]);
}

function varianceOf({ factors }: Noise, rows: Rows, i: number, lengthM: number, directions: Directions): number {
  const slant2 = 1 / (rows.sinElevation[i] * rows.sinElevation[i]);
  return (
    USUAL_M2 *
    (factors[PARTS] + slant2 * (factors[PARTS + 1] + atmosphereOf(rows, i, lengthM) * factors[PARTS + 2])) *
    factors[rows.group[i]] *
    factors[fadeCell(rows.fadeDb[i])] *
    factors[COVER + directions.cover[rows.slot[i]]] *
    factors[HOUR] *
    directions.varianceFactor[rows.slot[i]]
  );
}

export function weigh(noise: Noise, rows: Rows, lengthM: number, directions: Directions): void {
  for (let i = 0; i < rows.count; i++) rows.varianceM2[i] = varianceOf(noise, rows, i, lengthM, directions);
}

function nudge({ factors, counts }: Noise, cell: number, weight: number, surprise: number): void {
  counts[cell] = Math.min(cell === HOUR ? HOUR_COUNT : WEEK_COUNT, counts[cell] + weight);
  factors[cell] *= 1 + (weight * surprise) / counts[cell];
}

/** `fit` holds the epoch's fixed solution. */
export function learnNoise(noise: Noise, rows: Rows, lengthM: number, fit: Fit, directions: Directions): void {
  const { factors } = noise;
  for (let i = 0; i < rows.count; i++) {
    const share = fit.share(i);
    // An outlier counts too, or a noisy kind of signal would never be known as such.
    if (Number.isNaN(fit.residualM[i]) || share < 0.01) continue;
    const varianceM2 = varianceOf(noise, rows, i, lengthM, directions);
    const expectedM2 = fit.weight[i] > 0 ? share * varianceM2 : varianceM2 + fit.fittedM2[i];
    const surprise = Math.min(MOST_Z_SQUARED, fit.residualM[i] ** 2 / expectedM2) - 1;
    const slant2 = 1 / (rows.sinElevation[i] * rows.sinElevation[i]);
    const floor = factors[PARTS];
    const multipath = factors[PARTS + 1] * slant2;
    const atmosphere = factors[PARTS + 2] * atmosphereOf(rows, i, lengthM) * slant2;
    const perPart = share / (floor + multipath + atmosphere);
    nudge(noise, PARTS, perPart * floor, surprise);
    nudge(noise, PARTS + 1, perPart * multipath, surprise);
    nudge(noise, PARTS + 2, perPart * atmosphere, surprise);
    nudge(noise, rows.group[i], share, surprise);
    nudge(noise, fadeCell(rows.fadeDb[i]), share, surprise);
    nudge(noise, COVER + directions.cover[rows.slot[i]], share, surprise);
    nudge(noise, HOUR, share, surprise);
  }
}
