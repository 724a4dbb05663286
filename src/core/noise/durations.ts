/**
 * How many blocks each of the method's durations takes. A duration holds as written while it spans enough blocks to
 * mean something; for hourly and daily solutions a least number of blocks takes its place.
 */
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../basics/time';
import { LEARNING_DAYS } from '../model/site';

export const blocksIn = (durationMs: number, blockMs: number): number => Math.max(1, Math.round(durationMs / blockMs));

export interface Durations {
  /** The mean that amber tests. */
  amber: number;
  /** The shortest run that is red. Two poor solutions in a row are common, and three are not. */
  leastRun: number;
  /** The means that red tests. */
  windows: number[];
  longestWindow: number;
  onsetSpacing: number;
  /** The wait behind "detects in a day". */
  day: number;
  /** Noise is measured at 1, 2, 4, … blocks, up to 16 hours or 64 blocks. */
  octaves: number;
  /** Blocks are learnt from this late, so that a step has been recognised by then. */
  delay: number;
  /** How long the noise is remembered: with daily solutions, every season twice. */
  memory: number;
  learning: number;
  /** How often a model that has been learnt is fitted again. */
  refit: number;
  /** Over this many blocks, the caution of a young model falls to a third. */
  caution: number;
  /** Trades a red that outstays a swing against one that never ends. */
  longestReturn: number;
}

function durationsFor(blockMs: number): Durations {
  const blocks = (durationMs: number, least = 1): number => Math.max(least, blocksIn(durationMs, blockMs));
  return {
    amber: blocks(30 * MINUTE_MS),
    leastRun: blocks(45 * MINUTE_MS, 3),
    windows: [1, 2, 4, 8, 24].map((hours) => blocks(hours * HOUR_MS, 4 * hours)),
    longestWindow: blocks(DAY_MS, 96),
    onsetSpacing: blocks(15 * MINUTE_MS),
    day: blocks(DAY_MS, 7),
    octaves: 1 + Math.round(Math.log2(blocks(16 * HOUR_MS, 64))),
    delay: blocks(2 * HOUR_MS, 8),
    memory: blocks(10 * DAY_MS, 730),
    learning: blocks(LEARNING_DAYS * DAY_MS, 60),
    refit: blockMs < HOUR_MS ? 4 : 64,
    caution: blocks(2.5 * DAY_MS, 30),
    longestReturn: blocks(7 * DAY_MS, 180),
  };
}

const known = new Map<number, Durations>();

export function durationsOf(blockMs: number): Durations {
  let durations = known.get(blockMs);
  if (!durations) known.set(blockMs, (durations = durationsFor(blockMs)));
  return durations;
}
