/** Estimates how much of the variance of block means repeats from day to day, by regression on the template. */
import { clamp } from '../../statistics/moments';
import { DAY_MS } from '../../basics/time';

const MEMORY_MS = 10 * DAY_MS;
const MOST_SHARE = 0.95;

interface Regression {
  products: number;
  squares: number;
}

export interface RepeatShare {
  levels: Regression;
  /** From block to block. Slow wander can resemble yesterday's by chance; its changes cannot. */
  changes: Regression;
  previous: { valueMm: number; templateMm: number } | null;
  samples: number;
}

export const startRepeatShare = (): RepeatShare => ({
  levels: { products: 0, squares: 0 },
  changes: { products: 0, squares: 0 },
  previous: null,
  samples: 0,
});

export function addToRepeatShare(
  share: RepeatShare,
  valueMm: number,
  templateMm: number,
  days: number,
  blockMs: number,
): void {
  const keep = 1 - blockMs / MEMORY_MS;
  const add = (regression: Regression, value: number, template: number): void => {
    regression.products = keep * regression.products + value * template;
    regression.squares = keep * regression.squares + value * value;
  };
  add(share.levels, valueMm, templateMm);
  if (share.previous) add(share.changes, valueMm - share.previous.valueMm, templateMm - share.previous.templateMm);
  share.previous = { valueMm, templateMm };
  share.samples = keep * share.samples + days;
}

/** `likely` weights the template. `least` says how far the test may narrow, and takes more of the uncertainty off. */
export function repeatingShare({ levels, changes, samples }: RepeatShare): { likely: number; least: number } {
  const estimate = Math.min(levels.products / levels.squares, changes.products / changes.squares);
  const less = (errors: number): number =>
    clamp(Math.min(1, estimate) - errors / Math.sqrt(samples), 0, MOST_SHARE) || 0;
  return { likely: less(1.5), least: less(3) };
}

/** The least-squares weight of a mean of so many days. */
export const templateWeight = (share: number, days: number): number => (days * share) / (1 + (days - 1) * share);
