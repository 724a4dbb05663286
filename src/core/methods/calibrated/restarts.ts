/**
 * Processing often starts afresh at GPS midnight or after a gap, and the solution then jumps. Where it does so
 * habitually, the jumps are noise.
 */
import type { Learner } from '../../noise/learner';
import { varianceOfChange } from '../../noise/model';
import { mean, sum } from '../../statistics/moments';

export type Restart = 'midnight' | 'gap';

/** A jump is the mean of so many blocks after the restart, less that of as many before. */
const SPAN = 6;
const REMEMBERED = 15;
/** Fewer restarts than this cannot show that there is no habit, nor that jumps are more than chance movements. */
const LEAST_SEEN = 3;
/** The variance of the jumps over that of ordinary changes, to find a habit and to keep it. A false one widens s. */
const [FINDING_RATIO, KEEPING_RATIO] = [3, 2];
/** Comes on top of the first, divided by the number of restarts. */
const FEW_RATIO = 12;
/** The noise model counts as so many ordinary changes. */
const MODEL_SAMPLES = 2;

interface Habit {
  jumpsMm: number[];
  /** The squares of the same change a little earlier, where nothing restarted. */
  ordinaryMm2: number[];
  /** The variance that a restart adds to a change, and to a displacement. Zero without a habit. */
  jumpMm2: number;
  levelMm2: number;
}

export interface Restarts extends Record<Restart, Habit> {
  /** The restart whose jump is being measured, and the blocks since. */
  open: { kind: Restart; blocks: number } | null;
}

const startHabit = (): Habit => ({ jumpsMm: [], ordinaryMm2: [], jumpMm2: 0, levelMm2: 0 });

export const startRestarts = (): Restarts => ({ midnight: startHabit(), gap: startHabit(), open: null });

/** The variance of the jump to allow for. Until the habit is known, the solution may forget its error `blockMm2`. */
export function jumpVarianceMm2(restarts: Restarts, kind: Restart, blockMm2: number): number {
  const unknownMm2 = restarts[kind].jumpsMm.length < LEAST_SEEN ? 2 * blockMm2 : 0;
  return Math.max(unknownMm2, restarts[kind].jumpMm2, restarts.midnight.jumpMm2);
}

export const restartLevelMm2 = ({ midnight, gap }: Restarts): number => Math.max(midnight.levelMm2, gap.levelMm2);

function judgeHabit(habit: Habit, modelMm2: number): void {
  const { length } = habit.jumpsMm;
  const ordinaryMm2 = (sum(habit.ordinaryMm2) + MODEL_SAMPLES * modelMm2) / (length + MODEL_SAMPLES);
  // Most restarts must jump, so that a real step or two are no habit.
  const limitMm = 3.5 * habit.jumpsMm.map(Math.abs).sort((a, b) => a - b)[(length - 1) >> 1];
  const jumpsMm = habit.jumpsMm.map((mm) => Math.sign(mm) * Math.min(Math.abs(mm), limitMm));
  const squareMm2 = mean(jumpsMm.map((mm) => mm ** 2));
  const ratio = habit.levelMm2 > 0 ? KEEPING_RATIO : FINDING_RATIO + FEW_RATIO / length;
  const [found, doubt] = [length > 1 && squareMm2 > ratio * ordinaryMm2, 1 + 2 / length];
  habit.jumpMm2 = found ? doubt * squareMm2 : 0;
  // Jumps that all go one way add up to a movement, so only their scatter widens the test of the level.
  habit.levelMm2 =
    found && length >= LEAST_SEEN ? doubt * Math.max(0, squareMm2 - mean(jumpsMm) ** 2 - ordinaryMm2) : 0;
}

/** To be called once the learner has taken a block. `kind` is set if a restart came just before it. */
export function followRestarts(restarts: Restarts, kind: Restart | undefined, { sumsMm, model }: Learner): void {
  if (kind) restarts.open ??= { kind, blocks: 0 };
  const { open } = restarts;
  if (!open || ++open.blocks < SPAN) return;
  restarts.open = null;
  const end = sumsMm.length - 1;
  if (end < 3 * SPAN) return;
  const [after, before, earlier] = [0, 1, 2].map((k) => (sumsMm[end - k * SPAN] - sumsMm[end - (k + 1) * SPAN]) / SPAN);
  const habit = restarts[open.kind];
  habit.jumpsMm.push(after - before);
  if (habit.ordinaryMm2.push((before - earlier) ** 2) > REMEMBERED)
    for (const column of [habit.jumpsMm, habit.ordinaryMm2]) column.shift();
  judgeHabit(habit, varianceOfChange(model, SPAN));
}
