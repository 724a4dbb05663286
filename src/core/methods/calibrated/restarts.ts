/**
 * Processing often starts afresh at GPS midnight or after a gap, and the solution then jumps. Where it does so
 * habitually, the jumps are noise.
 */
import { mean } from '../../statistics/moments';

export type Restart = 'midnight' | 'gap';

const REMEMBERED = 15;
/** Fewer restarts than this cannot show that there is no habit, nor that jumps are more than chance movements. */
const LEAST_SEEN = 3;

interface Habit {
  jumpsMm: number[];
  /** The variance that the noise model gave each. */
  usualMm2: number[];
  /** The variance that a restart adds to a change, and to the level until the next one. Zero without a habit. */
  jumpMm2: number;
  levelMm2: number;
}

export type Restarts = Record<Restart, Habit>;

const startHabit = (): Habit => ({ jumpsMm: [], usualMm2: [], jumpMm2: 0, levelMm2: 0 });

export const startRestarts = (): Restarts => ({ midnight: startHabit(), gap: startHabit() });

/** The variance of the jump to allow for. Until the habit is known, the solution may forget its error `blockMm2`. */
export function jumpVarianceMm2(restarts: Restarts, kind: Restart, blockMm2: number): number {
  const unknownMm2 = restarts[kind].jumpsMm.length < LEAST_SEEN ? 2 * blockMm2 : 0;
  return Math.max(unknownMm2, restarts[kind].jumpMm2, restarts.midnight.jumpMm2);
}

export const restartLevelMm2 = ({ midnight, gap }: Restarts): number => Math.max(midnight.levelMm2, gap.levelMm2);

const lowerMedian = (values: number[]): number => values.sort((a, b) => a - b)[(values.length - 1) >> 1];

export function noteRestart(restarts: Restarts, kind: Restart, jumpMm: number, usualMm2: number): void {
  const habit = restarts[kind];
  habit.jumpsMm.push(jumpMm);
  if (habit.usualMm2.push(usualMm2) > REMEMBERED) for (const column of [habit.jumpsMm, habit.usualMm2]) column.shift();
  const { length } = habit.jumpsMm;
  habit.jumpMm2 = habit.levelMm2 = 0;
  // Most restarts must jump, so that one real step is no habit. Noise alone passes this about once in a thousand.
  if (length < 2 || lowerMedian(habit.jumpsMm.map((mm, i) => mm ** 2 / habit.usualMm2[i])) < 2 + 6 / length) return;
  const limitMm = 4 * lowerMedian(habit.jumpsMm.map(Math.abs));
  const jumpsMm = habit.jumpsMm.map((mm) => Math.sign(mm) * Math.min(Math.abs(mm), limitMm));
  const [squareMm2, doubt] = [mean(jumpsMm.map((mm) => mm ** 2)), 1 + 2 / length];
  habit.jumpMm2 = doubt * squareMm2;
  // Jumps that all go one way add up to a movement, so only their scatter widens the test of the level.
  if (length >= LEAST_SEEN)
    habit.levelMm2 = (doubt * Math.max(0, squareMm2 - mean(jumpsMm) ** 2 - mean(habit.usualMm2))) / 2;
}
