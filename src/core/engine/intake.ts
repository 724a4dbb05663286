/** From a block's imported epochs to those that a method may use. */
import { cleanBlock, startCleaner, type CleanerState } from '../cleaning/running';
import type { Block } from '../methods/method';
import { LONGEST_INTERVAL_MS, intervalOf, type Series } from '../model/series';
import { median } from '../statistics/median';
import { standardDeviation } from '../statistics/moments';
import { MINUTE_MS, overlaps, type Period } from '../basics/time';
import { triple } from '../basics/triple';
import { referenceAt, type Job } from './job';

const LEAST_COVERAGE = 0.5;
const LEAST_EPOCHS = 3;
const REMEMBERED_INTERVALS = 5;
const LEAST_LIVE_BLOCKS = 8;
const TAIL_MS = MINUTE_MS;
const UNSETTLED_MS = 2 * MINUTE_MS;

export interface IntakeState {
  cleaner: CleanerState;
  intervalsMs: number[];
  /** How many blocks have had noise. */
  liveBlocks: number;
}

export interface Intake {
  /** The imported epochs, and which of them are used. */
  raw: Series;
  used: Uint8Array;
  block: Block;
  maintenance: boolean;
  /** Whether the block may get a colour. */
  enough: boolean;
  /** A station that used to have noise repeats one position. */
  frozen: boolean;
  /** It ends in minutes of left-out epochs: a burst, or a step that cannot be told from one yet. */
  unsettled: boolean;
}

export const startIntake = (): IntakeState => ({ cleaner: startCleaner(), intervalsMs: [], liveBlocks: 0 });

/** The recent interval counts too, so that a block with a few scattered epochs does not pass for a full one. */
function expectedInterval({ intervalsMs }: IntakeState, timeMs: Float64Array): number {
  if (timeMs.length >= LEAST_EPOCHS) {
    intervalsMs.push(intervalOf(timeMs));
    if (intervalsMs.length > REMEMBERED_INTERVALS) intervalsMs.shift();
  }
  return intervalsMs.length === 0
    ? LONGEST_INTERVAL_MS
    : Math.min(LONGEST_INTERVAL_MS, median(intervalsMs), intervalsMs[intervalsMs.length - 1]);
}

function gather(values: Float64Array, used: Uint8Array, count: number, offset: number, sign: number): Float64Array {
  const result = new Float64Array(count);
  for (let i = 0, at = 0; i < values.length; i++) if (used[i]) result[at++] = sign * (values[i] - offset);
  return result;
}

/** The latest usable epochs: those of the last minute, and at least two. */
function tailOf({ timeMs }: Series, usable: Uint8Array): number[] {
  const tail: number[] = [];
  for (let i = usable.length - 1; i >= 0 && (tail.length < 2 || timeMs[tail[0]] - timeMs[i] < TAIL_MS); i--)
    if (usable[i]) tail.push(i);
  return tail;
}

export function takeBlock(
  state: IntakeState,
  job: Job,
  input: number,
  period: Period,
  raw: Series,
  usable: Uint8Array,
): Intake {
  const intervalMs = expectedInterval(state, raw.timeMs);
  const maintenance = job.maintenance[input].some((work) => overlaps(work, period));
  const clean = job.settings.cleaning === 'running' && !maintenance;
  const used = clean
    ? cleanBlock(state.cleaner, raw, usable, intervalMs)
    : usable.slice().fill(0, maintenance ? 0 : usable.length);
  let count = 0;
  for (let i = 0; i < used.length; i++) count += used[i];

  const reference = referenceAt(job.references[input], period.startMs);
  const coverage = (count * intervalMs) / (period.endMs - period.startMs);
  const tail = tailOf(raw, usable);
  const enuMm = triple((c) => gather(raw.enuMm[c], used, count, reference?.positionMm[c] ?? 0, job.inputs[input].sign));
  const block: Block = {
    period,
    intervalMs,
    timeMs: gather(raw.timeMs, used, count, 0, 1),
    enuMm,
    sMm: triple((c) => standardDeviation(enuMm[c])),
    coverage,
    referenceSeconds: reference?.seconds ?? 0,
    inReference: reference !== undefined && overlaps(reference.period, period),
    tailMm: triple((c) => median(tail.map((i) => raw.enuMm[c][i])) - (reference?.positionMm[c] ?? 0)),
  };
  const varies = block.enuMm.some((column) => column.some((value) => value !== column[0]));
  if (varies) state.liveBlocks++;
  const frozen = !varies && count >= LEAST_EPOCHS && state.liveBlocks >= LEAST_LIVE_BLOCKS;
  const unsettled = !maintenance && raw.timeMs[tail[0]] - (block.timeMs.at(-1) ?? period.startMs) >= UNSETTLED_MS;
  return {
    raw,
    used,
    block,
    maintenance,
    frozen,
    unsettled,
    enough: count >= LEAST_EPOCHS && coverage >= LEAST_COVERAGE && !frozen,
  };
}
