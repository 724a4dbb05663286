/** What a site file may hold, with the words for what is wrong with a field. */
import * as v from 'valibot';
import { parseIso } from '../../core/basics/time';
import { METHOD_NAMES, MOST_STATIONS, RULE_NAMES, SETTING_RANGES, isBlockLength } from '../../core/model/site';
import { expectation, stationExpectation } from './expectation';
import { flag, list, name, number, oneOf, positive, ranged, record, text } from './fields';
import { presentation } from './presentation';
import { solving } from './solving';

export const VERSION = 1;

const time = v.pipe(
  text,
  // Times are GPS time by definition, so a Z that a script's ISO writer added says nothing.
  v.transform((stamp) => parseIso(stamp.replace(/Z$/, ''))),
  v.number('must be a GPS time such as 2014-04-01T00:00:00'),
);
const ends = { start: time, end: time };
const inOrder = <Span extends { start: number; end: number }>(): v.CheckAction<Span, string> =>
  v.check(({ start, end }) => start < end, 'must end after it starts');

const limitRow = v.optional(
  v.tuple([v.nullable(positive), v.nullable(positive), v.nullable(positive)], 'must be a list of three'),
  [null, null, null],
);
const limits = record({
  azimuthDeg: v.optional(number, 0),
  warningMm: limitRow,
  alarmMm: limitRow,
  warningMmPerDay: limitRow,
  alarmMmPerDay: limitRow,
});
const intervention = { stations: v.optional(list(name), []), comment: v.optional(text, '') };
const surface = {
  name: text,
  distanceM: positive,
  widthM: positive,
  roughnessM: v.pipe(number, v.minValue(0, 'must not be negative')),
};

const station = record({
  name,
  x: v.nullish(number),
  y: v.nullish(number),
  point: v.nullish(text),
  neighbour: v.nullish(text),
  limits: v.nullish(limits),
  expect: stationExpectation,
  marker: v.nullish(text),
  antennaType: v.nullish(text),
  antennaHeightM: v.nullish(number),
});

/** Fields that a site holds just as the file gives them. */
export const plainFields = {
  ...presentation,
  differences: v.nullish(list(record({ name, from: name, to: name, limits: v.optional(limits) }))),
  solver: v.nullish(solving),
};
export const PLAIN_KEYS = Object.keys(plainFields) as (keyof typeof plainFields)[];

export const schema = record({
  version: v.literal(VERSION, `must be ${VERSION}`),
  name: v.optional(text),
  method: v.optional(oneOf(METHOD_NAMES)),
  blockSeconds: v.optional(
    v.pipe(number, v.check(isBlockLength, 'must be a whole number of minutes that divides a day')),
  ),
  alpha: v.optional(ranged(SETTING_RANGES.alpha)),
  searchStepSeconds: v.optional(ranged(SETTING_RANGES.searchStepSeconds)),
  rule: v.optional(oneOf(RULE_NAMES)),
  cleaning: v.optional(oneOf(['running', 'none'])),
  template: v.optional(flag),
  velocityHours: v.optional(ranged(SETTING_RANGES.velocityHours)),
  limits: v.optional(limits),
  expect: v.nullish(expectation),
  ...plainFields,
  reference: v.nullish(v.pipe(record(ends), inOrder())),
  stations: v.optional(
    v.pipe(
      list(station),
      v.maxLength(MOST_STATIONS, `may hold at most ${MOST_STATIONS}`),
      v.checkItems(
        (item, i, all) => all.findIndex((other) => other.name === item.name) === i,
        'repeats an earlier name',
      ),
    ),
  ),
  newReferences: v.optional(list(record({ ...intervention, time, cause: oneOf(['movement', 'antenna']) }))),
  maintenance: v.optional(list(v.pipe(record({ ...intervention, ...ends }), inOrder()))),
  surroundings: v.optional(
    record({
      frequencyMHz: positive,
      reflectors: list(
        v.variant(
          'kind',
          [
            record({ ...surface, kind: v.literal('floor'), lengthM: positive }),
            record({ ...surface, kind: v.literal('wall'), azimuthDeg: number, heightM: positive }),
          ],
          'must be floor or wall',
        ),
      ),
    }),
  ),
});

export type SiteFile = v.InferOutput<typeof schema>;
