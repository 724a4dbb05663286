import { DAY_MS } from '../basics/time';

/** What the user says is normal. Each part is off unless named. */
export interface Expectation {
  trend?: boolean;
  seasons?: boolean;
  daily?: boolean;
  /** Names of influences, as in the header of their table. */
  influences?: string[];
  learnDays?: number;
  /** A GPS time in ISO 8601, at which all that was learnt is dropped and learning begins again. */
  learnFrom?: string;
}

export const LEARN_DAYS_RANGE = [0.1, 14_610] as const;

/** Fewer solutions than this do not tell a trend from a slow station's noise. */
const LEAST_DEFAULT_SOLUTIONS = 60;

export const expectsAnything = (expect: Expectation | undefined): expect is Expectation =>
  Boolean(expect && (expect.trend || expect.seasons || expect.daily || expect.influences?.length));

/** A station's own expectation, or else the site's; undefined where nothing is expected. */
export function expectationOf(
  site: { settings: { expect?: Expectation }; stations: readonly { name: string; expect?: Expectation }[] },
  station: string | undefined,
): Expectation | undefined {
  if (station === undefined) return undefined;
  const expect = site.stations.find(({ name }) => name === station)?.expect ?? site.settings.expect;
  return expectsAnything(expect) ? expect : undefined;
}

export const influencesNamedBy = (expects: readonly (Expectation | undefined)[]): string[] => [
  ...new Set(expects.flatMap((expect) => expect?.influences ?? [])),
];

/** Seasons part from a trend only in their second year, and an influence shows its range in one. */
export function defaultLearnDays({ seasons, influences }: Expectation, intervalMs = 0): number {
  const days = seasons ? 730 : influences?.length ? 365 : 14;
  return Math.max(days, Math.round((LEAST_DEFAULT_SOLUTIONS * intervalMs) / DAY_MS));
}
