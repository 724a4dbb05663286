/** What the Charts view shows. All of it is kept in the address, so a reload or a link gives the same charts. */
import type { Triple } from '../../core/basics/triple';
import type { Bucket } from '../../workers/monitor/reportRow';

/** As many as there are colours for lines. */
export const MOST_LINES = 6;

export const QUANTITIES = {
  displacement: 'Displacement',
  total: 'Since the first reference',
  departure: 'Departure from the expected',
} as const;
export type Quantity = keyof typeof QUANTITIES;

export interface Curve {
  name: string;
  buckets: Bucket[];
  /** Buckets further apart than this are not joined. */
  quietMs: number;
}

export const valueOf = ({ meanMm, totalMm, expectedMm }: Bucket, quantity: Quantity): Triple =>
  quantity === 'total'
    ? totalMm
    : quantity === 'departure'
      ? (meanMm.map((mm, c) => mm - expectedMm[c]) as Triple)
      : meanMm;

/** A list that the address holds as JSON, since a name may hold any separator. */
export function listIn(parameter: string | undefined): unknown[] | undefined {
  try {
    const list: unknown = JSON.parse(parameter ?? '');
    return Array.isArray(list) ? list : undefined;
  } catch {
    return undefined;
  }
}
