/** A row is a station or point with its verdicts. */
import { blockMsOf, compareNames } from '../../core/model/site';
import { overlaps, type Period } from '../../core/basics/time';
import { emptyVerdict, unpackVerdicts, type Verdict } from '../../core/model/verdict';
import { getManyDerived } from '../../store/derived';
import { addressOf, type Plan, type PlannedJob } from './plan';

const DAYS_PER_READ = 32;

export interface Row {
  name: string;
  planned: PlannedJob;
  output: number;
  /** A point's stations; empty for a station. */
  members: string[];
}

/** Stations first, then points. */
export function rowsOf({ jobs }: Plan): Row[] {
  return jobs
    .flatMap((planned) => {
      const { inputs, outputs } = planned.job;
      return outputs.map((name, output) => ({
        name,
        planned,
        output,
        members: output < inputs.length ? [] : outputs.slice(0, output),
      }));
    })
    .sort((a, b) => Math.sign(a.members.length) - Math.sign(b.members.length) || compareNames(a.name, b.name));
}

export function rowNamed(plan: Plan, name: string): Row {
  const row = rowsOf(plan).find((candidate) => candidate.name === name);
  if (!row) throw new Error(`This site has no station or point named ${name}.`);
  return row;
}

/** A row's verdicts, day by day. A day that has not been worked out is grey, and `missing` says so. */
export async function* verdictsOf(
  { name, planned, output }: Row,
  within?: Period,
): AsyncGenerator<{ verdicts: Verdict[]; missing: boolean }> {
  const { job, siteId } = planned;
  const blockMs = blockMsOf(job.settings);
  const wanted = (period: Period): boolean =>
    overlaps(period, job.spans[output]) && (!within || overlaps(period, within));
  const days = planned.days.filter(({ period }) => wanted(period));
  for (let first = 0; first < days.length; first += DAYS_PER_READ) {
    const some = days.slice(first, first + DAYS_PER_READ);
    const tables = await getManyDerived(
      siteId,
      some.map((day) => addressOf('verdicts', name, day)),
    );
    for (const [i, table] of tables.entries()) {
      const { startMs, endMs } = some[i].period;
      const all = table
        ? unpackVerdicts(table)
        : Array.from({ length: (endMs - startMs) / blockMs }, (_, k) => emptyVerdict(startMs + k * blockMs));
      yield {
        verdicts: all.filter((verdict) => wanted({ startMs: verdict.startMs, endMs: verdict.startMs + blockMs })),
        missing: !table,
      };
    }
  }
}

export async function allVerdictsOf(row: Row, within?: Period): Promise<Verdict[]> {
  const days: Verdict[][] = [];
  for await (const { verdicts } of verdictsOf(row, within)) days.push(verdicts);
  return days.flat();
}
