import { intakesOf } from '../../core/engine/blocks';
import { startIntake } from '../../core/engine/intake';
import { referenceAt, type Job } from '../../core/engine/job';
import { BLOCKS_HEADER, blockRows } from '../../formats/export/blocksCsv';
import { SERIES_HEADER, seriesRows } from '../../formats/export/seriesCsv';
import { readInputs } from './analyse';
import type { Plan, PlannedJob } from './plan';
import { rowsOf, verdictsOf, type Row } from './rows';

/** Each part becomes a Blob at once, which the browser may keep on disk. */
async function csvFile(header: string, parts: AsyncIterable<string> | string[]): Promise<Blob> {
  const blobs = [new Blob([header])];
  for await (const part of parts) blobs.push(new Blob([part]));
  return new Blob(blobs, { type: 'text/csv' });
}

async function* blockParts(plan: Plan): AsyncGenerator<string> {
  for (const row of rowsOf(plan)) {
    for await (const { verdicts } of verdictsOf(row)) yield blockRows(row.name, plan.site.settings.method, verdicts);
  }
}

export const exportBlocks = (plan: Plan | undefined): Promise<Blob> =>
  csvFile(BLOCKS_HEADER, plan ? blockParts(plan) : []);

/** The job cut down to one station, which is all that cleaning needs. */
function alone({ planned, output }: Row): PlannedJob {
  const { inputs, references, maintenance, swapped, hasFixed } = planned.job;
  const only = <T>(values: T[]): T[] => [values[output]];
  const job: Job = {
    ...planned.job,
    inputs: only(inputs),
    references: only(references),
    maintenance: only(maintenance),
    swapped: only(swapped),
    hasFixed: only(hasFixed),
  };
  return { ...planned, job };
}

async function* seriesParts(plan: Plan, onProgress: (done: number, total: number) => void): AsyncGenerator<string> {
  const stations = rowsOf(plan).filter(({ members }) => members.length === 0);
  for (const [index, row] of stations.entries()) {
    const planned = alone(row);
    const { job, days } = planned;
    const states = [startIntake()];
    for (const [done, { day, period }] of days.entries()) {
      let text = '';
      for (const [{ raw, used, block }] of intakesOf(states, job, period, await readInputs(planned, day))) {
        text += seriesRows(
          row.name,
          raw,
          used,
          referenceAt(job.references[0], block.period.startMs)?.positionMm ?? [0, 0, 0],
        );
      }
      onProgress(index + done / days.length, stations.length);
      yield text;
    }
  }
}

export const exportSeries = (
  plan: Plan | undefined,
  onProgress: (done: number, total: number) => void,
): Promise<Blob> => csvFile(SERIES_HEADER, plan ? seriesParts(plan, onProgress) : []);
