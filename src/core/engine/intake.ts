/** From a block's imported epochs to those that a method may use. */
import { cleanBlock, startCleaner, type CleanerState } from '../cleaning/running';
import type { Block } from '../methods/method';
import { typicalLengths } from '../model/precision';
import { LONGEST_INTERVAL_MS, intervalOf, type Series } from '../model/series';
import { median } from '../statistics/median';
import { standardDeviation } from '../statistics/moments';
import { MINUTE_MS, overlaps, type Period } from '../basics/time';
import { triple, type Triple } from '../basics/triple';
import { referenceAt, type Job } from './job';

const LEAST_COVERAGE = 0.5;
const LEAST_EPOCHS = 3;
const REMEMBERED_INTERVALS = 5;
const LEAST_LIVE_BLOCKS = 8;
const TAIL_MS = MINUTE_MS;
const UNSETTLED_MS = 2 * MINUTE_MS;
/** A slow block with this many fast epochs is a short session, and has its spikes taken out. */
const LEAST_SESSION_EPOCHS = 10;
/** Slow solutions count as stuck once rounding would repeat them so often by no more than this chance. */
const STUCK_CHANCE = 1e-6;

export interface IntakeState {
  cleaner: CleanerState;
  intervalsMs: number[];
  /** How many blocks have had noise. */
  liveBlocks: number;
  /** Of slow data: the last position, how many blocks in a row have repeated it, and how many did so earlier. */
  lastMm: Triple;
  repeats: number;
  earlierRepeats: number;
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

export const startIntake = (): IntakeState => ({
  cleaner: startCleaner(),
  intervalsMs: [],
  liveBlocks: 0,
  lastMm: [NaN, NaN, NaN],
  repeats: 0,
  earlierRepeats: 0,
});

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

function fastIsFrozen(state: IntakeState, { enuMm, timeMs }: Block): boolean {
  const varies = enuMm.some((column) => column.some((value) => value !== column[0]));
  if (varies) state.liveBlocks++;
  return !varies && timeMs.length >= LEAST_EPOCHS && state.liveBlocks >= LEAST_LIVE_BLOCKS;
}

/** One solution has no scatter, so it is held against those before it. */
function slowIsFrozen(state: IntakeState, { enuMm }: Block): boolean {
  if (enuMm[0].length === 0) return false;
  const { lastMm } = state;
  if (enuMm[0][0] === lastMm[0] && enuMm.every((column, c) => column.every((value) => value === lastMm[c])))
    state.repeats++;
  else {
    state.lastMm = triple((c) => enuMm[c][0]);
    state.liveBlocks++;
    state.earlierRepeats += state.repeats;
    state.repeats = 0;
  }
  const chance = (state.earlierRepeats + 1) / (state.earlierRepeats + state.liveBlocks + 1);
  return state.liveBlocks >= LEAST_LIVE_BLOCKS && chance ** state.repeats < STUCK_CHANCE;
}

/** The interval to clean a slow block at, if it is a session. Single solutions are the method's to judge. */
function sessionInterval(timeMs: Float64Array): number | undefined {
  const intervalMs = timeMs.length >= LEAST_SESSION_EPOCHS ? intervalOf(timeMs) : Infinity;
  return intervalMs <= LONGEST_INTERVAL_MS ? intervalMs : undefined;
}

export function takeBlock(
  state: IntakeState,
  job: Job,
  input: number,
  period: Period,
  raw: Series,
  usable: Uint8Array,
): Intake {
  const { slowMs, sign } = job.inputs[input];
  const intervalMs = slowMs ?? expectedInterval(state, raw.timeMs);
  const maintenance = job.maintenance[input].some((work) => overlaps(work, period));
  const cleanAtMs = slowMs ? sessionInterval(raw.timeMs) : intervalMs;
  let used = usable;
  if (maintenance) used = new Uint8Array(usable.length);
  else if (cleanAtMs !== undefined && job.settings.cleaning === 'running')
    used = cleanBlock(state.cleaner, raw, usable, cleanAtMs);
  let count = 0;
  for (let i = 0; i < used.length; i++) count += used[i];

  const reference = referenceAt(job.references[input], period.startMs);
  const referenceMm = reference?.positionMm ?? [0, 0, 0];
  const coverage = slowMs ? Math.min(1, count) : (count * intervalMs) / (period.endMs - period.startMs);
  const single = count === 1 && usable.length === 1;
  const tail = single ? [0] : tailOf(raw, usable);
  const enuMm = triple((c) => gather(raw.enuMm[c], used, count, referenceMm[c], sign));
  const block: Block = {
    period,
    intervalMs,
    timeMs: single ? raw.timeMs : gather(raw.timeMs, used, count, 0, 1),
    enuMm,
    sMm: triple((c) => standardDeviation(enuMm[c])),
    coverage,
    referenceSeconds: reference?.seconds ?? 0,
    inReference: reference !== undefined && overlaps(reference.period, period),
    tailMm: triple((c) => (single ? raw.enuMm[c][0] : median(tail.map((i) => raw.enuMm[c][i]))) - referenceMm[c]),
    statedSMm: typicalLengths(raw.statedS, used),
    resolutionMm: typicalLengths(raw.resolution, used),
  };
  const frozen = slowMs ? slowIsFrozen(state, block) : fastIsFrozen(state, block);
  const unsettled = !maintenance && raw.timeMs[tail[0]] - (block.timeMs[count - 1] ?? period.startMs) >= UNSETTLED_MS;
  return {
    raw,
    used,
    block,
    maintenance,
    frozen,
    unsettled,
    enough: count >= (slowMs ? 1 : LEAST_EPOCHS) && coverage >= LEAST_COVERAGE && !frozen,
  };
}
