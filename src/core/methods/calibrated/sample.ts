/** What the calibrated test is told about one block. */
import { triple, type Triple } from '../../basics/triple';
import { mean } from '../../statistics/moments';
import { isSlow, type Block } from '../method';

/** One block of a station, of a point, or of a station against the rest of its point. */
export interface Sample extends Pick<Block, 'referenceSeconds' | 'inReference' | 'intervalMs'> {
  slow: boolean;
  epochs: number;
  valueMm: Triple;
  lastingMm: Triple;
  /** The expected noise variance relative to that of a full block without a template. */
  factor: Triple;
  /** NaN where a slow solution states none. */
  epochVarianceMm2: Triple;
  /** The typical change from one half minute to the next, which a step hardly touches. NaN for slow solutions. */
  roughnessMm: Triple;
  /** These three are zero where the block gives none. */
  statedSMm: Triple;
  resolutionMm: Triple;
  sExpectedMm: Triple;
  learningBehaviour: boolean;
}

const NONE: Triple = [0, 0, 0];
const UNKNOWN: Triple = [NaN, NaN, NaN];

/** The scatter of fast epochs, or what a slow source states. */
export function epochVariancesMm2(block: Block): Triple {
  const sMm = isSlow(block) ? (block.statedSMm ?? UNKNOWN) : block.sMm;
  return [sMm[0] * sMm[0], sMm[1] * sMm[1], sMm[2] * sMm[2]];
}

/** A block as it is, with no multipath taken off. */
export function plainSample(block: Block): Sample {
  const valueMm = triple((c) => mean(block.enuMm[c]));
  const factor = 1 / Math.min(1, block.coverage);
  return {
    slow: isSlow(block),
    epochs: block.timeMs.length,
    intervalMs: block.intervalMs,
    valueMm,
    lastingMm: valueMm,
    factor: [factor, factor, factor],
    epochVarianceMm2: epochVariancesMm2(block),
    roughnessMm: UNKNOWN,
    statedSMm: block.statedSMm ?? NONE,
    resolutionMm: block.resolutionMm ?? NONE,
    sExpectedMm: block.sExpectedMm ?? NONE,
    learningBehaviour: block.learningBehaviour ?? false,
    referenceSeconds: block.referenceSeconds,
    inReference: block.inReference,
  };
}
