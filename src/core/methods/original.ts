import { standardDeviation } from '../statistics/moments';
import { triple } from '../basics/triple';
import { groupPerRover, testedMethod, type Estimate } from './blockTest';
import type { BlockEpochs } from './method';

export const plainEstimate = ({ enuMm }: BlockEpochs): Estimate => ({
  sMm: triple((c) => standardDeviation(enuMm[c])),
  spent: [0, 0, 0],
  correctedMm: enuMm,
});

export const original = testedMethod(
  {
    label: 'Original',
    summary: 'Tests each block’s mean against the scatter of its epochs, with no correction.',
    groups: groupPerRover,
  },
  plainEstimate,
);
