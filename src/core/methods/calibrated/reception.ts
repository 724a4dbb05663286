/**
 * How noisy a block should be expected to be. Satellite geometry makes some minutes several times worse than
 * others, in one component at a time; knowing which takes most of the weight out of the noise's tails.
 */
import { clamp } from '../../statistics/moments';
import { DAY_MS } from '../../basics/time';
import { COMPONENTS, triple, type Component, type Triple } from '../../basics/triple';
import { add, averages, partAt, type Average } from './averages';

/** The satellites' day is cut into this many parts. */
const PARTS = 96;
const ROUGHNESS_MEMORY_DAYS = 7;
/** The weight of the block's own roughness against that of earlier days at this time. */
const OWN_WEIGHT = 0.35;
/** Reception may be this much rougher than usual before it counts in full. s widens at most fourfold. */
const USUAL_ROUGHNESS = 1.5;
const SCALE_RANGE = [0.75, 4] as const;
/** A stated s moves s within these bounds: sources flatter their best solutions, and mean it when they warn. */
const STATED_RANGE = [0.85, 10] as const;
const STATED_MEMORY = 200;

export interface Reception {
  usualRoughnessMm: Triple<Average>;
  /** Per part of the day: the roughness relative to the usual. */
  /** Empty until a block has had any. */
  roughness: Average[][];
  /** The logarithm of the s that the source usually states. */
  usualStated: Triple<Average>;
}

export const startReception = (): Reception => ({
  usualRoughnessMm: triple(() => ({ value: 0, samples: 0 })),
  roughness: [],
  usualStated: triple(() => ({ value: 0, samples: 0 })),
});

/** Stated figures are often several times too small, so they only tell a worse solution from a better one. */
export function statedFactor({ usualStated }: Reception, component: Component, statedSMm: number): number {
  if (!(statedSMm > 0)) return 1;
  const [usual, own] = [usualStated[component], Math.log(statedSMm)];
  add(usual, own, STATED_MEMORY);
  return clamp(Math.exp(own - usual.value), STATED_RANGE[0], STATED_RANGE[1]) ** 2;
}

/** Takes a block's roughness in, and returns the factors on its variance that follow from it. */
export function receptionFactors(reception: Reception, roughnessMm: Triple, middleMs: number, blockMs: number): Triple {
  if (!roughnessMm.every((value) => value > 0)) return [1, 1, 1];
  if (reception.roughness.length === 0)
    reception.roughness = triple(() => averages(Math.min(PARTS, Math.ceil(DAY_MS / blockMs)), 0.5));
  const { usualRoughnessMm: usual } = reception;
  const own = triple((c) => (usual[c].samples > 0 ? roughnessMm[c] / usual[c].value : 1));
  const parts = triple((c) => partAt(reception.roughness[c], middleMs));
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
    add(parts[c], Math.min(own[c], 3), memory / reception.roughness[c].length);
  }
  return triple((c) => scales[c] ** 2);
}
