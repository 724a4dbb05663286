/** Takes the repeating multipath off one station's blocks, and watches what is left. */
import { bridgeGaps, cellMeans, gridOver } from '../../model/grid';
import { lowerBound } from '../../model/series';
import { agreed, mean } from '../../statistics/moments';
import { MINUTE_MS, SECOND_MS } from '../../basics/time';
import { COMPONENTS, triple, type Triple } from '../../basics/triple';
import { explainRow, isSlow, type Block, type Finding, type StepContext } from '../method';
import { CELL_MS, repeatTimeMs, startRepeatEstimate, type RepeatEstimate } from './repeatTime';
import { addToTemplate, passOver, predictMultipath, startTemplate, type Template } from './template';
import { plainSample, type Sample } from './sample';
import { startWatch, watchBlock, type Watch } from './watch';

/** A cell that a spike or a 60 s interval left empty is filled from its neighbours, for the template only. */
const LONGEST_BRIDGE_CELLS = 2;
const LASTING_MS = 7 * MINUTE_MS;

export interface Antenna {
  /** Made for the first fast block, since slow solutions have no use for them. */
  templates: Triple<Template> | null;
  repeat: RepeatEstimate;
  watch: Watch;
}

export const startAntenna = (blockMs: number): Antenna => ({
  templates: null,
  repeat: startRepeatEstimate(),
  watch: startWatch(blockMs),
});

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

interface Watched {
  sample: Sample;
  finding: Finding;
}

/** Tests a slow block as it is. `note` says what it has to do without. */
export function watchSlow(watch: Watch, block: Block, note: string): Watched {
  const sample = plainSample(block);
  const finding = watchBlock(watch, sample, block.period.startMs);
  const { explain } = finding;
  finding.correctedMm = block.enuMm;
  finding.explain = () => {
    const { rows, notes } = explain();
    return { rows, notes: [note, ...notes] };
  };
  return { sample, finding };
}

export function watchAntenna(antenna: Antenna, block: Block, { settings, period }: StepContext): Watched {
  if (isSlow(block))
    return watchSlow(
      antenna.watch,
      block,
      'The multipath template needs an epoch a minute or more, so it is not used.',
    );
  const templates = (antenna.templates ??= triple(() => startTemplate(antenna.watch.blockMs)));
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

  for (const template of settings.template ? templates : []) passOver(template, firstCell, antenna.repeat);
  const repeatMs = repeatTimeMs(antenna.repeat);
  const predicted = triple((c) => predictMultipath(templates[c], firstCell, counts, repeatMs));
  const correctedMm = triple((c) => {
    const values = enuMm[c].slice();
    predicted[c].correctionMm.forEach((mm, cell) => {
      for (let i = bounds[cell]; i < bounds[cell + 1]; i++) values[i] -= mm;
    });
    return values;
  });
  const sample: Sample = {
    ...plainSample(block),
    valueMm: triple((c) => mean(correctedMm[c])),
    lastingMm: triple((c) =>
      lastingDisplacement(block, correctedMm[c], block.tailMm[c] - predicted[c].meanCorrectionMm),
    ),
    factor: triple((c) => predicted[c].factor / Math.min(1, block.coverage)),
    roughnessMm: triple((c) => roughnessOf(cellsMm[c])),
  };
  const finding = watchBlock(antenna.watch, sample, period.startMs);

  // Until some of the expected behaviour has been taken off, the template would learn it as multipath.
  const learns = settings.template && !(block.learningBehaviour && !block.sExpectedMm);
  for (const c of learns ? COMPONENTS : []) {
    if (antenna.watch.components[c].doubt.unusual) continue;
    const { templateMm, days, meanCorrectionMm: correctionMm } = predicted[c];
    const pending = {
      firstCell,
      meanMm: sample.valueMm[c] + correctionMm,
      templateMm,
      days,
      correctionMm,
      sMm: finding.sMm[c],
    };
    addToTemplate(templates[c], pending, cellsMm[c], antenna.repeat);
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
