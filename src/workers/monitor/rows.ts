/** A row is a station, a point or a difference, with its verdicts. */
import type { Subject } from '../../core/alarms/episodes';
import { MISSED_REPORTS } from '../../core/engine/cadence';
import { paceAt, type JointPace } from '../../core/engine/pace';
import { timed, timedVerdictsOf, type TimedVerdict } from '../../core/engine/timed';
import { blockMsOf, compareNames } from '../../core/model/site';
import { overlaps, type Period } from '../../core/basics/time';
import { emptyVerdict } from '../../core/model/verdict';
import { getManyDerived } from '../../store/derived';
import type { Reporting } from './inputs';
import { addressOf, type Plan, type PlannedJob } from './plan';

const CHUNKS_PER_READ = 32;

export interface Row {
  name: string;
  planned: PlannedJob;
  output: number;
  /** A point's stations; empty for a station. */
  members: string[];
}

const rankOf = ({ members, planned }: Row): number => (planned.reporting[0].difference ? 2 : Math.sign(members.length));

function unsortedRows({ jobs }: Plan): Row[] {
  return jobs.flatMap((planned) => {
    const { inputs, outputs } = planned.job;
    return outputs
      .map((name, output) => ({
        name,
        planned,
        output,
        members: output < inputs.length ? [] : outputs.slice(0, output),
      }))
      .filter(({ name }) => !planned.unlisted.includes(name));
  });
}

/** Stations first, then points, then differences. */
export const rowsOf = (plan: Plan): Row[] =>
  unsortedRows(plan).sort((a, b) => rankOf(a) - rankOf(b) || compareNames(a.name, b.name));

export function rowNamed(plan: Plan, name: string): Row {
  const row = unsortedRows(plan).find((candidate) => candidate.name === name);
  if (!row) throw new Error(`This site has no station or point named ${name}.`);
  return row;
}

export const subjectOf = ({ name, members, output, planned: { job } }: Row): Subject => ({
  name,
  isPoint: members.length > 0,
  method: job.settings.method,
  limits: job.limits[output],
  blockMs: blockMsOf(job.settings),
});

/** Of values per input, those that a row rests on. */
export const ownOf = <T>({ members, output }: Row, values: T[]): T[] =>
  members.length > 0 ? values : [values[output]];

/** A row's interval at one of its paces if it is slow; a point's is that of its slowest station. */
export const slowMsOf = (row: Row, { slowMs }: JointPace): number | undefined =>
  Math.max(...ownOf(row, slowMs).map((ms) => ms ?? 0)) || undefined;

/** A point is as slow as its slowest station, and is heard from as long as any of them is. */
export function reportingOf(row: Row): Reporting {
  const own = ownOf(row, row.planned.reporting);
  const most = (key: 'intervalMs' | 'patienceMs' | 'lastSeenMs'): number => Math.max(...own.map((each) => each[key]));
  return {
    intervalMs: most('intervalMs'),
    patienceMs: most('patienceMs'),
    lastSeenMs: most('lastSeenMs'),
    sleeps: own.some(({ sleeps }) => sleeps),
    ppp: own.some(({ ppp }) => ppp),
    difference: own[0].difference,
  };
}

/** Gives the time until which the light of a block that ends at `endMs` stands, if no more data comes. */
export function holderOf(row: Row): (endMs: number) => number {
  const { paces } = row.planned;
  const { sleeps, patienceMs, lastSeenMs } = reportingOf(row);
  return (endMs) => {
    const pace = paceAt(paces, endMs - 1);
    const slowMs = slowMsOf(row, pace) ?? 0;
    const holdMs = pace !== paces.at(-1) ? MISSED_REPORTS * slowMs : slowMs > 0 || sleeps ? patienceMs : 0;
    return Math.max(endMs, Math.min(endMs, lastSeenMs) + holdMs);
  };
}

export interface ChunkOfRow {
  /** Among the job's chunks. */
  index: number;
  /** Never empty. */
  verdicts: TimedVerdict[];
  missing: boolean;
}

/** A row's verdicts, chunk by chunk. A chunk that has not been worked out is grey, and `missing` says so. */
export async function* verdictsOf({ name, planned, output }: Row, within?: Period): AsyncGenerator<ChunkOfRow> {
  const { job, siteId, paces } = planned;
  const wanted = (period: Period): boolean =>
    overlaps(period, job.spans[output]) && (!within || overlaps(period, within));
  const chunks = [...planned.chunks.entries()].filter(([, { period }]) => wanted(period));
  for (let first = 0; first < chunks.length; first += CHUNKS_PER_READ) {
    const some = chunks.slice(first, first + CHUNKS_PER_READ);
    const tables = await getManyDerived(
      siteId,
      some.map(([, chunk]) => addressOf('verdicts', name, chunk)),
    );
    for (const [i, table] of tables.entries()) {
      const [index, { period, pace }] = some[i];
      const { blockMs } = paces[pace];
      const all = table
        ? timedVerdictsOf(table)
        : Array.from({ length: (period.endMs - period.startMs) / blockMs }, (_, k) =>
            timed(emptyVerdict(period.startMs + k * blockMs), blockMs),
          );
      const verdicts = all.filter(wanted);
      if (verdicts.length > 0) yield { index, verdicts, missing: !table };
    }
  }
}

export async function allVerdictsOf(row: Row, within?: Period): Promise<TimedVerdict[]> {
  const chunks: TimedVerdict[][] = [];
  for await (const { verdicts } of verdictsOf(row, within)) chunks.push(verdicts);
  return chunks.flat();
}
