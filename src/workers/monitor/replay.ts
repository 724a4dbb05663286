/** Epochs and explanations are not stored. They are worked out again for the day that the user looks at. */
import { runBlocks } from '../../core/engine/engine';
import { layersOf } from '../../core/engine/layers';
import { loadKernels } from '../../core/kernels';
import type { Explanation } from '../../core/methods/method';
import { readInputs, resumeBefore } from './analyse';
import type { Row } from './rows';

const REMEMBERED_DAYS = 3;

export interface ReplayedBlock {
  startMs: number;
  /** None for a point. */
  layers?: ReturnType<typeof layersOf>;
  explanation?: Explanation;
}

const remembered = new Map<string, ReplayedBlock[]>();

export async function replayDay({ planned, output }: Row, day: number): Promise<ReplayedBlock[]> {
  const { job, days } = planned;
  const index = days.findIndex((candidate) => candidate.day === day);
  if (index < 0) return [];
  const key = `${days[index].fingerprint} ${output}`;
  const blocks = remembered.get(key) ?? [];
  if (!remembered.delete(key)) {
    const [kernels, { state, next }] = await Promise.all([loadKernels(), resumeBefore(planned, index)]);
    for (let at = next; at <= index; at++) {
      for (const result of runBlocks(state, job, days[at].period, await readInputs(planned, days[at].day), kernels)) {
        if (at < index) continue;
        const layers = output < job.inputs.length ? layersOf(job, result, output) : undefined;
        blocks.push({ startMs: result.period.startMs, layers, explanation: result.findings[output]?.explain() });
      }
    }
  }
  remembered.set(key, blocks);
  for (const oldest of [...remembered.keys()].slice(0, -REMEMBERED_DAYS)) remembered.delete(oldest);
  return blocks;
}
