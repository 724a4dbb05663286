/** Stores what a stretch of hours has given: positions for the engine, and how each epoch was solved. */
import { daysOf } from '../../core/basics/time';
import { triple, type Triple } from '../../core/basics/triple';
import type { Positions } from '../../core/model/positions';
import { pick } from '../../core/model/series';
import { countStatuses, emptySolvedDay, packSky, withEpochs } from '../../core/solver/quality';
import { STATUSES, joinEpochs, type Epochs, type Solution } from '../../core/solver/solution';
import { writingRaw, type Progress } from '../../store/raw/records';
import { replaceSolved } from '../../store/solved';
import type { SolveJob } from './plan';

export interface Stretch {
  /** The float epochs before it, which it may have fixed. */
  waiting: Epochs;
  hours: Map<number, Solution[]>;
}

function positionsOf({ timeMs, enuM, status }: Epochs): Positions {
  const known = new Uint8Array(timeMs.length);
  for (let i = 0; i < known.length; i++) known[i] = Number(Number.isFinite(enuM[0][i] + enuM[1][i] + enuM[2][i]));
  const fixed = status.map((value) => Number(value === 0));
  if (!known.includes(0)) return { kind: 'local', timeMs, coordinates: enuM, fixed };
  return {
    kind: 'local',
    timeMs: pick(timeMs, known),
    coordinates: triple((c) => pick(enuM[c], known)),
    fixed: fixed.filter((_, i) => known[i]),
  };
}

/** The progress is noted last, so a stretch that is cut off is solved again. */
export async function storeStretch(
  { siteId, from, to }: SolveJob,
  { waiting, hours }: Stretch,
  news: Partial<Progress>,
): Promise<void> {
  const epochs = joinEpochs([waiting, ...[...hours.values()].flat()]);
  const { length } = epochs.timeMs;
  const period = length > 0 ? { startMs: epochs.timeMs[0], endMs: epochs.timeMs[length - 1] + 1 } : undefined;
  const positions = positionsOf(epochs);
  if (period) await replaceSolved(siteId, { from, to }, period, positions.timeMs.length > 0 ? positions : undefined);
  const vectorAt = (i: number): Triple | undefined => (i >= 0 ? triple((c) => positions.coordinates[c][i]) : undefined);
  await writingRaw(
    siteId,
    async (records) => {
      const progress = await records.get('progress', from, to);
      if (!progress) return;
      for (const day of period ? daysOf(period) : []) {
        const quality = withEpochs((await records.get('quality', from, to, day)) ?? emptySolvedDay(), day, epochs);
        for (const [hour, solutions] of hours)
          if (Math.floor(hour / 24) === day) quality.sky[hour % 24] = packSky(solutions.map(({ sky }) => sky));
        progress.days[day] = countStatuses(quality);
        await records.put('quality', [from, to, day], quality);
      }
      progress.firstM ??= vectorAt(positions.fixed.indexOf(1));
      progress.latestM = vectorAt(positions.timeMs.length - 1) ?? progress.latestM;
      progress.latestStatus = STATUSES[epochs.status[length - 1]] ?? progress.latestStatus;
      progress.lastFixedMs = epochs.timeMs[epochs.status.lastIndexOf(0)] ?? progress.lastFixedMs;
      await records.put('progress', [from, to], { ...progress, ...news });
    },
    'relaxed',
  );
}
