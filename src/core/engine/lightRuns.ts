/** A row's lights over time, as runs of one colour, so that their size follows the changes and not the calendar. */
import { LIGHTS } from '../model/light';
import { Flag, hasFlag, lightOf, type Verdict } from '../model/verdict';
import type { TimedVerdict } from './timed';

export interface LightRuns {
  /** Run i lasts from bound i to bound i + 1. */
  boundsMs: Float64Array;
  /** Indices into LIGHTS. */
  lights: Uint8Array;
}

/** Runs as they are gathered. */
export interface OpenRuns {
  boundsMs: number[];
  lights: number[];
}

const GREY = LIGHTS.indexOf('grey');
/** Grey for want of data, through which an earlier light may stand. */
const SILENT = LIGHTS.length;

/** Grey for a reason of its own, which ends an earlier light at once. */
export const isSuspended = (verdict: Verdict): boolean => hasFlag(verdict, Flag.maintenance | Flag.frozen);

export const startRuns = (startMs: number): OpenRuns => ({ boundsMs: [startMs], lights: [] });

function extend({ boundsMs, lights }: OpenRuns, light: number, endMs: number): void {
  if (endMs <= boundsMs[lights.length]) return;
  if (lights[lights.length - 1] !== light) lights.push(light);
  boundsMs[lights.length] = endMs;
}

/** `missing`: the verdict only stands in for one that has not been worked out. */
export function addToRuns(runs: OpenRuns, verdict: TimedVerdict, missing: boolean): void {
  const light = LIGHTS.indexOf(lightOf(verdict));
  extend(runs, SILENT, verdict.startMs);
  extend(runs, light === GREY && !missing && !isSuspended(verdict) ? SILENT : light, verdict.endMs);
}

/** The runs up to `endMs`. `heldUntil` gives how long a light that ends at some time stands through silence. */
export function closeRuns(open: OpenRuns, endMs: number, heldUntil: (endMs: number) => number): LightRuns {
  const all = { boundsMs: [...open.boundsMs], lights: [...open.lights] };
  extend(all, SILENT, endMs);
  const runs = startRuns(all.boundsMs[0]);
  all.lights.forEach((light, i) => {
    if (light === SILENT && i > 0)
      extend(runs, all.lights[i - 1], Math.min(all.boundsMs[i + 1], heldUntil(all.boundsMs[i])));
    extend(runs, light === SILENT ? GREY : light, all.boundsMs[i + 1]);
  });
  return { boundsMs: Float64Array.from(runs.boundsMs), lights: Uint8Array.from(runs.lights) };
}
