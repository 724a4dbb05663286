/** A row's blocks, whose length may change with its rate, and of which a slow station fills only some. */
import { floorTo, type Period } from '../../core/basics/time';
import type { TimedVerdict } from '../../core/engine/timed';
import { LIGHTS } from '../../core/model/light';
import { onsetOf } from '../../core/model/shapeWords';
import { lightOf } from '../../core/model/verdict';
import { clamp } from '../../core/statistics/moments';
import type { OverviewRow } from '../../workers/monitor/overview';
import { quietMs } from '../parts/rowWords';

export type DrawnVerdict = TimedVerdict & {
  /** Its light holds up to here: to the next solution, if that came in time. */
  heldMs: number;
};

export function blockAt({ stretches, span, blockMs: latestMs }: OverviewRow, timeMs: number): Period {
  const withinMs = clamp(timeMs, span.startMs, span.endMs - 1);
  const blockMs = stretches.find(({ endMs }) => endMs > withinMs)?.blockMs ?? latestMs;
  return { startMs: floorTo(withinMs, blockMs), endMs: floorTo(withinMs, blockMs) + blockMs };
}

/** Without the empty blocks that lie between two solutions as a matter of course. */
export function drawnVerdicts(row: OverviewRow, verdicts: readonly TimedVerdict[]): DrawnVerdict[] {
  const drawn: DrawnVerdict[] = [];
  const restMs = quietMs(row);
  for (const verdict of verdicts) {
    const last = drawn.at(-1);
    const due = last !== undefined && last.epochs > 0 && verdict.startMs - last.endMs < restMs;
    if (due && verdict.epochs === 0 && lightOf(verdict) === 'grey') continue;
    if (due) last.heldMs = verdict.startMs;
    drawn.push({ ...verdict, heldMs: verdict.endMs });
  }
  return drawn;
}

/** When a red began: the movement's onset, or for a limit the block in which it was passed. */
export function redSinceMs({ runs: { boundsMs, lights } }: OverviewRow, verdict: TimedVerdict): number {
  const run = boundsMs.findLastIndex((boundMs) => boundMs <= verdict.startMs);
  const runMs = LIGHTS[lights[run]] === 'red' ? boundsMs[run] : verdict.startMs;
  return Math.min(runMs, onsetOf(verdict, verdict.endMs - verdict.startMs) ?? Infinity);
}
