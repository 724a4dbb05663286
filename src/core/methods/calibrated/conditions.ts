/**
 * How noisy a block should be expected to be. Satellite geometry makes some minutes several times worse than
 * others, in one component at a time; knowing which takes most of the weight out of the noise's tails.
 */
import { clamp } from '../../statistics/moments';
import { DAY_MS, NOMINAL_REPEAT_MS } from '../../time';
import { COMPONENTS, triple, type Triple } from '../../triple';

/** The satellites' day is cut into parts: fine ones for the roughness, which is measured well, and coarse ones. */
const FINE_PARTS = 96;
const COARSE_PARTS = 24;
const ROUGHNESS_MEMORY_DAYS = 7;
/** The weight of the block's own roughness against that of earlier days at this time. */
const OWN_WEIGHT = 0.35;
/** Reception may be this much rougher than usual before it counts in full. s widens at most fourfold. */
const USUAL_ROUGHNESS = 1.5;
const SCALE_RANGE = [0.75, 4] as const;
/** Surprises are noisy, so each level starts as if it had this many ordinary ones. */
const PRIOR_SURPRISES = 40;
const SURPRISE_MEMORY = 300;
const KURTOSIS_MEMORY = 3000;
const PRIOR_KURTOSIS = 4.5;

interface Average {
  value: number;
  samples: number;
}

export interface Conditions {
  usualRoughnessMm: Triple<Average>;
  /** Per fine part: the roughness relative to the usual. */
  roughness: Triple<Average[]>;
  /** Per coarse part: the variance that was seen, relative to what the roughness explains. */
  surprise: Average[];
  surpriseMoments: [first: Average, second: Average];
}

const averages = (length: number, samples: number): Average[] => Array.from({ length }, () => ({ value: 1, samples }));

function add(average: Average, value: number, memory: number): void {
  average.samples = Math.min(average.samples + 1, memory);
  average.value += (value - average.value) / average.samples;
}

const partAt = (parts: Average[], timeMs: number): Average =>
  parts[Math.floor((parts.length * timeMs) / NOMINAL_REPEAT_MS) % parts.length];

export const startConditions = (blockMs: number): Conditions => ({
  usualRoughnessMm: triple(() => ({ value: 0, samples: 0 })),
  roughness: triple(() => averages(Math.min(FINE_PARTS, DAY_MS / blockMs), 0.5)),
  surprise: averages(COARSE_PARTS, PRIOR_SURPRISES),
  surpriseMoments: [
    { value: 1, samples: 200 },
    { value: PRIOR_KURTOSIS, samples: 200 },
  ],
});

/** Takes a block's roughness in, and returns the factors on its variance that follow from it. */
export function receptionFactors(
  conditions: Conditions,
  roughnessMm: Triple,
  middleMs: number,
  blockMs: number,
): Triple {
  if (!roughnessMm.every((value) => value > 0)) return [1, 1, 1];
  const { usualRoughnessMm: usual } = conditions;
  const own = triple((c) => (usual[c].samples > 0 ? roughnessMm[c] / usual[c].value : 1));
  const parts = triple((c) => partAt(conditions.roughness[c], middleMs));
  // The middle ratio: bad reception shows in every component, fast movement often in one.
  const unusual = triple((c) => own[c] / parts[c].value).sort((a, b) => a - b)[1] / USUAL_ROUGHNESS;
  const scales = triple((c) => {
    const weight = Math.max(OWN_WEIGHT, 0.7 / (0.5 + parts[c].samples));
    const expected = Math.min(own[c], 3 * parts[c].value) ** weight * parts[c].value ** (1 - weight);
    return clamp(Math.max(expected, unusual > 1 ? unusual * parts[c].value : 0), ...SCALE_RANGE);
  });
  const memory = (ROUGHNESS_MEMORY_DAYS * DAY_MS) / blockMs;
  for (const c of COMPONENTS) {
    add(usual[c], usual[c].samples > 0 ? Math.min(roughnessMm[c], 3 * usual[c].value) : roughnessMm[c], memory);
    add(parts[c], Math.min(own[c], 3), memory / conditions.roughness[c].length);
  }
  return triple((c) => scales[c] ** 2);
}

/** For noise that comes with the time of day and not with rough reception. A quiet hour is trusted less than a noisy one. */
export const timeOfDayFactor = ({ surprise }: Conditions, timeMs: number): number =>
  Math.max(0.9, partAt(surprise, timeMs).value);

/** `surprise` is a squared deviation over its expected value. */
export function addSurprise({ surprise: parts, surpriseMoments }: Conditions, surprise: number, timeMs: number): void {
  if (Number.isNaN(surprise)) return;
  add(partAt(parts, timeMs), surprise, SURPRISE_MEMORY);
  surpriseMoments.forEach((moment, power) => add(moment, surprise ** (power + 1), KURTOSIS_MEMORY));
}

/** 0 for normal noise, and more for heavy tails. */
export const excessKurtosis = ({ surpriseMoments: [first, second] }: Conditions): number =>
  Math.max(0, second.value / first.value ** 2 - 3);
