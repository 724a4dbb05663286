/** Names one component's departure for what it looks like, whichever method found it. */
import { DAY_MS } from '../basics/time';
import type { Light } from '../model/light';
import { lowerBound } from '../model/series';
import { Shape } from '../model/verdict';
import { NO_SLOPE, bestBreaks, segmentOf } from '../statistics/breaks';
import { median, withoutWild } from '../statistics/median';
import { mean } from '../statistics/moments';

/** A change of so many s is plain to see. */
const PLAIN_Z = 6;
const LEAST_BLOCKS_BEFORE = 24;
/** A step inside a block spreads over two, so a change of speed needs more than that. */
const LEAST_BENT_BLOCKS = 4;
/** Where both fit about as well, in variances of a block, it is called a step. */
const BEND_MARGIN = 2;
/** A young departure is looked at in every block, an older one in every 8th, and an old one in every 32nd. */
const YOUNG_BLOCKS = 16;
const OLD_BLOCKS = 256;
/** For so many blocks after it, a jump that went back is still named. */
const AFTERWARDS_BLOCKS = 8;

interface Named {
  shape: number;
  onsetMs: number;
  /** In mm, or in mm a day for a change of speed. */
  size: number;
  /** The level before it. */
  baseMm: number;
}

export interface Departure extends Named {
  peakMm: number;
  redBlocks: number;
  /** Since it was last red, or amber without having been red. */
  quietBlocks: number;
}

/** The latest departures from what was expected, the last of them this block's, and the s of one. */
export interface History {
  timeMs: readonly number[];
  valuesMm: readonly number[];
  sMm: number;
  /** Its oldest block is not the first that there was. */
  cut: boolean;
}

/** The speed of a movement that has gone plainly further in each of the last three blocks. */
function runaway({ timeMs, valuesMm, sMm }: History): Named | undefined {
  const last = valuesMm.length - 1;
  const changeAt = (i: number): number => valuesMm[i] - valuesMm[i - 1];
  let from = last;
  while (from > 0 && Math.sign(changeAt(last)) * changeAt(from) > PLAIN_Z * sMm) from--;
  if (last - from < 3) return undefined;
  const since = Math.max(from + 1, last - YOUNG_BLOCKS);
  const size = ((valuesMm[last] - valuesMm[since]) * DAY_MS) / (timeMs[last] - timeMs[since]);
  return { shape: Shape.speed, onsetMs: timeMs[from + 1], size, baseMm: valuesMm[from] };
}

function fitFrom({ timeMs, valuesMm, sMm }: History, from: number): Named & { changeMm: number } {
  const { length } = valuesMm;
  const segment = segmentOf(timeMs, valuesMm, from, length);
  const { step, bend } = bestBreaks(timeMs, valuesMm, segment, NO_SLOPE, LEAST_BENT_BLOCKS);
  const bent = bend.gain > step.gain + BEND_MARGIN * sMm ** 2;
  const { at } = bent ? bend : step;
  const baseMm = at > from ? median(valuesMm.slice(from, at)) : 0;
  if (bent) {
    const changeMm = (bend.size * (timeMs[length - 1] - timeMs[at - 1])) / DAY_MS;
    return { shape: Shape.speed, onsetMs: timeMs[at], size: bend.size, baseMm, changeMm };
  }
  const size = median(valuesMm.slice(length - at > 1 ? at + 1 : at)) - baseMm;
  const begunBefore = at > from && Math.sign(size) * (valuesMm[at - 1] - baseMm) > PLAIN_Z * sMm;
  return { shape: Shape.step, onsetMs: timeMs[begunBefore ? at - 1 : at], size, baseMm, changeMm: size };
}

function lookAgain(departure: Departure, history: History): Named {
  const { timeMs, sMm, cut } = history;
  const valuesMm = withoutWild(history.valuesMm);
  const onset = lowerBound(timeMs, departure.onsetMs);
  const from = Math.max(0, onset - Math.max(LEAST_BLOCKS_BEFORE, timeMs.length - onset));
  let fit = fitFrom({ ...history, valuesMm }, from);
  const explains = (): boolean => Math.abs(fit.changeMm) > Math.min(PLAIN_Z * sMm, Math.abs(fit.baseMm));
  if (from > 0 && !explains()) fit = fitFrom({ ...history, valuesMm }, 0);
  const named = runaway(history) ?? fit;
  if (departure.shape === Shape.none || !cut || onset >= LEAST_BLOCKS_BEFORE / 2) {
    if (named.shape === Shape.speed || explains()) return named;
    return { shape: Shape.step, onsetMs: departure.onsetMs, size: mean(valuesMm.slice(onset)), baseMm: 0 };
  }
  // Its onset is out of sight, so the name only changes when something plain has happened since.
  if (Math.abs(fit.changeMm) < PLAIN_Z * sMm) return departure;
  return named.shape === Shape.speed && departure.shape === Shape.speed ? { ...departure, size: named.size } : named;
}

/** Follows a departure through one more block. `onsetMs` is the method's, and `earlyStepMm` NaN unless it found one. */
export function followDeparture(
  before: Departure | null,
  history: History,
  light: Light,
  onsetMs: number,
  earlyStepMm: number,
): Departure | null {
  const valueMm = history.valuesMm[history.valuesMm.length - 1];
  const away = light === 'red' || (light === 'amber' && !(before?.redBlocks && before.quietBlocks < 2));
  if (!away) {
    if (!before || ++before.quietBlocks > AFTERWARDS_BLOCKS) return null;
    const plain = Math.abs(before.peakMm) > (before.redBlocks > 0 ? PLAIN_Z / 2 : PLAIN_Z) * history.sMm;
    if (before.quietBlocks > 1) return before;
    if (!plain || Math.abs(valueMm) > Math.abs(before.peakMm) / 2) return null;
    return { ...before, shape: Shape.wentBack, size: before.shape === Shape.step ? before.size : before.peakMm };
  }
  const departure: Departure =
    before?.quietBlocks === 0
      ? before
      : { shape: Shape.none, onsetMs, size: NaN, baseMm: 0, peakMm: 0, redBlocks: 0, quietBlocks: 0 };
  if (Math.abs(valueMm) > Math.abs(departure.peakMm)) departure.peakMm = valueMm;
  if (light !== 'red') return departure;
  if (departure.redBlocks++ === 0) departure.onsetMs = onsetMs;
  if (!Number.isNaN(earlyStepMm)) return { ...departure, shape: Shape.step, onsetMs, size: earlyStepMm };

  const { shape, size, baseMm, redBlocks } = departure;
  if (shape === Shape.step || shape === Shape.wentBack) {
    const back = Math.abs(valueMm - baseMm) < Math.abs(size) / 3;
    departure.shape = back && Math.abs(size) > PLAIN_Z * history.sMm ? Shape.wentBack : Shape.step;
    if (back) return departure;
  }
  if (redBlocks > YOUNG_BLOCKS && redBlocks % (redBlocks > OLD_BLOCKS ? 32 : 8) !== 0) return departure;
  const named = lookAgain(departure, history);
  return { ...departure, shape: named.shape, onsetMs: named.onsetMs, size: named.size, baseMm: named.baseMm };
}
