/** All rows' verdicts at one time. */
import { commonShiftMm } from '../../core/alarms/commonMode';
import { isSuspended } from '../../core/engine/lightRuns';
import { paceAt } from '../../core/engine/pace';
import { timed, type TimedVerdict } from '../../core/engine/timed';
import { worstLight } from '../../core/model/light';
import { DAY_MS, floorTo, type Period } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import { Flag, emptyVerdict, hasFlag, lightOf, type Verdict } from '../../core/model/verdict';
import type { Plan } from './plan';
import { allVerdictsOf, holderOf, reportingOf, rowsOf, slowMsOf, verdictsOf, type Row } from './rows';

const SPARKLINE_BLOCKS = 96;
const SLEEPER_SPARKLINE_MS = 7 * DAY_MS;
/** A few epochs scatter far more than a block's mean, so they must lie this many test bands away. */
const JUMP_BANDS = 5;

export interface SnapshotRow {
  name: string;
  verdict: TimedVerdict;
  /** The verdict is an earlier block's, which stands because the station sleeps or is not due yet. */
  held: boolean;
  /** For a grey row, the last verdict that was not, however long before. */
  lastTested?: TimedVerdict;
  /** The departures up to the verdict's block. */
  sparklineMm: Triple<number[]>;
}

export interface Snapshot {
  /** The time asked for, or that of the site's last epoch. */
  timeMs: number;
  /** Of the latest block that any row shows. */
  startMs: number;
  /** In the order of the overview's rows. */
  rows: SnapshotRow[];
  commonShiftMm: Triple | undefined;
}

const isTested = (verdict: Verdict): boolean => lightOf(verdict) !== 'grey';

/** The latest light is not green while the very last epochs, too few for a test of their own, lie somewhere else. */
function withLatestEpochs(settled: TimedVerdict, last: Verdict): TimedVerdict {
  const jumped =
    last.epochs >= 2 && last.meanMm.some((mm, c) => Math.abs(mm - settled.meanMm[c]) > JUMP_BANDS * settled.bandMm[c]);
  if (!jumped && !hasFlag(last, Flag.unsettled)) return settled;
  return {
    ...settled,
    flags: settled.flags | Flag.unsettled,
    lights: triple((c) => worstLight([settled.lights[c], 'amber'])),
  };
}

/** The verdicts of `period`, and whether all of them have been worked out. */
async function recentOf(row: Row, period: Period): Promise<{ recent: TimedVerdict[]; complete: boolean }> {
  const recent: TimedVerdict[] = [];
  let complete = true;
  for await (const { verdicts, missing } of verdictsOf(row, period)) {
    recent.push(...verdicts);
    complete &&= !missing;
  }
  return { recent, complete };
}

async function lastTestedBefore(row: Row, endMs: number): Promise<TimedVerdict | undefined> {
  for (const { period } of row.planned.chunks.filter((chunk) => chunk.period.startMs < endMs).reverse()) {
    const verdicts = await allVerdictsOf(row, { startMs: period.startMs, endMs: Math.min(endMs, period.endMs) });
    const tested = verdicts.findLast(isTested);
    if (tested) return tested;
  }
  return undefined;
}

async function rowAt(row: Row, timeMs: number, latest: boolean): Promise<SnapshotRow> {
  const pace = paceAt(row.planned.paces, timeMs);
  const { blockMs } = pace;
  const { sleeps, patienceMs } = reportingOf(row);
  const slowMs = slowMsOf(row, pace);
  const startMs = floorTo(timeMs, blockMs);
  const reachMs = Math.max(
    SPARKLINE_BLOCKS * Math.max(blockMs, slowMs ?? 0),
    sleeps ? SLEEPER_SPARKLINE_MS : 0,
    patienceMs,
  );
  const period = { startMs: startMs - reachMs, endMs: startMs + blockMs };
  const { recent, complete } = await recentOf(row, period);
  const known = new Map(recent.map((verdict) => [verdict.startMs, verdict]));
  const at = (blockStartMs: number): TimedVerdict =>
    known.get(blockStartMs) ?? timed(emptyVerdict(blockStartMs), blockMs);

  const own = at(startMs);
  const tested = recent.findLast(isTested);
  const since = recent.filter((verdict) => tested && verdict.startMs >= tested.endMs);
  const held =
    !isTested(own) && !!tested && complete && timeMs < holderOf(row)(tested.endMs) && !since.some(isSuspended);
  // A block that has only just begun is grey for want of epochs, which says nothing about the station.
  const justBegun = latest && !slowMs && timeMs - startMs < 0.75 * blockMs && !isTested(own);
  const settled = held ? tested : ((justBegun ? known.get(startMs - blockMs) : undefined) ?? own);
  const last = (held ? since.findLast(({ epochs }) => epochs > 0) : undefined) ?? own;
  const verdict = latest ? withLatestEpochs(settled, last) : settled;

  const line =
    slowMs || sleeps
      ? recent.filter(isTested).slice(-SPARKLINE_BLOCKS)
      : Array.from({ length: SPARKLINE_BLOCKS }, (_, k) => at(verdict.startMs - (SPARKLINE_BLOCKS - 1 - k) * blockMs));
  const departures = (c: number): number[] =>
    line.map((block) => (isTested(block) ? block.meanMm[c] - (block.expectedMm[c] || 0) : NaN));
  return {
    name: row.name,
    verdict,
    held,
    lastTested: isTested(verdict) ? undefined : (tested ?? (await lastTestedBefore(row, period.startMs))),
    sparklineMm: triple((c) => [...new Array<number>(SPARKLINE_BLOCKS - line.length).fill(NaN), ...departures(c)]),
  };
}

/** The verdicts of the blocks that hold `askedMs`; without it, the latest. */
export async function snapshotOf(plan: Plan, askedMs?: number): Promise<Snapshot> {
  const timeMs = askedMs ?? (plan.extent as Period).endMs - 1;
  const rows = rowsOf(plan);
  const shown = await Promise.all(rows.map((row) => rowAt(row, timeMs, askedMs === undefined)));
  const inPoints = new Set(rows.flatMap(({ members }) => members));
  const independent = shown.filter(({ name }, i) => !inPoints.has(name) && !reportingOf(rows[i]).difference);
  // One point alone, or the stations of one point, moving alike is just that point moving.
  const points = new Set(
    plan.site.baselines.map(({ to }) => plan.site.stations.find(({ name }) => name === to)?.point || to),
  );
  return {
    timeMs,
    startMs: Math.max(...shown.map(({ verdict }) => verdict.startMs)),
    rows: shown,
    commonShiftMm: points.size > 1 ? commonShiftMm(independent.map(({ verdict }) => verdict)) : undefined,
  };
}
