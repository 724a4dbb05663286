/** By how much the test widens when an influence is missing, or outside the range that was learnt. */
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import { momentAt, type Moment } from './lags';
import { isFresh, type Model } from './model';
import { dot } from './regression';
import { fillResponse, isLearnt, placeOf } from './response';
import { partsOf, type Part } from './terms';

/** A reading may lie this share of the range beyond its ends before that is said. */
const RANGE_TOLERANCE = 0.05;
/** The s of the share at one whole range beyond its end, in its own spreads: about half of what a line adds there. */
const BEYOND_SPREADS = 1.75;
/** An age of up to this many intervals is usual, and so part of the noise that was learnt. */
const USUAL_AGE = 1.5;
const TRIALS = 48;

export interface Doubt {
  sMm: Triple;
  missing: boolean;
  outOfRange: boolean;
}

/** Tries it out: at times all over the learnt record, the readings of the last `ageMs` are withheld. */
function errorWhenStale(model: Model, k: number, { readings }: Moment, ageMs: number): Triple {
  const { terms, components, effects } = model;
  const response = terms.responses[k];
  const firstMs = Math.max(terms.originMs - terms.spanMs, readings.timeMs[0]) + ageMs;
  if (terms.originMs - firstMs < ageMs) return triple((c) => Math.SQRT2 * effects[k].spreadMm[c]);
  const { from, to } = partsOf(terms).find((part) => part.response === response) as Part;
  const [fresh, stale] = [new Float64Array(to), new Float64Array(to)];
  const squares: Triple = [0, 0, 0];
  for (let trial = 0; trial < TRIALS; trial++) {
    // Steps of 1/√2 meet every time of day.
    const timeMs = firstMs + ((trial * Math.SQRT1_2) % 1) * (terms.originMs - firstMs);
    fillResponse(response, momentAt(readings, timeMs, timeMs + 1), fresh, from);
    fillResponse(response, momentAt(readings, timeMs, timeMs + 1 - ageMs), stale, from);
    for (const c of COMPONENTS) {
      const { coefficients } = components[c];
      squares[c] += (dot(coefficients, fresh, from, to) - dot(coefficients, stale, from, to)) ** 2;
    }
  }
  return triple((c) => Math.sqrt(squares[c] / TRIALS));
}

function staleMm(model: Model, k: number, moment: Moment): Triple {
  const [table, { intervalMs }] = [model.effects[k].staleMm, model.terms.responses[k]];
  const octave = Math.ceil(Math.log2(moment.ageMs / intervalMs));
  while (table.length <= octave) {
    const errorMm = errorWhenStale(model, k, moment, intervalMs * 2 ** table.length);
    table.push(triple((c) => Math.max(errorMm[c], table.at(-1)?.[c] ?? 0)));
  }
  return table[octave];
}

/** For the k-th influence. */
export function doubtAt(model: Model, k: number, moment: Moment | undefined): Doubt {
  const [response, { spreadMm }] = [model.terms.responses[k], model.effects[k]];
  if (!isLearnt(response) || !moment || moment.index < 0) return { sMm: spreadMm, missing: true, outOfRange: false };
  const beyond = Math.max(0, Math.abs(placeOf(response, moment) - 0.5) - 0.5);
  const oldMm = moment.ageMs > USUAL_AGE * response.intervalMs ? staleMm(model, k, moment) : undefined;
  return {
    sMm: triple((c) => BEYOND_SPREADS * beyond * spreadMm[c] + (oldMm?.[c] ?? 0)),
    missing: !isFresh(moment, response.intervalMs),
    outOfRange: beyond > RANGE_TOLERANCE,
  };
}
