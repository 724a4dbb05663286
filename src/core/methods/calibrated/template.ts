/**
 * One component's multipath template: the mean of the last days, each shifted by the repeat time.
 * A block enters it half a day late, when the running median centred on it is known and can be taken off.
 */
import { blocksIn } from '../../noise/learner';
import { median } from '../../statistics/median';
import { clamp } from '../../statistics/moments';
import { DAY_MS } from '../../time';
import { CELL_MS, CELLS_PER_DAY, LAGS, addToRepeatEstimate, type RepeatEstimate } from './repeatTime';

export const TEMPLATE_DAYS = 7;

const RING_CELLS = (TEMPLATE_DAYS + 2) * CELLS_PER_DAY;
/** A block further than this many s from the slow displacement and the template is an event, and is not learnt. */
const EVENT_Z = 4.5;
const WEIGHT_MEMORY_MS = 10 * DAY_MS;

interface Pending {
  firstCell: number;
  meanMm: number;
  /** The unweighted template's mean over the block, and how many days it holds. */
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
  /** The last day's blocks. */
  blocks: Pending[];
  /** Sums that give the share of the variance that repeats. */
  products: number;
  squares: number;
  samples: number;
}

export const startTemplate = (blockMs: number): Template => ({
  blockMs,
  cellsMm: new Float32Array(RING_CELLS).fill(NaN),
  settledCell: 0,
  blocks: [],
  products: 0,
  squares: 0,
  samples: 0,
});

const settled = ({ cellsMm, settledCell }: Template, cell: number): number =>
  cell >= 0 && cell < settledCell ? cellsMm[cell % RING_CELLS] : NaN;

/** The share of a block mean's variance that repeats, less its own uncertainty. */
export const repeatingShare = ({ products, squares, samples }: Template): number =>
  squares > 0 ? clamp(products / squares - 1 / Math.sqrt(samples), 0, 0.95) : 0;

/** The least-squares weight of a mean of so many days. */
const weightOf = (share: number, days: number): number => (days * share) / (1 + (days - 1) * share);

export interface Prediction {
  /** Per cell: what to subtract. */
  correctionMm: Float64Array;
  /** Over the cells that have data. */
  meanCorrectionMm: number;
  templateMm: number;
  days: number;
  weight: number;
  /** The share of the raw variance that is expected to remain. */
  factor: number;
}

/** `counts` holds the number of epochs in each cell of the block. */
export function predictMultipath(
  template: Template,
  firstCell: number,
  counts: Uint32Array,
  repeatMs: number,
): Prediction {
  const share = repeatingShare(template);
  const correctionMm = new Float64Array(counts.length);
  let [epochs, corrections, means, allDays, weights] = [0, 0, 0, 0, 0];
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === 0) continue;
    let [sum, days] = [0, 0];
    for (let age = 1; age <= TEMPLATE_DAYS; age++) {
      const place = firstCell + i - (age * repeatMs) / CELL_MS;
      const cell = Math.floor(place);
      const before = settled(template, cell);
      const value = before + (place - cell) * (settled(template, cell + 1) - before);
      if (Number.isNaN(value)) continue;
      sum += value;
      days++;
    }
    epochs += counts[i];
    if (days === 0) continue;
    correctionMm[i] = (weightOf(share, days) * sum) / days;
    corrections += counts[i] * correctionMm[i];
    means += (counts[i] * sum) / days;
    allDays += counts[i] * days;
    weights += counts[i] * weightOf(share, days);
  }
  const weight = weights / epochs;
  return {
    correctionMm,
    meanCorrectionMm: corrections / epochs,
    templateMm: means / epochs,
    days: allDays / epochs,
    weight,
    factor: 1 - share * weight,
  };
}

function settle(template: Template, block: Pending, repeat: RepeatEstimate): void {
  const cells = template.blockMs / CELL_MS;
  const slowMm = median(template.blocks.map(({ meanMm }) => meanMm));
  const freeMm = block.meanMm - slowMm;
  const quiet = Math.abs(freeMm - block.correctionMm) <= EVENT_Z * block.sMm;
  const today = new Float64Array(cells);
  for (let i = 0; i < cells; i++) {
    const at = (block.firstCell + i) % RING_CELLS;
    today[i] = template.cellsMm[at] - block.meanMm;
    template.cellsMm[at] = quiet ? template.cellsMm[at] - slowMm : NaN;
  }
  template.settledCell = block.firstCell + cells;
  if (!quiet || block.days < 0.5) return;

  const keep = 1 - template.blockMs / WEIGHT_MEMORY_MS;
  template.products = keep * template.products + freeMm * block.templateMm;
  template.squares = keep * template.squares + freeMm * freeMm;
  template.samples = keep * template.samples + Math.min(block.days, 3);
  const earlier = new Float64Array(cells + LAGS[LAGS.length - 1]).map((_, i) =>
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
  for (let i = 0; i < template.blockMs / CELL_MS; i++)
    template.cellsMm[(block.firstCell + i) % RING_CELLS] = cellsMm ? cellsMm[i] : NaN;
  const half = blocksIn(DAY_MS / 2, template.blockMs);
  template.blocks.push(block);
  if (template.blocks.length > 2 * half + 1) template.blocks.shift();
  const middle = template.blocks[template.blocks.length - 1 - half];
  if (middle) settle(template, middle, repeat);
}
