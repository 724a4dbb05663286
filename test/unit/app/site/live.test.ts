import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import '../runes';
import { Live } from '../../../../src/app/site/live.svelte';

const MINUTE = 60_000;

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function watch(overdueMs = () => 0) {
  const [raised, back] = [[], []];
  const live = new Live({
    overdueMs,
    fellSilent: ({ station }, reason) => raised.push(`${station}: ${reason}`),
    isHeard: ({ station }) => back.push(station),
  });
  const hear = (station, base, heardAt) =>
    live.heard({ siteId: 'site', station, base, source: 'the cable', patienceMs: 5 * MINUTE }, heardAt);
  return { live, raised, back, hear };
}

test('a base that falls silent greys its rovers under one alarm', () => {
  const { live, raised, hear } = watch();
  for (const rover of ['a4', 'a5']) hear(rover, 's');
  hear('s');
  vi.advanceTimersByTime(20 * MINUTE);
  expect(raised).toEqual([expect.stringMatching(/^s: No data of this base .* 5 minutes.* a4, a5\.$/)]);
  expect(live.isSilent('site', 'a5')).toBe(true);
  hear('s');
  vi.advanceTimersByTime(MINUTE);
  expect([live.isSilent('site', 'a5'), raised.length]).toEqual([false, 1]);
});

test('a daily station is silent only once it is overdue, and old data does not end that', () => {
  const { raised, back, hear } = watch(() => 60 * 60 * MINUTE);
  const heardAt = Date.now() - 59.9 * 60 * MINUTE;
  hear('a4', undefined, heardAt);
  vi.advanceTimersByTime(5 * MINUTE);
  expect(raised).toEqual([]);
  vi.advanceTimersByTime(5 * MINUTE);
  hear('a4', undefined, heardAt);
  expect([raised, back]).toEqual([['a4: No positions have come from the cable for 3 days.'], ['a4']]);
});
