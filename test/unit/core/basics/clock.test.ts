import { expect, test } from 'vitest';
import { clockOf } from '../../../../src/core/basics/clock';
import { parseIso } from '../../../../src/core/basics/time';
import { spanText } from '../../../../src/core/basics/words';

const berlin = clockOf({ timeZone: 'Europe/Berlin' });

test('a zone takes off the leap seconds and follows summer time', () => {
  expect(berlin.second(parseIso('2014-04-01T12:00'))).toBe('2014-04-01 13:59:44');
  expect(berlin.stamp(parseIso('2014-04-01T12:00'))).toBe('2014-04-01 14:00 Europe/Berlin');
  expect(berlin.second(parseIso('2020-01-01T12:00:18'))).toBe('2020-01-01 13:00:00');
  expect(clockOf({ timeZone: 'America/St_Johns' }).minute(parseIso('2020-01-01T00:00'))).toBe('2019-12-31 20:30');
  expect(clockOf({ timeZone: 'UTC' }).date(parseIso('2020-01-01T00:00'))).toBe('2020-01-01');
});

test('without a zone, or with an unknown one, it is GPS time', () => {
  for (const site of [undefined, {}, { timeZone: 'Mars/Olympus' }])
    expect(clockOf(site).stamp(parseIso('2014-04-01T12:00:59'))).toBe('2014-04-01 12:00 GPS time');
});

test('what a field shows reads back as the same time', () => {
  for (const iso of ['2014-04-01T12:00', '2021-03-28T01:30', '2021-10-31T00:15', '2021-10-31T03:00:07'])
    expect(berlin.parse(berlin.field(parseIso(iso)))).toBe(parseIso(iso));
  expect(berlin.parse('2021-10-31 02:30')).toBe(parseIso('2021-10-31T00:30'));
  expect(berlin.parse('2021-02-30')).toBeUndefined();
});

test('a length of time has one round unit', () => {
  const days = [1 / 96, 1 / 24, 1, 1.5, 7, 100, 3000];
  expect(days.map((count) => spanText(Math.round(count * 86_400_000)))).toEqual([
    '15 minutes',
    '1 hour',
    '1 day',
    '36 hours',
    '7 days',
    '3 months',
    '8 years',
  ]);
});
