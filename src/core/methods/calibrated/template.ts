/**
 * One component's multipath template: the mean of the last days, each shifted by the repeat time.
 * A block enters it half a day late, when the running median centred on it is known and can be taken off.
 */
import { blocksIn } from '../../noise/durations';
import { median, medianInPlace } from '../../statistics/median';
import { DAY_MS } from '../../basics/time';
import { CELL_MS, CELLS_PER_DAY, LAGS, addToRepeatEstimate, type RepeatEstimate } from './repeatTime';
import { addToRepeatShare, repeatingShare, startRepeatShare, templateWeight, type RepeatShare } from './repeatShare';

const TEMPLATE_DAYS = 7;
const RING_CELLS = (TEMPLATE_DAYS + 2) * CELLS_PER_DAY;
/** A day that differs from the others by this many s saw an event, such as a passing movement, and is left out. */
const EVENT_Z = 4.5;
/** The running median takes one cell in so many. */
const MEDIAN_STRIDE = 3;

/** A block that waits to enter the template. */
export interface Pending {
  firstCell: number;
  meanMm: number;
  /** The unweighted template's mean over the block, how many days it held, and what was subtracted. */
  templateMm: number;
  days: number;
  correctionMm: number;
  sMm: number;
}

export interface Template {
  blockMs: number;
  /** Half-minute means in a ring. Those below `settledCell` are free of the slow displacement. */
  cellsMm: Float32Array;
  settledCell: number;
  /** A sample of the last day's cells as they came, in a ring. */
  lastDayMm: Float32Array;
  pending: Pending[];
  /** The latest block's s. */
  sMm: number;
  share: RepeatShare;
}

const halfDayBlocks = (blockMs: number): number => blocksIn(DAY_MS / 2, blockMs);

export const startTemplate = (blockMs: number): Template => ({
  blockMs,
  cellsMm: new Float32Array(RING_CELLS).fill(NaN),
  settledCell: 0,
  lastDayMm: new Float32Array(Math.ceil(((2 * halfDayBlocks(blockMs) + 1) * blockMs) / CELL_MS / MEDIAN_STRIDE)).fill(
    NaN,
  ),
  pending: [],
  sMm: Infinity,
  share: startRepeatShare(),
});

const settled = ({ cellsMm, settledCell }: Template, cell: number): number =>
  cell >= 0 && cell < settledCell ? cellsMm[cell % RING_CELLS] : NaN;

/** The earlier days at the cells that have epochs, without the days that saw an event. */
function earlierDays(template: Template, firstCell: number, counts: number[], repeatMs: number): number[][] {
  const days: { cellsMm: number[]; meanMm: number }[] = [];
  for (let age = 1; age <= TEMPLATE_DAYS; age++) {
    const place = firstCell - (age * repeatMs) / CELL_MS;
    const first = Math.floor(place);
    const cellsMm: number[] = [];
    let [sum, cells] = [0, 0];
    for (let i = 0; i < counts.length; i++) {
      const before = counts[i] > 0 ? settled(template, first + i) : NaN;
      cellsMm.push(before + (place - first) * (settled(template, first + i + 1) - before));
      if (Number.isNaN(cellsMm[i])) continue;
      sum += cellsMm[i];
      cells++;
    }
    if (cells > 0) days.push({ cellsMm, meanMm: sum / cells });
  }
  // Where one or two days cannot outvote each other, "no multipath" has a vote too.
  const votes = [...days.map(({ meanMm }) => meanMm), 0, 0].slice(0, Math.max(3, days.length));
  const usualMm = median(votes);
  return days
    .filter(({ meanMm }) => Math.abs(meanMm - usualMm) <= EVENT_Z * template.sMm)
    .map(({ cellsMm }) => cellsMm);
}

export interface Prediction {
  /** Per cell: what to subtract. */
  correctionMm: number[];
  /** These four are means over the block's epochs. */
  meanCorrectionMm: number;
  templateMm: number;
  days: number;
  weight: number;
  share: number;
  /** The share of the raw variance that is expected to remain. */
  factor: number;
}

/** `counts` holds the number of epochs in each cell of the block. */
export function predictMultipath(
  template: Template,
  firstCell: number,
  counts: number[],
  repeatMs: number,
): Prediction {
  const { likely, least } = repeatingShare(template.share);
  const earlier = earlierDays(template, firstCell, counts, repeatMs);
  const correctionMm = counts.map(() => 0);
  let [epochs, corrections, means, allDays, weights] = [0, 0, 0, 0, 0];
  for (let i = 0; i < counts.length; i++) {
    let [sum, days] = [0, 0];
    for (const cellsMm of earlier) {
      if (Number.isNaN(cellsMm[i])) continue;
      sum += cellsMm[i];
      days++;
    }
    epochs += counts[i];
    if (days === 0) continue;
    const weight = templateWeight(likely, days);
    correctionMm[i] = (weight * sum) / days;
    corrections += counts[i] * correctionMm[i];
    means += (counts[i] * sum) / days;
    allDays += counts[i] * days;
    weights += counts[i] * weight;
  }
  const weight = weights / epochs;
  return {
    correctionMm,
    meanCorrectionMm: corrections / epochs,
    templateMm: means / epochs,
    days: allDays / epochs,
    weight,
    share: likely,
    factor: 1 - least * weight,
  };
}

const scratch = new Float64Array(3 * CELLS_PER_DAY);

/** Of cells and not of blocks, so that it is the same kind of median as the reference and leaves no offset. */
function slowDisplacementMm({ lastDayMm }: Template): number {
  let count = 0;
  for (let i = 0; i < lastDayMm.length; i++) if (!Number.isNaN(lastDayMm[i])) scratch[count++] = lastDayMm[i];
  return medianInPlace(scratch, count);
}

function settle(template: Template, block: Pending, repeat: RepeatEstimate): void {
  const cells = template.blockMs / CELL_MS;
  template.settledCell = block.firstCell + cells;
  if (Number.isNaN(block.meanMm)) return;
  const slowMm = slowDisplacementMm(template);
  const today: number[] = [];
  for (let i = 0; i < cells; i++) {
    const at = (block.firstCell + i) % RING_CELLS;
    today[i] = template.cellsMm[at] - block.meanMm;
    template.cellsMm[at] -= slowMm;
  }
  const freeMm = block.meanMm - slowMm;
  if (block.days < 0.5 || !(Math.abs(freeMm - block.correctionMm) <= EVENT_Z * block.sMm)) return;
  addToRepeatShare(template.share, freeMm, block.templateMm, block.days, template.blockMs);
  const earlier = Array.from({ length: cells + LAGS[LAGS.length - 1] }, (_, i) =>
    settled(template, block.firstCell - CELLS_PER_DAY + i),
  );
  addToRepeatEstimate(repeat, today, earlier);
}

/** Takes the next block. A missing one has NaN for its mean and no cells. */
export function addToTemplate(
  template: Template,
  block: Pending,
  cellsMm: Float64Array | undefined,
  repeat: RepeatEstimate,
): void {
  const { lastDayMm, pending, blockMs } = template;
  for (let i = 0; i < blockMs / CELL_MS; i++) {
    const cell = block.firstCell + i;
    const valueMm = cellsMm ? cellsMm[i] : NaN;
    template.cellsMm[cell % RING_CELLS] = valueMm;
    if (cell % MEDIAN_STRIDE === 0) lastDayMm[(cell / MEDIAN_STRIDE) % lastDayMm.length] = valueMm;
  }
  if (cellsMm) template.sMm = block.sMm;
  if (pending.push(block) > halfDayBlocks(blockMs)) settle(template, pending.shift() as Pending, repeat);
}

/** Takes the blocks that are missing before `firstCell`. Those too old to be in the ring cost nothing. */
export function passOver(template: Template, firstCell: number, repeat: RepeatEstimate): void {
  const cells = template.blockMs / CELL_MS;
  const latest = template.pending.at(-1);
  const missing = latest ? Math.min((firstCell - latest.firstCell) / cells - 1, Math.ceil(RING_CELLS / cells)) : 0;
  const unknown = { meanMm: NaN, templateMm: NaN, days: 0, correctionMm: NaN, sMm: NaN };
  for (let back = missing; back > 0; back--)
    addToTemplate(template, { ...unknown, firstCell: firstCell - back * cells }, undefined, repeat);
}
