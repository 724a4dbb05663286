/** Takes a model apart, for showing. */
import { DAY_MS } from '../basics/time';
import { triple, type Triple } from '../basics/triple';
import type { Influences } from '../model/influence';
import { lagged } from './lags';
import { isFresh, type Model } from './model';
import { dot } from './regression';
import { fillTerms, momentsAt, partsOf, type Part } from './terms';

export interface Share extends Part {
  /** What this part adds at each time. The trend counts from the first. */
  mm: Triple<number[]>;
  /** An influence's reading at its main lag, at each time; NaN where it is missing. */
  readings?: number[];
}

export function sharesOf(
  { terms, components }: Model,
  influences: Influences,
  times: readonly { timeMs: number; knownMs: number }[],
): Share[] {
  const shares = partsOf(terms).map((part): Share => ({ ...part, mm: [[], [], []], readings: part.response && [] }));
  const row = new Float64Array(components[0].coefficients.length);
  for (const { timeMs, knownMs } of times) {
    const moments = momentsAt(terms.responses, influences, timeMs, knownMs);
    fillTerms({ ...terms, originMs: times[0].timeMs }, timeMs, moments, row);
    for (const { from, to, mm, response, readings } of shares) {
      components.forEach(({ coefficients }, c) => mm[c].push(dot(coefficients, row, from, to)));
      if (!response) continue;
      const moment = moments[terms.responses.indexOf(response)];
      readings?.push(isFresh(moment, response.intervalMs) ? lagged(moment, response.main) : NaN);
    }
  }
  return shares;
}

/** The trend and its s, in mm a day; NaN where the model has none. */
export function trendOf({ terms, components }: Model): { mmPerDay: Triple; sMmPerDay: Triple } {
  const perDay = terms.trend ? DAY_MS / terms.spanMs : NaN;
  return {
    mmPerDay: triple((c) => perDay * components[c].coefficients[1]),
    sMmPerDay: triple((c) => perDay * Math.sqrt(components[c].covariance[components[c].coefficients.length + 1])),
  };
}
