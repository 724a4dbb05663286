/** Epochs and explanations are not stored. They are worked out again for the chunk that the user looks at. */
import { LastUsed } from '../../core/basics/lastUsed';
import { layersOf } from '../../core/engine/layers';
import type { Explanation } from '../../core/methods/method';
import type { Row } from './rows';
import { resumeBefore, stepChunks } from './stepper';

const REMEMBERED_CHUNKS = 3;

export interface ReplayedBlock {
  startMs: number;
  /** None for a point. */
  layers?: ReturnType<typeof layersOf>;
  explanation?: Explanation;
}

const remembered = new LastUsed<string, ReplayedBlock[]>(REMEMBERED_CHUNKS);

export async function replayChunk({ planned, output }: Row, wanted: number): Promise<ReplayedBlock[]> {
  const key = `${planned.chunks[wanted].fingerprint} ${output}`;
  const replayed = remembered.get(key) ?? [];
  if (replayed.length === 0) {
    for await (const { index, job, blocks } of stepChunks(planned, await resumeBefore(planned, wanted), wanted + 1)) {
      for (const result of blocks) {
        if (index < wanted) continue;
        const layers = output < job.inputs.length ? layersOf(job, result, output) : undefined;
        replayed.push({ startMs: result.period.startMs, layers, explanation: result.findings[output]?.explain() });
      }
    }
  }
  remembered.set(key, replayed);
  return replayed;
}
