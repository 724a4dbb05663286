import * as v from 'valibot';
import { parseIso } from '../../core/basics/time';
import { LEARN_DAYS_RANGE } from '../../core/model/expectation';
import { flag, list, name, ranged, text } from './fields';

const parts = {
  trend: v.optional(flag),
  seasons: v.optional(flag),
  daily: v.optional(flag),
  influences: v.optional(
    v.pipe(
      list(name),
      v.transform((names) => [...new Set(names)]),
    ),
  ),
  learnDays: v.optional(ranged(LEARN_DAYS_RANGE)),
  learnFrom: v.optional(
    v.pipe(
      text,
      v.transform((stamp) => stamp.replace(/Z$/, '')),
      v.check((stamp) => parseIso(stamp) !== undefined, 'must be a GPS time such as 2014-04-01T00:00:00'),
    ),
  ),
};

/** Strict, because a misspelt part would be switched off without a word. */
export const expectation = v.strictObject(parts, ({ expected }) =>
  expected === 'never' ? `is not one of ${Object.keys(parts).join(', ')}` : 'must be an object',
);

/** In a station, null means that it expects nothing, whatever the site does. */
export const stationExpectation = v.optional(
  v.pipe(
    v.nullable(expectation),
    v.transform((expect) => expect ?? {}),
  ),
);
