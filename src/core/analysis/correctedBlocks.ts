import { numbersOf } from '../model/grid';
import type { Estimate } from '../methods/blockTest';
import { mean } from '../statistics/moments';
import { norm, triple, type Triple } from '../basics/triple';
import { blockCutter } from './blocks';
import { blocksIn, type Correction, type Partner } from './corrections';
import type { Residuals } from './stretch';
import type { Study } from './study';

/** NaN where a correction gives none. */
export interface Result {
  meanMm: Triple;
  sMm: Triple;
}

export interface CorrectedBlock {
  startMs: number;
  /** One per correction. */
  results: Result[];
}

const resultOf = (estimate: Estimate | undefined): Result => ({
  meanMm: triple((c) => (estimate ? mean(numbersOf(estimate.correctedMm[c])) : NaN)),
  sMm: estimate?.sMm ?? [NaN, NaN, NaN],
});

export const pointError = ({ sMm }: Result): number => norm(sMm);

/** Over the blocks that the correction has a result for. */
export const average = (blocks: CorrectedBlock[], correction: number, of: (result: Result) => number): number =>
  mean(
    blocks
      .flatMap(({ results }) => (correction < results.length ? [of(results[correction])] : []))
      .filter(Number.isFinite),
  );

/** `correctionsWith` is given the partner's residuals of each piece of the window. */
export async function correctedBlocks(
  study: Study,
  partner: Partner | undefined,
  correctionsWith: (others: (Residuals | undefined)[]) => Correction[],
): Promise<CorrectedBlock[]> {
  const blocks: CorrectedBlock[] = [];
  let filled = false;
  for await (const { piece, own, others } of study.walk(partner?.baselines)) {
    const [corrections, cut] = [correctionsWith(others), blockCutter(own)];
    for (const period of blocksIn(study, piece)) {
      const block = cut(period);
      filled ||= block !== undefined;
      blocks.push({
        startMs: period.startMs,
        results: corrections.map((correct) => resultOf(block && correct(block))),
      });
    }
  }
  if (!filled) throw study.noBlock();
  return blocks;
}
