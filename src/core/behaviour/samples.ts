/** The blocks that are kept to fit on: all at first, and then an even share, so that state and cost stay bounded. */
import { COMPONENTS, type Triple } from '../basics/triple';
import { lowerBound } from '../model/series';

/** Neighbouring blocks share most of their noise, so more would add little. */
const MOST_SAMPLES = 1200;
const THINNING = 0.8;
/** Multiples of the golden ratio spread evenly, and fall in step with no daily cycle. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Samples {
  timeMs: number[];
  /** The end of its block. Later readings of an influence do not count for it, as they did not at the time. */
  knownMs: number[];
  valuesMm: Triple<number[]>;
  /** The variance that a sample gets on top for being an outlier. */
  wildMm2: Triple<number[]>;
  /** A sample is kept while its lot, from 0 to 1, is below `share`. */
  lots: number[];
  share: number;
  offered: number;
}

export const startSamples = (): Samples => ({
  timeMs: [],
  knownMs: [],
  valuesMm: [[], [], []],
  wildMm2: [[], [], []],
  lots: [],
  share: 1,
  offered: 0,
});

const columnsOf = ({ timeMs, knownMs, valuesMm, wildMm2, lots }: Samples): number[][] => [
  timeMs,
  knownMs,
  ...valuesMm,
  ...wildMm2,
  lots,
];

function thin(samples: Samples): void {
  samples.share *= THINNING;
  const kept = samples.lots.map((lot) => lot < samples.share);
  for (const column of columnsOf(samples)) {
    let count = 0;
    for (let i = 0; i < kept.length; i++) if (kept[i]) column[count++] = column[i];
    column.length = count;
  }
}

export function offerSample(samples: Samples, timeMs: number, knownMs: number, meanMm: Triple): void {
  const lot = (samples.offered++ * GOLDEN) % 1;
  if (lot >= samples.share) return;
  samples.timeMs.push(timeMs);
  samples.knownMs.push(knownMs);
  for (const c of COMPONENTS) {
    samples.valuesMm[c].push(meanMm[c]);
    samples.wildMm2[c].push(0);
  }
  if (samples.lots.push(lot) > MOST_SAMPLES) thin(samples);
}

export function dropSamplesFrom(samples: Samples, timeMs: number): void {
  const count = lowerBound(samples.timeMs, timeMs);
  if (count < samples.timeMs.length) for (const column of columnsOf(samples)) column.length = count;
}
