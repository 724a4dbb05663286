/** What the map takes off the residuals, and whether it has stopped fitting. */

/** Sums of weighted squares, without the map and with it. */
export interface Squares {
  count: number;
  raw: number;
  left: number;
}

export interface Gain {
  /** Over the last hours, and over the last days. */
  recent: Squares;
  usual: Squares;
  /** When the surroundings last seemed to change. */
  changedMs?: number;
}

/** What is kept from one quarter of an hour to the next: memories of three hours and of two days. */
const [RECENT_KEPT, USUAL_KEPT] = [1 - 1 / 12, 1 - 1 / 192];
/** A map that takes less off has nothing to lose. */
const LEAST_GAIN = 0.12;
/** It has stopped fitting when it takes off under half as much, or leaves twice the variance. Weather does less. */
const [GAIN_LOST, VARIANCE_GROWN] = [0.5, 2];
/** The usual gain must rest on this many times the data of the recent one. */
const SETTLED = 4;

export const noSquares = (): Squares => ({ count: 0, raw: 0, left: 0 });

export const startGain = (): Gain => ({ recent: noSquares(), usual: noSquares() });

/** The share of the residuals' s that the map takes off. */
export const gainOf = ({ raw, left }: Squares): number => (raw > 0 ? 1 - Math.sqrt(left / raw) : 0);

const faded = (old: Squares, kept: number, added: Squares): Squares => ({
  count: kept * old.count + added.count,
  raw: kept * old.raw + added.raw,
  left: kept * old.left + added.left,
});

/** Takes in a quarter of an hour. True if the surroundings have just changed. */
export function noteGain(gain: Gain, quarter: Squares, timeMs: number): boolean {
  const recent = (gain.recent = faded(gain.recent, RECENT_KEPT, quarter));
  const usual = (gain.usual = faded(gain.usual, USUAL_KEPT, quarter));
  if (usual.count < SETTLED * recent.count || gainOf(usual) < LEAST_GAIN) return false;
  const grown = recent.left / recent.count > (VARIANCE_GROWN * usual.left) / usual.count;
  if (!grown && gainOf(recent) > GAIN_LOST * gainOf(usual)) return false;
  [gain.changedMs, gain.usual, gain.recent] = [timeMs, noSquares(), noSquares()];
  return true;
}
