/** Takes the repeating multipath off one station's blocks, and watches what is left. */
import { bridgeGaps, cellMeans, gridOver } from '../../model/grid';
import { lowerBound } from '../../model/series';
import { agreed, mean } from '../../statistics/moments';
import { MINUTE_MS, SECOND_MS } from '../../basics/time';
import { COMPONENTS, triple, type Triple } from '../../basics/triple';
import { explainRow, type Block, type Finding, type StepContext } from '../method';
import { CELL_MS, repeatTimeMs, startRepeatEstimate, type RepeatEstimate } from './repeatTime';
import { addToTemplate, predictMultipath, startTemplate, type Template } from './template';
import { skipBlock, startWatch, watchBlock, type Sample, type Watch } from './watch';

/** A cell that a spike or a 60 s interval left empty is filled from its neighbours, for the template only. */
const LONGEST_BRIDGE_CELLS = 2;
const LASTING_MS = 7 * MINUTE_MS;

export interface Antenna {
  templates: Triple<Template>;
  repeat: RepeatEstimate;
  watch: Watch;
}

export const startAntenna = (blockMs: number): Antenna => ({
  templates: triple(() => startTemplate(blockMs)),
  repeat: startRepeatEstimate(),
  watch: startWatch(blockMs),
});

export function skipAntenna(antenna: Antenna, { period }: StepContext): void {
  const missing = {
    firstCell: period.startMs / CELL_MS,
    meanMm: NaN,
    templateMm: NaN,
    days: 0,
    correctionMm: NaN,
    sMm: NaN,
  };
  for (const template of antenna.templates) addToTemplate(template, missing, undefined, antenna.repeat);
  skipBlock(antenna.watch);
}

/** The smaller of the displacements of the last minutes that were used and of the very last epochs, used or not. */
function lastingDisplacement({ timeMs }: Block, valuesMm: Float64Array, tailMm: number): number {
  const lateMm = mean(valuesMm.subarray(lowerBound(timeMs, timeMs[timeMs.length - 1] - LASTING_MS)));
  return agreed(lateMm, tailMm);
}

/** The mean change from cell to cell, without the two largest, which a step may have caused. */
function roughnessOf(cellsMm: Float64Array): number {
  let [sum, count, largest, second] = [0, 0, 0, 0];
  for (let i = 1; i < cellsMm.length; i++) {
    const change = Math.abs(cellsMm[i] - cellsMm[i - 1]);
    if (Number.isNaN(change)) continue;
    sum += change;
    count++;
    second = Math.max(second, Math.min(largest, change));
    largest = Math.max(largest, change);
  }
  return count > 2 ? (sum - largest - second) / (count - 2) : NaN;
}

export function watchAntenna(
  antenna: Antenna,
  block: Block,
  { settings, period }: StepContext,
): { sample: Sample; finding: Finding } {
  const { timeMs, enuMm } = block;
  const grid = gridOver(period, CELL_MS);
  const firstCell = period.startMs / CELL_MS;
  const bounds = Array.from({ length: grid.length + 1 }, (_, cell) =>
    lowerBound(timeMs, period.startMs + cell * CELL_MS),
  );
  const counts = bounds.slice(1).map((end, cell) => end - bounds[cell]);
  const cellsMm = triple((c) => bridgeGaps(cellMeans(grid, timeMs, enuMm[c]), LONGEST_BRIDGE_CELLS));
  // At intervals above a cell the block's last cell is empty, and has no neighbour after it yet.
  if (block.intervalMs > CELL_MS)
    for (const cells of cellsMm) if (Number.isNaN(cells.at(-1))) cells[grid.length - 1] = cells[grid.length - 2];

  const repeatMs = repeatTimeMs(antenna.repeat);
  const predicted = triple((c) => predictMultipath(antenna.templates[c], firstCell, counts, repeatMs));
  const correctedMm = triple((c) => {
    const values = enuMm[c].slice();
    predicted[c].correctionMm.forEach((mm, cell) => {
      for (let i = bounds[cell]; i < bounds[cell + 1]; i++) values[i] -= mm;
    });
    return values;
  });
  const sample: Sample = {
    epochs: timeMs.length,
    valueMm: triple((c) => mean(correctedMm[c])),
    lastingMm: triple((c) =>
      lastingDisplacement(block, correctedMm[c], block.tailMm[c] - predicted[c].meanCorrectionMm),
    ),
    factor: triple((c) => predicted[c].factor / Math.min(1, block.coverage)),
    epochVarianceMm2: triple((c) => block.sMm[c] ** 2),
    roughnessMm: triple((c) => roughnessOf(cellsMm[c])),
    referenceSeconds: block.referenceSeconds,
    inReference: block.inReference,
  };
  const finding = watchBlock(antenna.watch, sample, period.startMs);

  for (const c of settings.template ? COMPONENTS : []) {
    const { templateMm, days, meanCorrectionMm: correctionMm } = predicted[c];
    const pending = {
      firstCell,
      meanMm: sample.valueMm[c] + correctionMm,
      templateMm,
      days,
      correctionMm,
      sMm: finding.sMm[c],
    };
    addToTemplate(antenna.templates[c], pending, cellsMm[c], antenna.repeat);
  }

  const explain: Finding['explain'] = () => {
    const { rows, notes } = finding.explain();
    if (!settings.template) return { rows, notes: [...notes, 'The multipath template is switched off.'] };
    const templateRows = [
      explainRow(
        'Multipath subtracted (mm)',
        triple((c) => predicted[c].meanCorrectionMm),
      ),
      explainRow(
        'Days in the template',
        triple((c) => predicted[c].days),
        1,
      ),
      explainRow(
        'Share that repeats daily',
        triple((c) => predicted[c].share),
      ),
      explainRow(
        'Weight of the template',
        triple((c) => predicted[c].weight),
      ),
    ];
    const repeatNote = `The repeat time is ${Math.round(repeatMs / SECOND_MS)} s. Movement with a 24-hour period is partly absorbed by the template.`;
    return { rows: [...rows, ...templateRows], notes: [...notes, repeatNote] };
  };
  return { sample, finding: { ...finding, correctedMm, explain } };
}
