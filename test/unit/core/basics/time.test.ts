import { expect, test } from 'vitest';
import { daysOf, formatIso, gpsFromUtc, gpsFromWeek, leapSecondsAt, parseIso } from '../../../../src/core/basics/time';

test('the two week rollovers fall on their published dates', () => {
  expect(formatIso(gpsFromWeek(1024, 0))).toBe('1999-08-22T00:00:00');
  expect(formatIso(gpsFromWeek(2048, 0.25))).toBe('2019-04-07T00:00:00.250');
});

test.each([
  ['1980-06-01T00:00:00Z', 0],
  ['2008-05-26T00:00:00Z', 14],
  ['2014-04-01T00:00:00Z', 16],
  ['2016-12-31T23:59:59Z', 17],
  ['2017-01-01T00:00:00Z', 18],
])('at %s GPS time leads UTC by %i s', (utc, seconds) => {
  expect(leapSecondsAt(Date.parse(utc))).toBe(seconds);
  expect(gpsFromUtc(Date.parse(utc)) - parseIso(utc.slice(0, -1))).toBe(seconds * 1000);
});

test.each(['2014-02-30T00:00:00', '2014-04-01T25:00', '1.4.2014', '2014-04-01T00:00:00+02:00', ''])(
  '"%s" is no GPS time',
  (text) => expect(parseIso(text)).toBeUndefined(),
);

test('a period that ends at midnight does not touch the next day', () => {
  expect(daysOf({ startMs: 1, endMs: 2 * 86_400_000 })).toEqual([0, 1]);
});
