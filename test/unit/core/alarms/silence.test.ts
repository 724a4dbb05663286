import { expect, test } from 'vitest';
import { silencesOf } from '../../../../src/core/alarms/silence';

const heard = (station, heardAt, more = {}) => ({ station, heardAt, patienceMs: 100, ...more });
const silent = (hearings, now) =>
  silencesOf(hearings, now).map(({ hearing, rovers }) => [hearing.station, ...rovers].join(' '));
const rovers = (heardAt) => ['a', 'b'].map((name) => heard(name, heardAt, { base: 's' }));

test('a station is silent once all its sources are overdue', () => {
  const hearings = [heard('a', 0), heard('a', 50), heard('daily', 0, { patienceMs: 1000 })];
  expect([120, 151, 1001].map((now) => silent(hearings, now))).toEqual([[], ['a'], ['a', 'daily']]);
});

test('a silent base is one silence with its rovers, whichever falls due first', () => {
  expect(silent([heard('s', 10), ...rovers(0)], 105)).toEqual(['s a b']);
  expect(silent([heard('s', 0), ...rovers(10)], 105)).toEqual(['s a b']);
  expect(silent([heard('s', 104), ...rovers(0)], 105)).toEqual(['a', 'b']);
});

test('a base that reports now and then is not blamed for a rover that stopped long before', () => {
  expect(silent([heard('s', 500), ...rovers(0)], 570)).toEqual(['a', 'b']);
});

test('rovers get their time again when the base is back', () => {
  expect([550, 601].map((now) => silent([heard('s', now, { backAt: 500 }), ...rovers(0)], now))).toEqual([
    [],
    ['a', 'b'],
  ]);
});
