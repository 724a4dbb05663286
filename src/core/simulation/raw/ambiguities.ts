import { HOUR_MS } from '../../basics/time';
import { seedAt, uniformOf } from './chance';
import { WINDOW_MS } from './path';
import type { RawScenario } from './scenario';

export interface Slip {
  timeMs: number;
  cycles: number;
  flagged: boolean;
}

/** Small slips are the hard ones to find, so half of them are of one cycle. */
const SLIP_CYCLES = [1, -1, 1, -1, 1, -1, 2, -2, 3, -5, 9, -77];
const MOST_CYCLES = 1_000_000;

/** A signal's slips in the windows that begin from `startMs` to `lastMs`. */
export function slipsOf(scenario: RawScenario, seed: number, startMs: number, lastMs: number): Slip[] {
  const slips: Slip[] = [];
  for (let windowMs = startMs; windowMs <= lastMs; windowMs += WINDOW_MS) {
    const own = seedAt(~seed, windowMs);
    if (uniformOf(own, 0) >= (scenario.slipsPerHour * WINDOW_MS) / HOUR_MS) continue;
    slips.push({
      timeMs: windowMs + Math.floor(WINDOW_MS * uniformOf(own, 1)),
      cycles: SLIP_CYCLES[Math.floor(SLIP_CYCLES.length * uniformOf(own, 2))],
      flagged: uniformOf(own, 3) >= scenario.unflaggedShare,
    });
  }
  return slips;
}

/** The whole cycles that a signal starts with, anew in each pass and after each outage. */
export const ambiguityOf = (passSeed: number, outages: number): number =>
  Math.round(MOST_CYCLES * (2 * uniformOf(passSeed, outages) - 1));
