/** How long a site's own swings last: the stretches that its smoothed displacement spends on one side of zero. */

const SMOOTHING_BLOCKS = 8;
/** About a month of 15-minute blocks. A swing that old no longer describes the site. */
const MEMORY_BLOCKS = 3000;

interface Swing {
  blocks: number;
  peakMm: number;
  endedAt: number;
}

export interface Swings {
  seen: number;
  levelMm: number;
  blocks: number;
  peakMm: number;
  /** Those that no later one outdoes in both length and size. */
  past: Swing[];
}

export const startSwings = (): Swings => ({ seen: 0, levelMm: 0, blocks: 0, peakMm: 0, past: [] });

/** What has just gone on was an event, and no swing. */
export function abandonSwing(swings: Swings): void {
  swings.levelMm = swings.blocks = swings.peakMm = 0;
}

export function followSwings(swings: Swings, valueMm: number): void {
  const { levelMm, blocks, peakMm } = swings;
  const endedAt = ++swings.seen;
  swings.levelMm += (valueMm - levelMm) / SMOOTHING_BLOCKS;
  if (swings.levelMm * levelMm < 0) {
    if (blocks > SMOOTHING_BLOCKS) {
      swings.past = swings.past.filter(
        (old) => old.endedAt > endedAt - MEMORY_BLOCKS && (old.blocks > blocks || old.peakMm > peakMm),
      );
      swings.past.push({ blocks, peakMm, endedAt });
    }
    swings.blocks = swings.peakMm = 0;
  }
  swings.blocks++;
  swings.peakMm = Math.max(swings.peakMm, Math.abs(swings.levelMm));
}

/** In blocks, of the swings that reached `leastMm`. */
export const longestSwing = ({ past }: Swings, leastMm: number): number =>
  past.reduce((longest, { blocks, peakMm }) => (peakMm >= leastMm ? Math.max(longest, blocks) : longest), 0);
