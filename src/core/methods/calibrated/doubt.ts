/** What follows from changes in the s of the expected behaviour, as when an influence goes missing or comes back. */

/** About as far back as a step's onset is looked for. */
const LATELY_BLOCKS = 12;
/** A doubt that stays for about this long has become the usual one. */
const USUAL_BLOCKS = 2000;
const UNUSUAL_FACTOR = 4;

export interface Doubt {
  /** The variance of the expected value in the block before, and as it usually is; its s lately. */
  lastMm2: number;
  usualMm2: number;
  latelyMm: number;
  /** The variances by which the expected value may have jumped at this block, and drifted lately. */
  jumpMm2: number;
  driftMm2: number;
  /** The departure is mostly the expectation's error now, and must not be learnt as noise or multipath. */
  unusual: boolean;
  /** The largest unusual variance since the doubt last halved, and whether it has just done so. */
  peakMm2: number;
  eased: boolean;
}

export const startDoubt = (): Doubt => ({
  lastMm2: 0,
  usualMm2: 0,
  latelyMm: 0,
  jumpMm2: 0,
  driftMm2: 0,
  unusual: false,
  peakMm2: 0,
  eased: false,
});

export function followDoubt(doubt: Doubt, expectedMm2: number, blockMm2: number, provisional: boolean): void {
  const { lastMm2, usualMm2 } = doubt;
  const changeMm2 = Math.abs(expectedMm2 - lastMm2);
  doubt.jumpMm2 = changeMm2 > Math.min(expectedMm2, lastMm2) ? changeMm2 : 0;
  doubt.lastMm2 = expectedMm2;
  const driftMm = lastMm2 > 0 ? Math.sqrt(expectedMm2) - doubt.latelyMm : 0;
  doubt.latelyMm = lastMm2 > 0 ? doubt.latelyMm + driftMm / LATELY_BLOCKS : Math.sqrt(expectedMm2);
  doubt.driftMm2 = driftMm * driftMm;
  const resets = provisional || usualMm2 === 0 || expectedMm2 < usualMm2;
  doubt.usualMm2 = resets ? expectedMm2 : usualMm2 + (expectedMm2 - usualMm2) / USUAL_BLOCKS;
  doubt.unusual = expectedMm2 > UNUSUAL_FACTOR * doubt.usualMm2 + blockMm2;
  doubt.eased = expectedMm2 < doubt.peakMm2 / 2;
  if (doubt.eased) doubt.peakMm2 = 0;
  if (doubt.unusual) doubt.peakMm2 = Math.max(doubt.peakMm2, expectedMm2);
}
