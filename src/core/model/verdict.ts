import { LIGHTS, worstLight, type Light } from './light';
import type { Triple } from '../basics/triple';

/** What else there is to say about a verdict, as bits. */
export const Flag = {
  /** The method's own test is red. */
  movement: 1,
  learning: 2,
  /** On a station: it disagrees with its point. On a point: one of its stations does. */
  suspect: 4,
  /** Method 2 had no neighbour's data. */
  fallback: 8,
  maintenance: 16,
  displacementWarning: 32,
  displacementAlarm: 64,
  velocityWarning: 128,
  velocityAlarm: 256,
  /** The first block under a new reference. */
  rebased: 512,
  frozen: 1024,
  /** The block ends in minutes of left-out epochs. */
  unsettled: 2048,
  /** The step that makes it red lies within the reference period. */
  stepInReference: 4096,
  /** The expected behaviour is still being learnt. */
  learningBehaviour: 8192,
  influenceMissing: 16384,
  /** An influence lies outside the range that was learnt. */
  influenceOutOfRange: 32768,
  /** The chosen method needs an epoch a minute or more, so the block was tested against learnt noise. */
  needsFasterData: 65536,
} as const;

/** What a departure looks like. It began `onsetBlocksAgo` blocks before the verdict's own. */
export const Shape = { none: 0, step: 1, speed: 2, wentBack: 3 } as const;

const SCALARS = ['epochs', 'flags', 'onsetBlocksAgo', 'correlationEastNorth', 'shape'] as const;

const TRIPLES = [
  /** The displacement from the reference. */
  'meanMm',
  /** The s that the method tests against. */
  'sMm',
  /** The half-width of the band in which one block is unremarkable. */
  'bandMm',
  /** The s that block displacements are seen to have, whatever the method assumes. */
  'accuracyMm',
  'velocityMmPerDay',
  'sVelocityMmPerDay',
  /** The smallest steps that are found nine times in ten. */
  'detectsInHalfHourMm',
  'detectsInDayMm',
  /** The part of `meanMm` that was expected. The lights judge the rest, the departure. */
  'expectedMm',
  /** The step or jump in mm, or the change of speed in mm a day, in the components that show it. */
  'shapeSize',
] as const;

/** A block's result for one station or point. What is not known is NaN. */
export type Verdict = { startMs: number; lights: Triple<Light> } & Record<(typeof SCALARS)[number], number> &
  Record<(typeof TRIPLES)[number], Triple>;

/** Consecutive verdicts, packed row by row. */
export interface VerdictTable {
  startMs: number;
  blockMs: number;
  values: Float32Array;
}

const ROW = 3 + SCALARS.length + 3 * TRIPLES.length;

export const lightOf = (verdict: Verdict): Light => worstLight(verdict.lights);

export const hasFlag = (verdict: Verdict, flag: number): boolean => (verdict.flags & flag) !== 0;

export function emptyVerdict(startMs: number): Verdict {
  return {
    startMs,
    lights: ['grey', 'grey', 'grey'],
    epochs: 0,
    flags: 0,
    onsetBlocksAgo: 0,
    correlationEastNorth: 0,
    shape: Shape.none,
    meanMm: [NaN, NaN, NaN],
    sMm: [NaN, NaN, NaN],
    bandMm: [NaN, NaN, NaN],
    accuracyMm: [NaN, NaN, NaN],
    velocityMmPerDay: [NaN, NaN, NaN],
    sVelocityMmPerDay: [NaN, NaN, NaN],
    detectsInHalfHourMm: [NaN, NaN, NaN],
    detectsInDayMm: [NaN, NaN, NaN],
    expectedMm: [NaN, NaN, NaN],
    shapeSize: [NaN, NaN, NaN],
  };
}

/** Fields are named one by one, here and below, because looking them up by key is several times slower. */
export function packVerdicts(verdicts: readonly Verdict[], blockMs: number): VerdictTable {
  const values = new Float32Array(verdicts.length * ROW);
  let at = 0;
  const put = (three: Triple): void => {
    for (let c = 0; c < 3; c++) values[at++] = three[c];
  };
  for (const verdict of verdicts) {
    for (let c = 0; c < 3; c++) values[at++] = LIGHTS.indexOf(verdict.lights[c]);
    values[at++] = verdict.epochs;
    values[at++] = verdict.flags;
    values[at++] = verdict.onsetBlocksAgo;
    values[at++] = verdict.correlationEastNorth;
    values[at++] = verdict.shape;
    put(verdict.meanMm);
    put(verdict.sMm);
    put(verdict.bandMm);
    put(verdict.accuracyMm);
    put(verdict.velocityMmPerDay);
    put(verdict.sVelocityMmPerDay);
    put(verdict.detectsInHalfHourMm);
    put(verdict.detectsInDayMm);
    put(verdict.expectedMm);
    put(verdict.shapeSize);
  }
  return { startMs: verdicts[0].startMs, blockMs, values };
}

export function unpackVerdicts({ startMs, blockMs, values }: VerdictTable): Verdict[] {
  let at = 0;
  const three = (): Triple => [values[at++], values[at++], values[at++]];
  return Array.from({ length: values.length / ROW }, (_, row) => ({
    startMs: startMs + row * blockMs,
    lights: [LIGHTS[values[at++]], LIGHTS[values[at++]], LIGHTS[values[at++]]],
    epochs: values[at++],
    flags: values[at++],
    onsetBlocksAgo: values[at++],
    correlationEastNorth: values[at++],
    shape: values[at++],
    meanMm: three(),
    sMm: three(),
    bandMm: three(),
    accuracyMm: three(),
    velocityMmPerDay: three(),
    sVelocityMmPerDay: three(),
    detectsInHalfHourMm: three(),
    detectsInDayMm: three(),
    expectedMm: three(),
    shapeSize: three(),
  }));
}
