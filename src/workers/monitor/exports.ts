import { intakesOf } from '../../core/engine/blocks';
import { startIntake } from '../../core/engine/intake';
import { jobAt, referenceAt, type Job } from '../../core/engine/job';
import { stretchesOf } from '../../core/engine/pace';
import { emptyVerdict, type Verdict } from '../../core/model/verdict';
import type { Period } from '../../core/basics/time';
import { BLOCKS_HEADER, blockRows } from '../../formats/export/blocksCsv';
import { SERIES_HEADER, seriesRows } from '../../formats/export/seriesCsv';
import { readFeed } from '../../store/feeds';
import type { Plan } from './plan';
import { rowsOf, verdictsOf, type Row } from './rows';

const GREY_ROWS_A_PART = 10_000;

/** Each part becomes a Blob at once, which the browser may keep on disk. */
async function csvFile(header: string, parts: AsyncIterable<string> | string[]): Promise<Blob> {
  const blobs = [new Blob([header])];
  for await (const part of parts) blobs.push(new Blob([part]));
  return new Blob(blobs, { type: 'text/csv' });
}

/** The engine jumps over long gaps, but the file has a row for every block. */
function* greyBlocks({ planned }: Row, gap: Period): Generator<Verdict[]> {
  for (const { startMs, endMs, blockMs } of stretchesOf(planned.paces, gap)) {
    for (let fromMs = startMs; fromMs < endMs; fromMs += GREY_ROWS_A_PART * blockMs) {
      const length = Math.min(GREY_ROWS_A_PART, (endMs - fromMs) / blockMs);
      yield Array.from({ length }, (_, k) => emptyVerdict(fromMs + k * blockMs));
    }
  }
}

async function* blockParts(plan: Plan): AsyncGenerator<string> {
  for (const row of rowsOf(plan)) {
    const text = (verdicts: Verdict[]): string => blockRows(row.name, plan.site.settings.method, verdicts);
    const span = row.planned.job.spans[row.output];
    let { startMs } = span;
    for await (const { verdicts } of verdictsOf(row)) {
      for (const grey of greyBlocks(row, { startMs, endMs: verdicts[0].startMs })) yield text(grey);
      yield text(verdicts);
      startMs = verdicts[verdicts.length - 1].endMs;
    }
    for (const grey of greyBlocks(row, { startMs, endMs: span.endMs })) yield text(grey);
  }
}

export const exportBlocks = (plan: Plan | undefined): Promise<Blob> =>
  csvFile(BLOCKS_HEADER, plan ? blockParts(plan) : []);

/** The job cut down to one station, which is all that cleaning needs. */
function alone(job: Job, input: number): Job {
  const only = <T>(values: T[]): T[] => [values[input]];
  const { inputs, references, maintenance, hasFixed } = job;
  return {
    ...job,
    inputs: only(inputs),
    references: only(references),
    maintenance: only(maintenance),
    hasFixed: only(hasFixed),
  };
}

async function* seriesParts(plan: Plan, onProgress: (done: number, total: number) => void): AsyncGenerator<string> {
  const stations = rowsOf(plan).filter(({ members }) => members.length === 0);
  for (const [index, { name, planned, output }] of stations.entries()) {
    const { siteId, paces, feeds, chunks } = planned;
    let states = [startIntake()];
    for (const [done, { period, pace }] of chunks.entries()) {
      const job = alone(jobAt(planned.job, paces[pace]), output);
      if (pace !== chunks[done - 1]?.pace) states = [startIntake()];
      let text = '';
      for (const [{ raw, used, block }] of intakesOf(states, job, period, [
        await readFeed(siteId, feeds[output], period),
      ])) {
        const reference = referenceAt(job.references[0], block.period.startMs);
        text += seriesRows(name, raw, used, reference?.positionMm ?? [0, 0, 0]);
      }
      onProgress(index + done / chunks.length, stations.length);
      yield text;
    }
  }
}

export const exportSeries = (
  plan: Plan | undefined,
  onProgress: (done: number, total: number) => void,
): Promise<Blob> => csvFile(SERIES_HEADER, plan ? seriesParts(plan, onProgress) : []);
