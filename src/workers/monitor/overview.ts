/** What the matrix shows of every row: its lights over time, and how it reports. */
import { AlarmFinder } from '../../core/alarms/episodes';
import { jobSpan, type Reference } from '../../core/engine/job';
import { closeRuns, type LightRuns } from '../../core/engine/lightRuns';
import { stretchesOf } from '../../core/engine/pace';
import type { TimedVerdict } from '../../core/engine/timed';
import { blockMsOf, type Limits } from '../../core/model/site';
import type { Tie } from '../../core/model/sources';
import { spanOf, type Period } from '../../core/basics/time';
import { logFoundAlarms } from '../../store/alarms';
import { digestOf, type Digest } from './digest';
import type { Reporting } from './inputs';
import type { Plan } from './plan';
import { holderOf, reportingOf, rowsOf, slowMsOf, subjectOf, type Row } from './rows';
import { totalOffsetsIn, type TotalOffset } from './totals';

export interface OverviewRow extends Reporting {
  name: string;
  /** A point's stations; empty for a station. */
  members: string[];
  span: Period;
  references: Reference[];
  totalOffsetsMm: TotalOffset[];
  limits: Limits;
  /** Method 2's neighbour. */
  neighbour?: string;
  /** How our own solution is joined to imported positions, where the station has both. */
  tie?: Tie;
  /** The latest block length, and whether one solution makes such a block. */
  blockMs: number;
  slow: boolean;
  /** One for each rate that it has had. A fast one has no `intervalMs`. */
  stretches: (Period & { blockMs: number; intervalMs?: number })[];
  /** From then on, silence is no longer normal. */
  overdueMs: number;
  /** The last verdict that is not grey. */
  lastTested?: TimedVerdict;
  /** From the row's first block to the site's last. */
  runs: LightRuns;
}

/** Its period is the site's, in whole blocks. */
export interface Overview extends Period {
  /** The shortest of the rows' latest. */
  blockMs: number;
  rows: OverviewRow[];
  /** False while some chunks have not been worked out. They are grey. */
  complete: boolean;
}

/** The browser reads some rows' verdicts while others are worked on. Many more would only fill the memory. */
const ROWS_AT_ONCE = 12;

function overviewRow(row: Row, digest: Digest, endMs: number): OverviewRow {
  const { name, members, output, planned } = row;
  const { job, paces, feeds } = planned;
  const reporting = reportingOf(row);
  const references = job.references[output] ?? [];
  const span = job.spans[output];
  return {
    ...reporting,
    name,
    members,
    span,
    references,
    totalOffsetsMm: totalOffsetsIn(row, digest),
    limits: job.limits[output],
    neighbour: job.outputs.length === 1 ? job.inputs[1]?.name : undefined,
    tie: reporting.difference ? undefined : feeds[output]?.baselines[0].tie,
    blockMs: blockMsOf(job.settings),
    slow: slowMsOf(row, paces[paces.length - 1]) !== undefined,
    stretches: stretchesOf(paces, span).map((stretch) => {
      const { startMs, endMs, blockMs } = stretch;
      return { startMs, endMs, blockMs, intervalMs: slowMsOf(row, stretch) };
    }),
    overdueMs: reporting.lastSeenMs + reporting.patienceMs,
    lastTested: digest.lastTested,
    runs: closeRuns(digest.runs, endMs, holderOf(row)),
  };
}

/** Also brings the alarm log in step, if the results are complete. Undefined for a site without data. */
export async function overviewOf(plan: Plan): Promise<Overview | undefined> {
  const span = spanOf(plan.jobs.map(({ job }) => jobSpan(job)));
  if (!span) return undefined;
  const site = { ...span, blockMs: Math.min(...plan.jobs.map(({ job }) => blockMsOf(job.settings))) };
  const rows = rowsOf(plan);
  const digests: Digest[] = [];
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE)
    digests.push(...(await Promise.all(rows.slice(first, first + ROWS_AT_ONCE).map(digestOf))));
  let complete = digests.every((digest) => digest.complete);
  if (complete) {
    const found = rows.flatMap((row, i) => new AlarmFinder(subjectOf(row), digests[i].alarms).alarms);
    // The lights must be shown even when a full disk cannot take the log.
    await logFoundAlarms(plan.site.id, found).catch(() => (complete = false));
  }
  return { ...site, rows: rows.map((row, i) => overviewRow(row, digests[i], span.endMs)), complete };
}
