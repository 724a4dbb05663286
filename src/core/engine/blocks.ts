import type { Period } from '../basics/time';
import { lowerBound, sliceSeries, usableFlags, type Series } from '../model/series';
import { blockMsOf } from '../model/site';
import { takeBlock, type Intake, type IntakeState } from './intake';
import type { Job } from './job';

/** Cuts each input's series into the blocks of `period` and takes each in. */
export function* intakesOf(
  states: IntakeState[],
  job: Job,
  period: Period,
  days: readonly Series[],
): Generator<Intake[]> {
  const usable = days.map((day, input) => usableFlags(day, job.hasFixed[input]));
  const blockMs = blockMsOf(job.settings);
  const next = days.map(({ timeMs }) => lowerBound(timeMs, period.startMs));
  for (let startMs = period.startMs; startMs < period.endMs; startMs += blockMs) {
    const block = { startMs, endMs: startMs + blockMs };
    yield states.map((state, input) => {
      const from = next[input];
      const to = (next[input] = lowerBound(days[input].timeMs, block.endMs));
      return takeBlock(state, job, input, block, sliceSeries(days[input], from, to), usable[input].subarray(from, to));
    });
  }
}
