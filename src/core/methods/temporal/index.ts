import { offGrid } from '../../model/grid';
import { mean, standardDeviation } from '../../statistics/moments';
import { SECOND_MS } from '../../basics/time';
import { triple } from '../../basics/triple';
import { groupPerRover, testedMethod, type Estimate } from '../blockTest';
import { explainRow, type BlockEpochs, type StepContext } from '../method';
import { centredSlots, gridOf, shifted, zeroGaps } from '../slots';
import { harmonicLimit, removeHarmonics } from './harmonics';

/** Two amplitudes and a period. */
const FREEDOM_PER_HARMONIC = 3;

export function temporalEstimate(
  block: BlockEpochs,
  { settings, kernels }: Pick<StepContext, 'settings' | 'kernels'>,
): Estimate {
  const grid = gridOf(block);
  // ΔT scales with the interval: the setting's 1 s at 1 Hz is one epoch at any rate.
  const options = {
    alpha: settings.alpha,
    stepEpochs: settings.searchStepSeconds,
    mostHarmonics: harmonicLimit(Math.min(grid.length, block.timeMs.length)),
  };
  // The search needs even spacing, so it sees filled epochs. Only real ones count in s.
  const found = triple((c) => removeHarmonics(zeroGaps(centredSlots(grid, block, c)), options, kernels));
  const residuals = triple((c) => offGrid(grid, block.timeMs, found[c].residual));
  return {
    sMm: triple((c) => standardDeviation(residuals[c])),
    spent: triple((c) => FREEDOM_PER_HARMONIC * found[c].fits.length),
    correctedMm: triple((c) => shifted(residuals[c], mean(block.enuMm[c]) - mean(residuals[c]))),
    explain: () => ({
      rows: [
        explainRow(
          's before correction (mm)',
          triple((c) => standardDeviation(block.enuMm[c])),
        ),
        {
          label: 'Harmonics removed: period (amplitude)',
          values: triple((c) => {
            const words = found[c].fits.map(({ periodEpochs, a, b }) => {
              const periodSeconds = Number(((periodEpochs * grid.stepMs) / SECOND_MS).toFixed(2));
              return `${periodSeconds} s (${Math.hypot(a, b).toFixed(1)} mm)`;
            });
            return words.join(', ') || 'none';
          }),
        },
      ],
      notes: [
        `Each harmonic costs ${FREEDOM_PER_HARMONIC} degrees of freedom, and this block may lose at most ${options.mostHarmonics}. ` +
          'Removing them shrinks s and leaves the mean where it was.',
      ],
    }),
  };
}

export const temporal = testedMethod(
  {
    label: 'Temporal (Method 1)',
    summary: 'Removes the periodic multipath from each block before the test.',
    groups: groupPerRover,
  },
  (block, _others, context) => temporalEstimate(block, context),
);
