import { expect, test } from 'vitest';
import { unplacedRovers } from '../../../../src/app/solving/unplaced';
import { HOUR_MS } from '../../../../src/core/basics/time';
import { newSite } from '../../../../src/core/model/site';

/** `placed` and `raw` give the hour at which each station's positions and raw data end. */
function unplaced({ from, placed, raw, base }) {
  const site = { ...newSite('1', 'Test'), baselines: Object.keys(placed).map((to) => ({ id: to, from, to })) };
  const rows = Object.entries(placed).map(([name, hour]) => ({ name, lastSeenMs: hour * HOUR_MS }));
  const stations = Object.entries(raw).map(([name, hour]) => ({ name, period: { startMs: 0, endMs: hour * HOUR_MS } }));
  return unplacedRovers(site, rows, { base, stations });
}

test('a rover is unplaced without a position, or when its raw data has run on for hours', () => {
  const raw = { s: 9, now: 9, waiting: 10, behind: 12, never: 1 };
  expect(unplaced({ from: 's', base: 's', placed: { now: 9, waiting: 9, behind: 9 }, raw })).toEqual([
    'behind',
    'never',
  ]);
});

test('a site that records raw data and imports its positions is complete without the solver', () => {
  for (const from of ['s', null]) expect(unplaced({ from, placed: { a4: 1 }, raw: { s: 24, a4: 24 } })).toEqual([]);
  expect(unplaced({ from: 's', placed: { a4: 1 }, raw: { s: 24, a4: 24, a5: 24 } })).toEqual(['a5']);
  expect(unplaced({ from: null, placed: { a4: 1 }, raw: { s: 24, a4: 24, a5: 24 } })).toEqual(['s', 'a5']);
});
