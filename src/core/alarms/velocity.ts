/** One component's velocity: the slope that is left when each step in the window has a level of its own. */
import { DAY_MS, HOUR_MS } from '../basics/time';
import { LONGEST_INTERVAL_MS } from '../model/series';
import { varianceOfChange, type NoiseModel } from '../noise/model';
import { blocksIn } from '../noise/durations';
import { bestBreaks, segmentOf, type Segment, type Slope } from '../statistics/breaks';
import { median } from '../statistics/median';

export const LEAST_VELOCITY_BLOCKS = 3;
/** Fewer slow solutions cannot tell a step or a wild one from a slope. */
const LEAST_SOLUTIONS = 7;
/** For daily solutions under a window meant for fast data. Fewer would hide creep, and more would blur its changes. */
const USUAL_SOLUTIONS = 30;
/** A change between two blocks that differs from those around it by this many s is a jump. */
const JUMP_Z = 4;
const NEIGHBOURS = 5;
/** More jumps than this in one window are the way that the station moves. */
const MOST_JUMPS = 6;
/** A smaller step stays in the slope, where it is seldom significant. A lower value would cut steps out of noise. */
const STEP_Z = 3.5;
const STEP_SPAN_BLOCKS = 16;

/** The time that a velocity looks back over. */
export function velocityWindowMs(hours: number, blockMs: number, intervalMs: number): number {
  const [chosenMs, spacingMs] = [hours * HOUR_MS, Math.max(blockMs, intervalMs)];
  if (intervalMs <= LONGEST_INTERVAL_MS) return Math.max(chosenMs, LEAST_VELOCITY_BLOCKS * blockMs);
  const meaningless = spacingMs >= DAY_MS / 2 && chosenMs < LEAST_VELOCITY_BLOCKS * spacingMs;
  return Math.max(chosenMs, (meaningless ? USUAL_SOLUTIONS : LEAST_SOLUTIONS) * spacingMs);
}

/** Judges the last changes again, as each has a new neighbour. A fast movement stops being jumps by its third block. */
export function markJumps(jumps: boolean[], timeMs: number[], valuesMm: number[], sChangeMm: number): void {
  const { length } = timeMs;
  for (let at = Math.max(1, length - 3); at < length; at++) {
    const changeMm = valuesMm[at] - valuesMm[at - 1];
    jumps[at] = false;
    if (Math.abs(changeMm) <= JUMP_Z * sChangeMm) continue;
    const first = Math.max(1, length - NEIGHBOURS);
    const spansMs = timeMs.slice(first).map((ms, k) => ms - timeMs[first + k - 1]);
    const rates = spansMs.map((ms, k) => (valuesMm[first + k] - valuesMm[first + k - 1]) / ms);
    const rate = median(rates.length < 3 ? [...rates, 0, 0] : rates);
    const spread = rates.length < 3 ? 0 : median(rates.map((own) => Math.abs(own - rate)));
    const spanMs = timeMs[at] - timeMs[at - 1];
    jumps[at] = Math.abs(changeMm - rate * spanMs) > Math.max(JUMP_Z * sChangeMm, 3 * spread * spanMs);
  }
}

interface Fit extends Slope {
  segments: Segment[];
  residualSquares: number;
}

function fitSegments(timeMs: number[], valuesMm: number[], starts: number[]): Fit {
  const segments = starts.map((from, k) => segmentOf(timeMs, valuesMm, from, starts[k + 1] ?? timeMs.length));
  let tt = 0;
  let tx = 0;
  let xx = 0;
  for (const { from, to, middleMs, meanMm } of segments)
    for (let i = from; i < to; i++) {
      const t = (timeMs[i] - middleMs) / DAY_MS;
      const x = valuesMm[i] - meanMm;
      tt += t * t;
      tx += t * x;
      xx += x * x;
    }
  return { segments, mmPerDay: tx / tt, daySquares: tt, residualSquares: xx - (tx * tx) / tt };
}

/** Where a step too small to be a jump begins, if there is one and it explains more than a change of speed does. */
function smallStep(timeMs: number[], valuesMm: number[], fit: Fit, model: NoiseModel): number | undefined {
  for (const segment of fit.segments) {
    const { step, bend } = bestBreaks(timeMs, valuesMm, segment, fit, 2);
    if (step.gain <= bend.gain) continue;
    const leftMm2 = (fit.residualSquares - step.gain) / Math.max(1, timeMs.length - fit.segments.length - 2);
    if (step.gain <= STEP_Z ** 2 * Math.max(leftMm2, varianceOfChange(model, 1) / 2)) continue;
    const [before, after] = [step.at - segment.from, segment.to - step.at].map((n) => Math.min(n, STEP_SPAN_BLOCKS));
    if (step.size ** 2 > STEP_Z ** 2 * varianceOfChange(model, before, after)) return step.at;
  }
  return undefined;
}

/** `stepMs` is the onset of a step that has been named already, or NaN. */
export function slopeWithoutSteps(
  timeMs: number[],
  valuesMm: number[],
  jumps: boolean[],
  stepMs: number,
  model: NoiseModel,
): Slope {
  let starts = [0];
  for (let i = 1; i < jumps.length; i++) if (jumps[i] || timeMs[i] === stepMs) starts.push(i);
  if (starts.length > Math.min(MOST_JUMPS + 1, timeMs.length - 1)) starts = [0];
  const fit = fitSegments(timeMs, valuesMm, starts);
  const at = timeMs.length > starts.length + 2 ? smallStep(timeMs, valuesMm, fit, model) : undefined;
  return at === undefined
    ? fit
    : fitSegments(
        timeMs,
        valuesMm,
        [...starts, at].sort((a, b) => a - b),
      );
}

/**
 * The s of a slope. A line fit's own figure assumes white noise and is several times too small; this one compares
 * the window's halves under the learnt noise. Blocks spread evenly over a time T give Σt² = n·T²/12.
 */
export function slopeAccuracy(model: NoiseModel, spacingMs: number, blocks: number, daySquares: number): number {
  const halfSpanDays = Math.max(Math.sqrt((3 * daySquares) / blocks), spacingMs / DAY_MS);
  const spanned = varianceOfChange(model, blocksIn(halfSpanDays * DAY_MS, spacingMs));
  const present = varianceOfChange(model, Math.floor(blocks / 2));
  return Math.sqrt(Math.max(spanned, present)) / halfSpanDays;
}
