/** The displacement since the first reference, which a new reference would otherwise hide. */
import { triple, type Triple } from '../basics/triple';
import type { Verdict } from './verdict';

/** One entry per new reference, in order: from `fromMs` on, this much lies between it and the first. */
export type Carried = { fromMs: number; offsetMm: Triple }[];

export const carriedBy = ({ totalOffsetsMm }: { totalOffsetsMm: Carried }): Carried => totalOffsetsMm.slice(1);

export function totalOf({ startMs, meanMm }: Pick<Verdict, 'startMs' | 'meanMm'>, carried: Carried): Triple {
  const offsetMm = carried.findLast(({ fromMs }) => fromMs <= startMs)?.offsetMm ?? [0, 0, 0];
  return triple((c) => meanMm[c] + offsetMm[c]);
}
