/** The model is a sum of terms, each a known function of time or of an influence, times a coefficient that is fitted. */
import { DAY_MS, YEAR_MS } from '../basics/time';
import type { Influences } from '../model/influence';
import { momentAt, type Moment } from './lags';
import { FLAT, type Prior } from './regression';
import { START_TERMS, fillResponse, termsOfResponse, type Response } from './response';

/** The least amplitude that each harmonic is allowed, in mm. More would make a young model needlessly unsure. */
const SEASON_FLOORS_MM = [5, 2];
const DAILY_FLOORS_MM = [2, 1, 0.5, 0.3];
/** The same for an influence, per standard deviation of its readings. */
const INFLUENCE_FLOOR_MM = 0.5;
/** What an influence did before its first reading is of the size of what it does since. More could imitate a creep. */
const START_SPREADS = 4;

export interface Terms {
  /** The trend counts from `originMs`, in units of `spanMs`. */
  originMs: number;
  spanMs: number;
  trend: boolean;
  seasons: boolean;
  daily: boolean;
  responses: Response[];
}

/** A run of terms that belong together. */
export interface Part {
  kind: 'trend' | 'seasons' | 'daily' | 'influence';
  from: number;
  to: number;
  response?: Response;
}

/** Term 0, the level, belongs to none. The influences come last, in their order. */
export function partsOf({ trend, seasons, daily, responses }: Terms): Part[] {
  const parts: Part[] = [];
  const add = (kind: Part['kind'], count: number, response?: Response): void => {
    const from = parts.at(-1)?.to ?? 1;
    parts.push({ kind, from, to: from + count, response });
  };
  if (trend) add('trend', 1);
  if (seasons) add('seasons', 2 * SEASON_FLOORS_MM.length);
  if (daily) add('daily', 2 * DAILY_FLOORS_MM.length);
  for (const response of responses) add('influence', termsOfResponse(response), response);
  return parts;
}

/** Per term. `spreadsMm` gives the s of each influence's share, as last fitted. */
export function priorsOf(terms: Terms, spreadsMm: readonly number[]): Prior[] {
  const atLeast = (least: number): Prior => ({ least, most: Infinity });
  const harmonics = (floors: number[]): Prior[] => floors.flatMap((floor) => [floor, floor].map(atLeast));
  return [
    FLAT,
    ...partsOf(terms).flatMap(({ kind, from, to, response }) => {
      if (kind === 'trend') return [FLAT];
      if (!response) return harmonics(kind === 'seasons' ? SEASON_FLOORS_MM : DAILY_FLOORS_MM);
      const startMm = Math.max(INFLUENCE_FLOOR_MM, START_SPREADS * spreadsMm[terms.responses.indexOf(response)]);
      return Array.from({ length: to - from }, (_, k) =>
        from + k < to - START_TERMS ? atLeast(INFLUENCE_FLOOR_MM) : { least: startMm, most: startMm },
      );
    }),
  ];
}

function fillHarmonics(row: Float64Array, at: number, count: number, cycles: number): number {
  const angle = 2 * Math.PI * (cycles % 1);
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  row[at] = sin;
  row[at + 1] = cos;
  for (let k = at + 2; k < at + 2 * count; k += 2) {
    row[k] = row[k - 2] * cos + row[k - 1] * sin;
    row[k + 1] = row[k - 1] * cos - row[k - 2] * sin;
  }
  return at + 2 * count;
}

/** Per influence; undefined where the site has no readings of that name. */
export type Moments = readonly (Moment | undefined)[];

export const momentsAt = (
  responses: readonly { name: string }[],
  influences: Influences,
  timeMs: number,
  knownMs: number,
): Moments =>
  responses.map(({ name }) => {
    const readings = influences.get(name);
    return readings && momentAt(readings, timeMs, knownMs);
  });

export function fillTerms(terms: Terms, timeMs: number, moments: Moments, row: Float64Array): void {
  let at = 0;
  row[at++] = 1;
  if (terms.trend) row[at++] = (timeMs - terms.originMs) / terms.spanMs;
  if (terms.seasons) at = fillHarmonics(row, at, SEASON_FLOORS_MM.length, timeMs / YEAR_MS);
  if (terms.daily) at = fillHarmonics(row, at, DAILY_FLOORS_MM.length, timeMs / DAY_MS);
  for (let k = 0; k < moments.length; k++) {
    fillResponse(terms.responses[k], moments[k], row, at);
    at += termsOfResponse(terms.responses[k]);
  }
}
