/** What the matrix shows: every row's lights over time, and all verdicts at one time. */
import type { Alarm } from '../../core/alarms/alarm';
import { commonShiftMm } from '../../core/alarms/commonMode';
import { AlarmFinder } from '../../core/alarms/episodes';
import { jobSpan, type Reference } from '../../core/engine/job';
import { LIGHTS, worstLight } from '../../core/model/light';
import { blockMsOf } from '../../core/model/site';
import { floorTo, spanOf, type Period } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import { Flag, emptyVerdict, hasFlag, lightOf, type Verdict } from '../../core/model/verdict';
import { logFoundAlarms } from '../../store/alarms';
import type { Plan } from './plan';
import { allVerdictsOf, rowsOf, verdictsOf } from './rows';

const SPARKLINE_BLOCKS = 96;
/** A few epochs scatter far more than a block's mean, so they must lie this many test bands away. */
const JUMP_BANDS = 5;

export interface OverviewRow {
  name: string;
  /** A point's stations; empty for a station. */
  members: string[];
  span: Period;
  references: Reference[];
  /** Method 2's neighbour. */
  neighbour?: string;
  /** Per block of the site, an index into LIGHTS. */
  lights: Uint8Array;
}

/** Its period is the site's, in whole blocks. */
export interface Overview extends Period {
  blockMs: number;
  rows: OverviewRow[];
  /** False while some days have not been worked out. They are grey. */
  complete: boolean;
}

export interface Snapshot {
  startMs: number;
  /** In the order of the overview's rows. The sparkline ends with the verdict's block. */
  rows: { name: string; verdict: Verdict; sparklineMm: Triple<number[]> }[];
  commonShiftMm: Triple | undefined;
}

/** Also brings the alarm log in step, if the results are complete. Undefined for a site without data. */
export async function overviewOf(plan: Plan): Promise<Overview | undefined> {
  const span = spanOf(plan.jobs.map(({ job }) => jobSpan(job)));
  if (!span) return undefined;
  const { settings, id } = plan.site;
  const blockMs = blockMsOf(settings);
  const found: Alarm[][] = [];
  const overview: Overview = { ...span, blockMs, rows: [], complete: true };
  for (const row of rowsOf(plan)) {
    const { name, members, output, planned } = row;
    const { job } = planned;
    const lights = new Uint8Array((span.endMs - span.startMs) / blockMs).fill(LIGHTS.indexOf('grey'));
    const finder = new AlarmFinder({
      name,
      isPoint: members.length > 0,
      method: settings.method,
      limits: job.limits[output],
      blockMs,
    });
    for await (const { verdicts, missing } of verdictsOf(row)) {
      if (missing) overview.complete = false;
      for (const verdict of verdicts) {
        lights[(verdict.startMs - span.startMs) / blockMs] = LIGHTS.indexOf(lightOf(verdict));
        finder.add(verdict);
      }
    }
    found.push(finder.alarms);
    const neighbour = job.outputs.length === 1 ? job.inputs[1]?.name : undefined;
    overview.rows.push({
      name,
      members,
      span: job.spans[output],
      references: job.references[output] ?? [],
      neighbour,
      lights,
    });
  }
  // The lights must be shown even when a full disk cannot take the log.
  if (overview.complete) await logFoundAlarms(id, found.flat()).catch(() => (overview.complete = false));
  return overview;
}

/** The latest light is not green while the very last epochs, too few for a test of their own, lie somewhere else. */
function withLatestEpochs(settled: Verdict, last: Verdict): Verdict {
  const jumped =
    last.epochs >= 2 && last.meanMm.some((mm, c) => Math.abs(mm - settled.meanMm[c]) > JUMP_BANDS * settled.bandMm[c]);
  if (!jumped && !hasFlag(last, Flag.unsettled)) return settled;
  return {
    ...settled,
    flags: settled.flags | Flag.unsettled,
    lights: triple((c) => worstLight([settled.lights[c], 'amber'])),
  };
}

/** The verdicts of the block that holds `timeMs`; without it, the latest. */
export async function snapshotOf(plan: Plan, timeMs?: number): Promise<Snapshot> {
  const blockMs = blockMsOf(plan.site.settings);
  const lastEpochMs = (plan.extent as Period).endMs - 1;
  const startMs = floorTo(timeMs ?? lastEpochMs, blockMs);
  // A block that has only just begun is grey for want of epochs, which says nothing about the station.
  const justBegun = timeMs === undefined && lastEpochMs - startMs < 0.75 * blockMs;
  const rows = rowsOf(plan);
  const period = { startMs: startMs - SPARKLINE_BLOCKS * blockMs, endMs: startMs + blockMs };
  const shown = await Promise.all(
    rows.map(async (row) => {
      const known = new Map((await allVerdictsOf(row, period)).map((verdict) => [verdict.startMs, verdict]));
      const at = (blockStartMs: number): Verdict => known.get(blockStartMs) ?? emptyVerdict(blockStartMs);
      const [last, before] = [at(startMs), at(startMs - blockMs)];
      const settled = justBegun && lightOf(last) === 'grey' && known.has(before.startMs) ? before : last;
      const verdict = timeMs === undefined ? withLatestEpochs(settled, last) : last;
      const recent = Array.from({ length: SPARKLINE_BLOCKS }, (_, k) =>
        at(verdict.startMs - (SPARKLINE_BLOCKS - 1 - k) * blockMs),
      );
      return {
        name: row.name,
        verdict,
        sparklineMm: triple((c) => recent.map((block) => (lightOf(block) === 'grey' ? NaN : block.meanMm[c]))),
      };
    }),
  );
  const inPoints = new Set(rows.flatMap(({ members }) => members));
  const independent = shown.filter(({ name }) => !inPoints.has(name));
  // One point alone, or the stations of one point, moving alike is just that point moving.
  const points = new Set(
    plan.site.baselines.map(({ to }) => plan.site.stations.find(({ name }) => name === to)?.point || to),
  );
  return {
    startMs: Math.max(...shown.map(({ verdict }) => verdict.startMs)),
    rows: shown,
    commonShiftMm: points.size > 1 ? commonShiftMm(independent.map(({ verdict }) => verdict)) : undefined,
  };
}
