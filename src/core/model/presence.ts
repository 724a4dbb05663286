/** The minutes in which a baseline has epochs. They are the same however the epochs were cut into files. */
import { DAY_MS, MINUTE_MS } from '../basics/time';

/** Runs of consecutive minutes that hold epochs, ascending and apart. Minutes count from the GPS epoch. */
export interface Visits {
  starts: number[];
  /** The minute after each run's last. */
  ends: number[];
}

/** Visits in fours: the first one's start, their length, their spacing and their number. Regular data takes one four. */
export type PackedVisits = Int32Array;

const DAY_MINUTES = DAY_MS / MINUTE_MS;

export const minuteOf = (timeMs: number): number => Math.floor(timeMs / MINUTE_MS);

/** Runs must come in the order of their starts. */
function addRun({ starts, ends }: Visits, start: number, end: number): void {
  const last = ends.length - 1;
  if (last >= 0 && start <= ends[last]) {
    ends[last] = Math.max(ends[last], end);
    return;
  }
  starts.push(start);
  ends.push(end);
}

export function visitsOf(timeMs: Float64Array): Visits {
  const visits: Visits = { starts: [], ends: [] };
  for (let i = 0, endMs = -Infinity; i < timeMs.length; i++) {
    if (timeMs[i] < endMs) continue;
    const minute = minuteOf(timeMs[i]);
    addRun(visits, minute, minute + 1);
    endMs = (minute + 1) * MINUTE_MS;
  }
  return visits;
}

export function packVisits({ starts, ends }: Visits): PackedVisits {
  const fours: number[] = [];
  for (let from = 0, to = 0; from < starts.length; from = to) {
    const [length, spacing] = [ends[from] - starts[from], (starts[from + 1] ?? starts[from]) - starts[from]];
    do to++;
    while (starts[to] - starts[to - 1] === spacing && ends[to] - starts[to] === length);
    fours.push(starts[from], length, spacing, to - from);
  }
  return Int32Array.from(fours);
}

export function unionOfVisits(parts: readonly PackedVisits[]): Visits {
  const runs: Visits = { starts: [], ends: [] };
  for (const fours of parts) {
    for (let at = 0; at < fours.length; at += 4) {
      for (let k = 0, start = fours[at]; k < fours[at + 3]; k++, start += fours[at + 2]) {
        runs.starts.push(start);
        runs.ends.push(start + fours[at + 1]);
      }
    }
  }
  const union: Visits = { starts: [], ends: [] };
  const order = runs.starts.map((_, i) => i).sort((a, b) => runs.starts[a] - runs.starts[b]);
  for (const i of order) addRun(union, runs.starts[i], runs.ends[i]);
  return union;
}

export function commonVisits(a: Visits, b: Visits): Visits {
  const common: Visits = { starts: [], ends: [] };
  for (let i = 0, j = 0; i < a.starts.length && j < b.starts.length;) {
    const [start, end] = [Math.max(a.starts[i], b.starts[j]), Math.min(a.ends[i], b.ends[j])];
    if (start < end) addRun(common, start, end);
    if (a.ends[i] < b.ends[j]) i++;
    else j++;
  }
  return common;
}

/** The days that hold epochs, ascending. */
export function daysVisited({ starts, ends }: Visits): number[] {
  const days: number[] = [];
  let next = -Infinity;
  for (let i = 0; i < starts.length; i++) {
    next = Math.max(next, Math.floor(starts[i] / DAY_MINUTES));
    while (next * DAY_MINUTES < ends[i]) days.push(next++);
  }
  return days;
}
